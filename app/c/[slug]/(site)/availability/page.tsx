import { conferencePage } from "@/app/_request/page";
import { AvailabilityForm } from "@/components/programme/availability-form";
import { PageHeader } from "@/components/ui/page-header";
import { orNotFound } from "@/lib/core/errors/refusal";
import { getOwnAvailability } from "@/lib/features/programme/queries/availability";
import { giveAvailability } from "./actions";

export default conferencePage(async ({ scope, slug, base, t }) => {
  const speaker = orNotFound(await getOwnAvailability(scope));
  return (
    <>
      <PageHeader
        title={t("programme.availability.title")}
        lead={t("programme.availability.lead", { zone: scope.conference.timeZone })}
        back={{ href: `${base}/me`, label: t("dashboard.mine") }}
      />
      <AvailabilityForm speaker={speaker} action={giveAvailability.bind(null, slug, speaker.id)} />
    </>
  );
});
