import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { LiveProgress } from "@/components/ui/progress";
import { formatMoment } from "@/lib/core/time/format";
import type { MailProgress as Progress } from "@/lib/features/mail/queries/progress";

type Props = { progress: Progress | null; timeZone: string /** Shown during a pause. */; children?: ReactNode };

export function MailProgress({ progress, timeZone, children }: Props): ReactNode {
  const [t, locale] = [useTranslations("mail.progress"), useLocale()];
  if (!progress) return null;
  const { sent, left, doneAt, pause, retrying } = progress;
  if (left === 0)
    return (
      <Notice tone="good" className="mb-6">
        {t("finished", { sent })}
      </Notice>
    );
  const moment = (at: Date): string => formatMoment(at, locale, timeZone);
  const isSoon = doneAt && doneAt.getTime() - Date.now() < 60_000;
  const label = [
    t("count", { sent, total: sent + left }),
    doneAt && (isSoon ? t("soon") : t("doneAt", { time: moment(doneAt) })),
    retrying && t("retrying", { count: retrying.count, time: moment(retrying.at) }),
  ]
    .filter(Boolean)
    .join(" ");
  if (!pause && retrying?.count === left)
    return (
      <Notice tone="warn" className="mb-6">
        {label}
      </Notice>
    );
  if (!pause)
    return (
      <div className="mb-6 rounded-lg border bg-card p-4">
        <LiveProgress label={label} value={sent / (sent + left)} everyMs={3000} />
      </div>
    );
  return (
    <Notice tone="warn" className="mb-6 grid justify-items-start gap-2 wrap-anywhere">
      <p>
        {t(pause.cause ? "paused" : "dailyLimit", { time: moment(pause.until) })} {label}
      </p>
      {pause.cause && <p className="text-[0.8125rem]">{t("reply", { cause: pause.cause })}</p>}
      {pause.cause && children}
    </Notice>
  );
}
