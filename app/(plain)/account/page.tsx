import { page } from "@/app/_request/page";
import { ProfileForm } from "@/components/accounts/profile-form";
import { PageHeader } from "@/components/ui/page-header";
import { signedIn } from "@/lib/access/actor";
import { saveProfile } from "./actions";

export default page(async ({ actor, t }) => {
  const user = signedIn(actor);
  return (
    <div className="mx-auto max-w-lg">
      <PageHeader title={t("shell.account")} lead={user.email} />
      <ProfileForm action={saveProfile} user={user} />
    </div>
  );
});
