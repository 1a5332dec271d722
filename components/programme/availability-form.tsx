import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { FormAction } from "@/components/ui/action-result";
import { Checkbox, SelectField, TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { formatDay } from "@/lib/core/time/format";
import { timeZoneNames } from "@/lib/core/time/wall-clock";
import type { SpeakerAvailability } from "@/lib/features/programme/queries/availability";

export function AvailabilityForm({ speaker, action }: { speaker: SpeakerAvailability; action: FormAction }): ReactNode {
  const t = useTranslations();
  const locale = useLocale();
  const zones = timeZoneNames().map((value) => ({ value, label: value.replaceAll("_", " ") }));
  return (
    <Form key={speaker.id} action={action} className="grid max-w-xl gap-4">
      {speaker.days.map(({ date, away, from, until }, index) => (
        <fieldset key={date} className="group grid min-w-0 grid-cols-2 gap-3 rounded-lg border bg-card p-4">
          <legend className="float-left col-span-full font-serif text-lg font-semibold first-letter:uppercase">
            {formatDay(date, locale, "weekday")}
          </legend>
          <input type="hidden" name={`days.${index}.date`} value={date} />
          <Checkbox
            name={`days.${index}.away`}
            label={t("programme.availability.away")}
            defaultChecked={away}
            className="col-span-full"
          />
          <TextField
            name={`days.${index}.from`}
            type="time"
            label={t("programme.availability.from")}
            defaultValue={from ?? ""}
            className="group-has-checked:hidden"
          />
          <TextField
            name={`days.${index}.until`}
            type="time"
            label={t("programme.availability.until")}
            defaultValue={until ?? ""}
            className="group-has-checked:hidden"
          />
        </fieldset>
      ))}
      <SelectField
        name="remoteZone"
        label={t("programme.availability.remote")}
        hint={t("programme.availability.remoteHint")}
        options={zones}
        blank={t("programme.availability.inPerson")}
        defaultValue={speaker.remoteZone ?? ""}
      />
      <Submit className="justify-self-start">{t("ui.save")}</Submit>
    </Form>
  );
}
