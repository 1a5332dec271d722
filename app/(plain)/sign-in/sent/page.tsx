import { page } from "@/app/_request/page";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { linkLifetime } from "@/lib/features/accounts/links";
import { isMailSent } from "@/lib/features/mail/delivery";

export default page(async ({ t, query, locale }) => (
  <div className="mx-auto max-w-md">
    <PageHeader
      title={t("accounts.sent.title")}
      lead={t(query.reset ? "accounts.reset.sent" : "accounts.sent.text", {
        lifetime: linkLifetime(query.reset ? "resetPassword" : "signIn", locale),
      })}
    />
    {!isMailSent() && <Notice tone="warn">{t("mail.notSentAskOperator")}</Notice>}
  </div>
));
