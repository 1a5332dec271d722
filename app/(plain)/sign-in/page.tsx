import { page } from "@/app/_request/page";
import { DemoSignIn } from "@/components/accounts/demo-sign-in";
import { TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { PageHeader } from "@/components/ui/page-header";
import { Card } from "@/components/ui/section";
import { localPath } from "@/lib/accounts/schema";
import { isDemo } from "@/lib/settings/settings";
import { signInAsDemo, signInOrMailLink } from "./actions";

export default page(async ({ query, t }) => {
  const next = query.next === "/" || query.next?.startsWith("/sign-in") ? "/home" : localPath(query.next);
  return (
    <div className="mx-auto max-w-md">
      <PageHeader title={t("shell.signIn")} />
      {isDemo() && <DemoSignIn action={signInAsDemo} next={next} />}
      <Card>
        <Form action={signInOrMailLink}>
          <input type="hidden" name="next" value={next} />
          <TextField name="email" type="email" label={t("people.fields.email")} autoComplete="username" />
          <TextField name="password" type="password" label={t("accounts.password")} autoComplete="current-password" />
          <Submit>{t("shell.signIn")}</Submit>
          <p className="border-t pt-5 text-sm text-muted">{t("accounts.noPassword")}</p>
          <Submit name="method" value="link" variant="secondary">
            {t("accounts.mailLink")}
          </Submit>
        </Form>
      </Card>
    </div>
  );
});
