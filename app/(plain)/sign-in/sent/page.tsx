import { page } from "@/app/_request/page";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { isMailSent } from "@/lib/mail/delivery";

export default page(async ({ t, query }) => (
  <div className="mx-auto max-w-md">
    <PageHeader title={t("accounts.sent.title")} lead={t(query.reset ? "accounts.reset.sent" : "accounts.sent.text")} />
    {!isMailSent() && <Notice tone="warn">{t("mail.notSentAskOperator")}</Notice>}
  </div>
));
