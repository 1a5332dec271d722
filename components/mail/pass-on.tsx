import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy-button";
import type { MailView } from "@/lib/features/mail/queries/mails";

/** Two ways to get a kept mail to its recipient by hand. */
export function PassOn({ mail: { recipient, subject, body } }: { mail: MailView }): ReactNode {
  const t = useTranslations("mail.passOn");
  // RFC 6068: line breaks are CRLF, and a space is never a plus sign.
  const [to, title, text] = [recipient, subject, body.replace(/\r?\n/g, "\r\n")].map(encodeURIComponent);
  return (
    <>
      <ButtonLink file small href={`mailto:${to?.replace("%40", "@")}?subject=${title}&body=${text}`}>
        {t("write")}
      </ButtonLink>
      <CopyButton text={body}>{t("copy")}</CopyButton>
    </>
  );
}
