import { page } from "@/app/_request/page";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { linkLifetime } from "@/lib/features/accounts/queries/links";
import { hasMailServer } from "@/lib/features/mail/queries/operator";

export default page(async ({ t, query, locale }) => (
  <div className="mx-auto max-w-md">
    <PageHeader
      title={t("accounts.sent.title")}
      lead={t(query.reset ? "accounts.reset.sent" : "accounts.sent.text", {
        lifetime: linkLifetime(query.reset ? "resetPassword" : "signIn", locale),
      })}
    />
    {!hasMailServer() && <Notice tone="warn">{t("mail.notSentAskOperator")}</Notice>}
  </div>
));
