import { redirect } from "next/navigation";
import { page } from "@/app/_request/page";
import { NameFields } from "@/components/accounts/name-fields";
import { NewPasswordField } from "@/components/accounts/new-password-field";
import { Form, Submit } from "@/components/ui/form";
import { PageHeader } from "@/components/ui/page-header";
import { Card } from "@/components/ui/section";
import { findRecordedName, hasPassword } from "@/lib/features/accounts/queries/account";
import { userIdAwaitingCode } from "@/lib/features/accounts/queries/sessions";
import { localPath } from "@/lib/features/accounts/schema";
import { auth } from "@/lib/interfaces/auth/next-auth";
import { requireUser } from "@/lib/platform/access/actor";
import { introduce } from "../account/actions";

export default page(async ({ actor, query, t }) => {
  const next = localPath(query.next);
  if (actor.kind !== "user" && (await userIdAwaitingCode((await auth())?.sessionId)))
    redirect(`/sign-in/code?${new URLSearchParams({ next })}`);
  const user = requireUser(actor);
  if (user.familyName) redirect(next);
  return (
    <div className="mx-auto max-w-lg">
      <PageHeader title={t("accounts.welcome.title")} lead={t("accounts.welcome.lead")} />
      <Card>
        <Form asksBeforeLeaving={false} action={introduce}>
          <input type="hidden" name="next" value={next} />
          <NameFields of={(await findRecordedName(actor)) ?? user} own />
          {!(await hasPassword(actor)) && <NewPasswordField optional />}
          <Submit>{t("ui.continue")}</Submit>
        </Form>
      </Card>
    </div>
  );
});
