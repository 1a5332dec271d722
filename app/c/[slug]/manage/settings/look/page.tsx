import { conferencePage } from "@/app/_request/page";
import { LookFields } from "@/components/conferences/setting-fields";
import { Form, Submit } from "@/components/ui/form";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import { saveLook } from "../actions";
import { SettingsFrame } from "../parts";

export default conferencePage(async ({ scope, slug, base, t }) => {
  assertAllowed(mayOrganize(scope));
  return (
    <SettingsFrame base={base}>
      <Form action={saveLook.bind(null, slug)}>
        <LookFields conference={scope.conference} />
        <Submit className="justify-self-start">{t("ui.save")}</Submit>
      </Form>
    </SettingsFrame>
  );
});
