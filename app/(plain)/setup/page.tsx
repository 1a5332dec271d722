import { page } from "@/app/_request/page";
import { NameFields } from "@/components/accounts/name-fields";
import { TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { PageHeader } from "@/components/ui/page-header";
import { Card } from "@/components/ui/section";
import { peekAtLink } from "@/lib/features/accounts/queries/links";
import { becomeFirstAdmin } from "../sign-in/actions";

export default page(async ({ query: { token = "" }, t }) => {
  const link = await peekAtLink(token, "firstAdmin");
  return (
    <div className="mx-auto max-w-lg">
      <PageHeader title={t("accounts.setup.title")} lead={t(link ? "accounts.setup.lead" : "accounts.setup.spent")} />
      {link && (
        <Card>
          <Form asksBeforeLeaving={false} action={becomeFirstAdmin}>
            <input type="hidden" name="token" value={token} />
            <NameFields />
            <TextField name="email" type="email" label={t("people.fields.email")} autoComplete="username" />
            <TextField
              name="password"
              type="password"
              label={t("accounts.password")}
              hint={t("accounts.passwordHint")}
              autoComplete="new-password"
            />
            <Submit>{t("accounts.setup.submit")}</Submit>
          </Form>
        </Card>
      )}
    </div>
  );
});
