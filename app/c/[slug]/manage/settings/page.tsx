import { conferencePage } from "@/app/_request/page";
import { BasicsFields } from "@/components/conferences/basics-fields";
import { TimelineFields } from "@/components/conferences/setting-fields";
import { Choices, SelectField, TextArea, TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { LOCALE_NAMES, LOCALES } from "@/lib/core/i18n/locales";
import { STATUSES, timelineOf } from "@/lib/features/conferences/schema";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import { saveSettings } from "./actions";
import { SettingsFrame } from "./parts";

export default conferencePage(async ({ scope, slug, base, t }) => {
  assertAllowed(mayOrganize(scope));
  const { conference } = scope;
  return (
    <SettingsFrame base={base}>
      <Form action={saveSettings.bind(null, slug)}>
        <Choices
          name="status"
          label={t("conferences.fields.status")}
          hint={t("conferences.fields.statusHint")}
          options={STATUSES.map((value) => ({ value, label: t(`conferences.status.${value}`) }))}
          defaultValue={conference.status}
          inline
        />
        <BasicsFields of={conference} />
        <TextArea
          name="description"
          rows={8}
          label={t("conferences.fields.description")}
          hint={t("markup.hint")}
          defaultValue={conference.description}
          optional
        />
        <div className="grid gap-5 sm:grid-cols-2">
          <TextField
            name="contactEmail"
            type="email"
            label={t("conferences.fields.contactEmail")}
            defaultValue={conference.contactEmail ?? ""}
          />
          <SelectField
            name="locale"
            label={t("conferences.fields.locale")}
            options={LOCALES.map((value) => ({ value, label: LOCALE_NAMES[value] }))}
            defaultValue={conference.locale}
          />
        </div>
        <TimelineFields conference={conference} timeline={timelineOf(conference)} />
        <Submit className="justify-self-start">{t("ui.save")}</Submit>
      </Form>
    </SettingsFrame>
  );
});
