import { redirect } from "next/navigation";
import { page } from "@/app/_request/page";
import { CodeField } from "@/components/accounts/code-field";
import { ButtonLink } from "@/components/ui/button";
import { Form, Submit } from "@/components/ui/form";
import { PageHeader } from "@/components/ui/page-header";
import { Card } from "@/components/ui/section";
import { userIdAwaitingCode } from "@/lib/features/accounts/queries/sessions";
import { localPath } from "@/lib/features/accounts/schema";
import { auth } from "@/lib/interfaces/auth/next-auth";
import { signInByCode } from "../actions";

export default page(async ({ actor, query, t }) => {
  const next = localPath(query.next);
  if (actor.kind === "user") redirect(next);
  const isAwaited = await userIdAwaitingCode((await auth())?.sessionId);
  return (
    <div className="mx-auto max-w-md">
      <PageHeader
        title={t("accounts.code.title")}
        lead={t(isAwaited ? "accounts.code.lead" : "accounts.code.tooLate")}
      />
      {isAwaited && (
        <Card className="mb-5">
          <Form asksBeforeLeaving={false} action={signInByCode}>
            <input type="hidden" name="next" value={next} />
            <CodeField autoFocus />
            <Submit>{t("shell.signIn")}</Submit>
            <p className="border-t pt-5 text-sm text-muted">{t("accounts.code.lost")}</p>
          </Form>
        </Card>
      )}
      <ButtonLink href={`/sign-in?${new URLSearchParams({ next })}`}>{t("accounts.code.startAgain")}</ButtonLink>
    </div>
  );
});
