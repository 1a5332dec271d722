import { page } from "@/app/_request/page";
import { CodeField } from "@/components/accounts/code-field";
import { NewPasswordField } from "@/components/accounts/new-password-field";
import { ButtonLink } from "@/components/ui/button";
import { Form, Submit } from "@/components/ui/form";
import { PageHeader } from "@/components/ui/page-header";
import { peekAtLink } from "@/lib/features/accounts/queries/links";
import { guardedUserId } from "@/lib/features/accounts/queries/second-factor";
import { chooseNewPassword } from "../actions";

export default page(async ({ query: { token = "" }, t }) => {
  const email = (await peekAtLink(token, "resetPassword"))?.email;
  return (
    <div className="mx-auto max-w-md">
      <PageHeader
        title={t("accounts.reset.title")}
        lead={email ? t("accounts.reset.lead", { email }) : t("accounts.linkSpent")}
      />
      {email ? (
        <Form asksBeforeLeaving={false} action={chooseNewPassword}>
          <input type="hidden" name="token" value={token} />
          <NewPasswordField />
          {(await guardedUserId(email)) && <CodeField />}
          <Submit>{t("accounts.reset.submit")}</Submit>
        </Form>
      ) : (
        <ButtonLink href="/sign-in">{t("accounts.newLink")}</ButtonLink>
      )}
    </div>
  );
});
