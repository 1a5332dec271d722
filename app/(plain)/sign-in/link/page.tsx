import { page } from "@/app/_request/page";
import { ButtonLink } from "@/components/ui/button";
import { Form, Submit } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { describeSignInLink } from "@/lib/features/accounts/queries/links";
import { signInByLink } from "../actions";

export default page(async ({ query: { token = "", next = "" }, t }) => {
  const link = await describeSignInLink(token);
  return (
    <div className="mx-auto max-w-md">
      <PageHeader
        title={t("shell.signIn")}
        lead={link ? t("accounts.continueAs", { email: link.email }) : t("accounts.linkSpent")}
      />
      {link ? (
        <Form action={signInByLink}>
          <input type="hidden" name="token" value={token} />
          <input type="hidden" name="next" value={next} />
          {link.liftsSecondFactor && <Notice tone="warn">{t("accounts.secondFactor.liftedByLink")}</Notice>}
          <Submit>{t("ui.continue")}</Submit>
        </Form>
      ) : (
        <ButtonLink href={`/sign-in?${new URLSearchParams({ next })}`}>{t("accounts.newLink")}</ButtonLink>
      )}
    </div>
  );
});
