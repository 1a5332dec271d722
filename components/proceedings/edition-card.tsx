import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { ActionButton } from "@/components/ui/action-button";
import type { ButtonAction } from "@/components/ui/action-result";
import { ButtonLink } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { Badge, Notice } from "@/components/ui/notice";
import { LiveProgress } from "@/components/ui/progress";
import { Card } from "@/components/ui/section";
import type { EditionView } from "@/lib/proceedings/editions";
import { formatMoment } from "@/lib/time/format";

type Props = { edition: EditionView; base: string; timeZone: string; publish: ButtonAction; cancel: ButtonAction };

export function EditionCard({
  edition: { id, createdAt, pages, isCurrent, task, warnings },
  base,
  timeZone,
  publish,
  cancel,
}: Props): ReactNode {
  const t = useTranslations();
  const locale = useLocale();
  const isBusy = task.status === "queued" || task.status === "running";
  return (
    <Card className="grid gap-3">
      <div className="flex flex-wrap items-center gap-3">
        <div className="mr-auto">
          <p className="font-medium">
            {formatMoment(createdAt, locale, timeZone)}{" "}
            {isCurrent && <Badge tone="good">{t("proceedings.published")}</Badge>}
            {task.status === "cancelled" && <Badge>{t("ui.cancelled")}</Badge>}
          </p>
          {pages !== null && <p className="text-sm text-muted">{t("proceedings.pages", { pages })}</p>}
        </div>
        {isBusy && <LiveProgress label={t("proceedings.typesetting")} value={task.progress} />}
        {isBusy && <ActionButton action={cancel}>{t("ui.cancel")}</ActionButton>}
        {task.status === "done" && (
          <ButtonLink file href={`${base}/manage/book/${id}`}>
            {t("proceedings.open")}
          </ButtonLink>
        )}
        {task.status === "done" && !isCurrent && (
          <ActionButton variant="primary" action={publish} confirm={t("proceedings.publishConfirm")}>
            {t("proceedings.publish")}
          </ActionButton>
        )}
      </div>
      {task.error && <Notice tone="bad">{t("proceedings.failed", { cause: task.error })}</Notice>}
      {warnings.length > 0 && (
        <Notice tone="warn">
          <ul>
            {warnings
              .map((warning, key) => ({ ...warning, key }))
              .map(({ number, line, code, detail, key }) => (
                <li key={key}>
                  <Link href={`${base}/submissions/${number}`} className="underline">
                    {t("proceedings.warningAt", { number, line })}
                  </Link>{" "}
                  {t(`markup.problems.${code}`, { detail })}
                </li>
              ))}
          </ul>
        </Notice>
      )}
    </Card>
  );
}
