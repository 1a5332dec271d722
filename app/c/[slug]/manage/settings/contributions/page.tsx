import { conferencePage } from "@/app/_request/page";
import { demand, mayOrganize } from "@/lib/platform/access/verdict";
import { Kinds, SettingsFrame, TopicsAndTracks } from "../parts";

export default conferencePage(async ({ scope, base }) => {
  demand(mayOrganize(scope));
  return (
    <SettingsFrame base={base}>
      <TopicsAndTracks scope={scope} />
      <Kinds scope={scope} />
    </SettingsFrame>
  );
});
