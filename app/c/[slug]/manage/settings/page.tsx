import { conferencePage } from "@/app/_request/page";
import { BasicsFields } from "@/components/conferences/basics-fields";
import { ActionButton } from "@/components/ui/action-button";
import { Choices, SelectField, TextArea, TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { PageHeader } from "@/components/ui/page-header";
import { Card, Section, Stack } from "@/components/ui/section";
import { demand, mayOrganize } from "@/lib/access/verdict";
import { listPlaces } from "@/lib/conferences/places";
import { listTopics } from "@/lib/conferences/queries";
import { REVIEW_MODES, STATUSES } from "@/lib/conferences/schema";
import { LOCALE_NAMES, LOCALES } from "@/lib/i18n/locales";
import { toWallClock } from "@/lib/time/wall-clock";
import { createPlace, deletePlace, saveSettings } from "./actions";

export default conferencePage(async ({ scope, slug, t }) => {
  demand(mayOrganize(scope));
  const { conference } = scope;
  const [topics, places] = await Promise.all([listTopics(scope), listPlaces(scope)]);
  const statuses = STATUSES.map((value) => ({ value, label: t(`conferences.status.${value}`) }));
  const modes = REVIEW_MODES.map((value) => ({
    value,
    label: t(`conferences.modes.${value}`),
    hint: t(`conferences.modeHints.${value}`),
  }));
  return (
    <Stack className="max-w-3xl">
      <div>
        <PageHeader title={t("conferences.settings.title")} />
        <Form action={saveSettings.bind(null, slug)}>
          <input type="hidden" name="version" value={conference.version} />
          <Choices
            name="status"
            label={t("conferences.fields.status")}
            options={statuses}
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
          <TextArea
            name="topics"
            label={t("conferences.fields.topics")}
            hint={t("ui.onePerLine")}
            defaultValue={topics.map(({ name }) => name).join("\n")}
            optional
          />
          <div className="grid gap-5 sm:grid-cols-3">
            {(["submissionDeadline", "reviewDeadline", "finalDeadline"] as const).map((name) => (
              <TextField
                key={name}
                name={name}
                type="datetime-local"
                label={t(`conferences.fields.${name}`)}
                defaultValue={conference[name] ? toWallClock(conference[name], conference.timeZone) : ""}
              />
            ))}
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
            <TextField
              name="accent"
              type="color"
              label={t("conferences.fields.accent")}
              defaultValue={conference.accent}
            />
          </div>
          <Choices
            name="reviewMode"
            label={t("conferences.fields.reviewMode")}
            options={modes}
            defaultValue={conference.reviewMode}
          />
          <Submit className="justify-self-start">{t("ui.save")}</Submit>
        </Form>
      </div>
      <Section title={t("conferences.places.title")}>
        <ul className="mb-4 divide-y">
          {places.map(({ id, name, purpose }) => (
            <li key={id} className="flex items-center gap-3 py-2">
              {name} <span className="mr-auto text-sm text-muted">{purpose}</span>
              <ActionButton
                small
                variant="quiet"
                action={deletePlace.bind(null, slug, id)}
                confirm={t("conferences.places.removeConfirm", { name })}
              >
                {t("ui.remove")}
              </ActionButton>
            </li>
          ))}
        </ul>
        <Card>
          <Form action={createPlace.bind(null, slug)} reset className="grid gap-4 sm:grid-cols-3">
            <TextField name="name" label={t("conferences.places.name")} />
            <TextField name="purpose" label={t("conferences.places.purpose")} optional />
            <TextField name="address" label={t("conferences.places.address")} optional />
            <Submit variant="secondary">{t("conferences.places.add")}</Submit>
          </Form>
        </Card>
      </Section>
    </Stack>
  );
});
