import { page } from "@/app/_request/page";
import { AccountFrame } from "@/components/accounts/account-frame";
import { FormDialog } from "@/components/shell/form-dialog";
import { ButtonLink } from "@/components/ui/button";
import { TextField } from "@/components/ui/fields";
import { Section } from "@/components/ui/section";
import { requireOwner } from "@/lib/features/accounts/policy";
import { eraseAccount } from "../actions";

export default page(async ({ actor, t }) => {
  const { email } = requireOwner(actor);
  return (
    <AccountFrame>
      <Section title={t("accounts.data.download")} lead={t("accounts.data.downloadLead")}>
        <ButtonLink file href="/account/data/download">
          {t("accounts.data.download")}
        </ButtonLink>
      </Section>
      <Section title={t("accounts.data.delete")} lead={t("accounts.data.deleteLead")}>
        <FormDialog
          variant="danger"
          action={eraseAccount}
          title={t("accounts.data.delete")}
          submit={t("accounts.data.deleteSubmit")}
        >
          <TextField
            name="email"
            type="email"
            label={t("people.fields.email")}
            hint={t("accounts.data.deleteHint", { email })}
            autoComplete="off"
          />
        </FormDialog>
      </Section>
    </AccountFrame>
  );
});
