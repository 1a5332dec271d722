import { page } from "@/app/_request/page";
import { Form, Submit } from "@/components/ui/form";
import { PageHeader } from "@/components/ui/page-header";
import { requireOwner } from "@/lib/features/accounts/policy";
import { addressToConfirm } from "@/lib/features/accounts/queries/links";
import { confirm } from "../actions";

export default page(async ({ actor, query: { token = "" }, t }) => {
  const address = await addressToConfirm(actor, token);
  const account = requireOwner(actor).email;
  return (
    <div className="mx-auto max-w-md">
      <PageHeader
        title={t("accounts.addresses.confirmTitle")}
        lead={address ? t("accounts.addresses.confirmLead", { address, account }) : t("accounts.addresses.wrongLink")}
      />
      {address && (
        <Form action={confirm.bind(null, token)}>
          <Submit>{t("ui.confirm")}</Submit>
        </Form>
      )}
    </div>
  );
});
