import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { ActionButton } from "@/components/ui/action-button";
import type { ButtonAction } from "@/components/ui/action-result";
import { Badge, type Tone } from "@/components/ui/notice";
import { say } from "@/lib/core/i18n/translate";
import { formatMoment } from "@/lib/core/time/format";
import type { MailView } from "@/lib/features/mail/queries/mails";

const TONES: Record<MailView["status"], Tone> = {
  held: "accent",
  queued: "neutral",
  sent: "good",
  kept: "warn",
  failed: "bad",
  cancelled: "neutral",
};

type Props = {
  mails: MailView[];
  timeZone: string;
  /** How many, from the top, show their text at once. */
  opened?: number;
  /** Shown under a mail's text. */
  tools?: (mail: MailView) => ReactNode;
};

export function MailList({ mails, timeZone, opened = 0, tools }: Props): ReactNode {
  const t = useTranslations();
  const locale = useLocale();
  return (
    <ul className="divide-y overflow-hidden rounded-lg border bg-card">
      {mails.map((mail, at) => {
        const isRetried = mail.status === "queued" && mail.error;
        const isOutdated = mail.obstacle?.isFinal;
        return (
          <li key={mail.id}>
            <details open={at < opened}>
              <summary className="flex cursor-pointer items-start justify-between gap-4 px-4 py-3 -outline-offset-2 hover:bg-wash">
                <span className="min-w-0 wrap-anywhere">
                  <span className="block font-medium">{mail.subject}</span>
                  <span className="block text-[0.8125rem] text-muted">
                    {mail.recipient} · {formatMoment(mail.createdAt, locale, timeZone)}
                  </span>
                  {mail.error && <span className="block text-[0.8125rem] text-bad">{mail.error}</span>}
                  {mail.obstacle && (
                    <span className="block text-[0.8125rem] text-warn">
                      {say(locale, { key: mail.obstacle.reason })}
                    </span>
                  )}
                </span>
                <Badge tone={isRetried || mail.obstacle ? "warn" : TONES[mail.status]}>
                  {t(`mail.status.${isRetried ? "retrying" : isOutdated ? "outdated" : mail.status}`)}
                </Badge>
              </summary>
              <div className="grid gap-4 px-4 pt-1 pb-4">
                <p className="max-w-2xl font-serif leading-relaxed whitespace-pre-wrap wrap-anywhere">{mail.body}</p>
                <div className="flex flex-wrap gap-2 empty:hidden">{tools?.(mail)}</div>
              </div>
            </details>
          </li>
        );
      })}
    </ul>
  );
}

export function DiscardButton({ action }: { action: ButtonAction }): ReactNode {
  const t = useTranslations("mail.outbox");
  return (
    <ActionButton small variant="quiet" action={action} confirm={t("discardConfirm", { count: 1 })}>
      {t("discard")}
    </ActionButton>
  );
}
