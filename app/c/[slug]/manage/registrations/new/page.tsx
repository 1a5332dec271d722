import { conferencePage } from "@/app/_request/sensitive";
import { getTeamForm } from "@/lib/features/registration/queries/form-view";
import { TeamForm } from "../team-form";

export default conferencePage(async ({ scope, slug, t }) => (
  <TeamForm slug={slug} id={null} title={t("registration.list.add")} view={await getTeamForm(scope, null)} />
));
