import { page } from "@/app/_request/page";
import { ButtonLink } from "@/components/ui/button";
import { Form, Submit } from "@/components/ui/form";
import { PageHeader } from "@/components/ui/page-header";
import { peekAtLink } from "@/lib/accounts/links";
import { signInByLink } from "../actions";

export default page(async ({ query: { token = "", next = "" }, t }) => {
  const link = await peekAtLink(token, "signIn");
  return (
    <div className="mx-auto max-w-md">
      <PageHeader
        title={t("shell.signIn")}
        lead={link?.email ? t("accounts.continueAs", { email: link.email }) : t("accounts.linkSpent")}
      />
      {link ? (
        <Form action={signInByLink}>
          <input type="hidden" name="token" value={token} />
          <input type="hidden" name="next" value={next} />
          <Submit>{t("ui.continue")}</Submit>
        </Form>
      ) : (
        <ButtonLink href={`/sign-in?${new URLSearchParams({ next })}`}>{t("accounts.newLink")}</ButtonLink>
      )}
    </div>
  );
});
