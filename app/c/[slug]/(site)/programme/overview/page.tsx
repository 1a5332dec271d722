import { conferencePage } from "@/app/_request/page";
import { Overview } from "@/components/programme/overview";
import { browseProgramme } from "@/lib/features/programme/queries/browse";
import { ProgrammeHeader } from "../header";

export default conferencePage(async ({ scope, base, t }) => {
  const { days, isPublished, rooms, zone } = await browseProgramme(scope, {});
  return (
    <>
      <ProgrammeHeader
        base={base}
        isPublished={isPublished}
        hasRooms={rooms.length > 1}
        lead={t("programme.localTimes", { zone })}
      />
      {isPublished && <Overview days={days} base={base} />}
    </>
  );
});
