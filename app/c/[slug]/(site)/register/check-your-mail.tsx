import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { hasMailServer } from "@/lib/features/mail/queries/operator";

/** It says the same whatever became of the form, so that nobody learns who is registered. */
export function CheckYourMail({ lead, children }: { lead: string; children?: ReactNode }): ReactNode {
  const t = useTranslations();
  return (
    <div className="mx-auto grid max-w-xl grid-cols-1">
      <PageHeader title={t("registration.sent.title")} lead={lead} />
      {!hasMailServer() && (
        <Notice tone="warn" className="mb-4">
          {t("mail.notSentAskOperator")}
        </Notice>
      )}
      {children}
    </div>
  );
}
