import { conferencePage } from "@/app/_request/page";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import { Kinds, SettingsFrame, TopicsAndTracks } from "../parts";

export default conferencePage(async ({ scope, base }) => {
  assertAllowed(mayOrganize(scope));
  return (
    <SettingsFrame base={base}>
      <TopicsAndTracks scope={scope} />
      <Kinds scope={scope} />
    </SettingsFrame>
  );
});
