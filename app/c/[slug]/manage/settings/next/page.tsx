import { conferencePage } from "@/app/_request/page";
import { BasicsFields } from "@/components/conferences/basics-fields";
import { SlugField } from "@/components/conferences/setting-fields";
import { Checkbox } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { Section } from "@/components/ui/section";
import { addDays } from "@/lib/core/time/wall-clock";
import { mayCreateConference } from "@/lib/features/conferences/policy";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import { startNext } from "../actions";
import { SettingsFrame } from "../parts";

/** Fifty-two weeks keep the days of the week. */
const A_YEAR_ON = 364;

export default conferencePage(async ({ scope, actor, slug, base, t }) => {
  assertAllowed(mayOrganize(scope));
  const { conference } = scope;
  const suggestion = {
    ...conference,
    name: conference.name.replace(/\b20\d\d\b/, (year) => String(Number(year) + 1)),
    startDate: addDays(conference.startDate, A_YEAR_ON),
    endDate: addDays(conference.endDate, A_YEAR_ON),
  };
  return (
    <SettingsFrame base={base}>
      <Section title={t("conferences.next.title")} lead={t("conferences.next.lead")}>
        {(await mayCreateConference(actor)).ok ? (
          <Form action={startNext.bind(null, slug)}>
            <BasicsFields of={suggestion} />
            <SlugField />
            <Checkbox
              name="keepRoles"
              label={t("conferences.next.keepRoles")}
              hint={t("conferences.next.keepRolesHint")}
            />
            <Submit className="justify-self-start">{t("conferences.next.title")}</Submit>
          </Form>
        ) : (
          <Notice tone="warn">{t("conferences.mayNotCreate")}</Notice>
        )}
      </Section>
    </SettingsFrame>
  );
});
