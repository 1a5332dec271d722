import { redirect } from "next/navigation";
import { page } from "@/app/_request/page";
import { ProfileForm } from "@/components/accounts/profile-form";
import { PageHeader } from "@/components/ui/page-header";
import { signedIn } from "@/lib/access/actor";
import { localPath } from "@/lib/accounts/schema";
import { saveProfile } from "../account/actions";

export default page(async ({ actor, query, t }) => {
  const user = signedIn(actor);
  const next = localPath(query.next);
  if (user.familyName) redirect(next);
  return (
    <div className="mx-auto max-w-lg">
      <PageHeader title={t("accounts.welcome.title")} lead={t("accounts.welcome.lead")} />
      <ProfileForm action={saveProfile} user={user} next={next} />
    </div>
  );
});
