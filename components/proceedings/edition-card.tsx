import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { ActionButton } from "@/components/ui/action-button";
import type { ButtonAction } from "@/components/ui/action-result";
import { ButtonLink } from "@/components/ui/button";
import { Badge, Notice } from "@/components/ui/notice";
import { LiveProgress } from "@/components/ui/progress";
import { Card } from "@/components/ui/section";
import { formatMoment } from "@/lib/core/time/format";
import type { EditionView } from "@/lib/features/proceedings/queries/editions";

type Named = { edition: EditionView; timeZone: string };
type Props = Named & { base: string } & Record<"publish" | "withdraw" | "cancel", ButtonAction>;

export function EditionName({ edition: { createdAt, pages, isCurrent, task }, timeZone }: Named): ReactNode {
  const t = useTranslations();
  return (
    <>
      <span className="font-medium">{formatMoment(createdAt, useLocale(), timeZone)}</span>{" "}
      {isCurrent && <Badge tone="good">{t("proceedings.published")}</Badge>}
      {task.status === "cancelled" && <Badge>{t("ui.cancelled")}</Badge>}
      {task.status === "failed" && <Badge tone="bad">{t("proceedings.notBuilt")}</Badge>}
      {pages !== null && <span className="block text-sm text-muted">{t("proceedings.pages", { pages })}</span>}
    </>
  );
}

export function EditionCard({ edition, base, timeZone, publish, withdraw, cancel }: Props): ReactNode {
  const t = useTranslations();
  const { id, isCurrent, task } = edition;
  const isBusy = task.status === "queued" || task.status === "running";
  return (
    <Card className="grid gap-3">
      <div className="flex flex-wrap items-center gap-3">
        <p className="mr-auto">
          <EditionName edition={edition} timeZone={timeZone} />
        </p>
        {isBusy && <LiveProgress label={t("proceedings.typesetting")} value={task.progress} />}
        {isBusy && <ActionButton action={cancel}>{t("ui.cancel")}</ActionButton>}
        {task.status === "done" && (
          <>
            <ButtonLink file href={`${base}/manage/book/${id}`}>
              {t("proceedings.open")}
            </ButtonLink>
            <ActionButton
              variant={isCurrent ? "quiet" : "primary"}
              action={isCurrent ? withdraw : publish}
              confirm={t(isCurrent ? "proceedings.withdrawConfirm" : "proceedings.publishConfirm")}
            >
              {t(isCurrent ? "proceedings.withdraw" : "proceedings.publish")}
            </ActionButton>
          </>
        )}
      </div>
      {task.error && <Notice tone="bad">{t("proceedings.failed", { cause: task.error })}</Notice>}
    </Card>
  );
}
