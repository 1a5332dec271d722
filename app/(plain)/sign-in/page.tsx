import { page } from "@/app/_request/page";
import { DemoSignIn } from "@/components/accounts/demo-sign-in";
import { TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { Card } from "@/components/ui/section";
import { listProviders } from "@/lib/features/accounts/queries/identities";
import { localPath } from "@/lib/features/accounts/schema";
import { isDemo } from "@/lib/platform/settings/settings";
import { signInAsDemo, signInByProvider, signInOrMailLink } from "./actions";

export default page(async ({ actor, query, t }) => {
  const next = query.next === "/" || query.next?.startsWith("/sign-in") ? "/home" : localPath(query.next);
  const providers = listProviders();
  const unknown = providers.find(({ id }) => id === query.unknown);
  return (
    <div className="mx-auto max-w-md">
      <PageHeader title={t("shell.signIn")} lead={/^\/c\/[^/]+\/submit\b/.test(next) && t("accounts.toSubmit")} />
      {actor.kind === "user" && (
        <Notice className="mb-5">{t(actor.confinedTo ? "accounts.confined" : "accounts.signInAgain")}</Notice>
      )}
      {isDemo() && <DemoSignIn action={signInAsDemo} next={next} />}
      {(unknown || query.error) && (
        <Notice tone={unknown ? "accent" : "bad"} className="mb-5">
          {unknown ? t("accounts.providers.unknown", unknown) : t("accounts.providers.failed")}
        </Notice>
      )}
      {providers.length > 0 && !unknown && (
        <Form asksBeforeLeaving={false} action={signInByProvider} className="mb-5 grid gap-2">
          <input type="hidden" name="next" value={next} />
          {providers.map(({ id, name }) => (
            <Submit key={id} name="provider" value={id} variant="secondary">
              {t("accounts.providers.signIn", { name })}
            </Submit>
          ))}
        </Form>
      )}
      <Card>
        <Form asksBeforeLeaving={false} action={signInOrMailLink}>
          <input type="hidden" name="next" value={next} />
          <TextField
            name="email"
            type="email"
            label={t("people.fields.email")}
            defaultValue={query.email ?? (actor.kind === "user" ? actor.email : undefined)}
            autoComplete="username"
          />
          <TextField name="password" type="password" label={t("accounts.password")} autoComplete="current-password" />
          <Submit>{t("shell.signIn")}</Submit>
          <p className="border-t pt-5 text-sm text-muted">{t("accounts.noPassword")}</p>
          <Submit name="method" value="link" variant="secondary">
            {t("accounts.mailLink")}
          </Submit>
          <Submit name="method" value="reset" variant="quiet" className="-mt-3">
            {t("accounts.reset.ask")}
          </Submit>
        </Form>
      </Card>
    </div>
  );
});
