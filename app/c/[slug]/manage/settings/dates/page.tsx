import { conferencePage } from "@/app/_request/page";
import { TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Section } from "@/components/ui/section";
import { formatDays } from "@/lib/core/time/format";
import { daysInput } from "@/lib/features/conferences/schema";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import { typedDeadlines } from "@/lib/workflows/dates/move";
import { previewMove } from "@/lib/workflows/dates/preview";
import { previewDates } from "../actions";
import { SettingsFrame } from "../parts";
import { MoveForm } from "./move-form";

export default conferencePage(async ({ scope, slug, base, query, t, locale }) => {
  assertAllowed(mayOrganize(scope));
  const { conference } = scope;
  const wanted = daysInput.safeParse(query).data;
  const isMove = wanted && (wanted.startDate !== conference.startDate || wanted.endDate !== conference.endDate);
  const preview = isMove && (await previewMove(scope, wanted));
  return (
    <SettingsFrame base={base}>
      {preview ? (
        <MoveForm conference={conference} preview={preview} typed={typedDeadlines.safeParse(query).data ?? {}} />
      ) : (
        <Section
          title={t("conferences.move.title")}
          lead={t("conferences.move.lead", { dates: formatDays(conference, locale) })}
        >
          <Form action={previewDates.bind(null, slug)} asksBeforeLeaving={false}>
            <div className="grid gap-5 sm:grid-cols-2">
              {(["startDate", "endDate"] as const).map((name) => (
                <TextField
                  key={name}
                  name={name}
                  type="date"
                  label={t(`conferences.fields.${name}`)}
                  defaultValue={conference[name]}
                />
              ))}
            </div>
            <Submit className="justify-self-start">{t("conferences.move.preview")}</Submit>
          </Form>
        </Section>
      )}
    </SettingsFrame>
  );
});
