// The dialogs that change a whole day. What they do may be out of sight, so they say it.

import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { z } from "zod";
import { Choices, SelectField, TextField } from "@/components/ui/fields";
import { toast } from "@/components/ui/toaster";
import { clock, day, wholeNumber } from "@/lib/core/errors/fields";
import { formatDay } from "@/lib/core/time/format";
import { copyDayWithoutTalks, shiftRest } from "@/lib/features/programme/schema/edits";
import type { PlanItem } from "@/lib/features/programme/schema/plan";
import { asOptions, type DialogProps } from "./dialogs";
import { EditDialog } from "./edit-dialog";

const copying = z.object({ days: z.array(day) });

export function CopyDayDialog({ items, facts, date, edit, close }: DialogProps): ReactNode {
  const t = useTranslations("programme");
  const locale = useLocale();
  const options = facts.days
    .filter((other) => other !== date)
    .map((value) => ({ value, label: formatDay(value, locale, "weekday") }));
  const apply = ({ days }: z.output<typeof copying>): void => {
    const copy = (all: PlanItem[]): PlanItem[] =>
      days.reduce((copied, to) => copyDayWithoutTalks(copied, date, to, t("kinds.session")), all);
    toast(t("editor.copied", { count: copy(items).length - items.length }));
    edit(copy);
  };
  return (
    <EditDialog title={t("editor.copyDay")} schema={copying} submit={t("editor.copy")} {...{ apply, close }}>
      <Choices name="days" label={t("editor.copyTo")} hint={t("editor.copyHint")} options={options} multiple />
    </EditDialog>
  );
}

const shifting = z.object({ from: clock, minutes: wholeNumber(-720, 720), room: z.string().default("") });
type Shift = z.output<typeof shifting>;

export function ShiftDialog({ items, rooms, date, edit, close }: DialogProps): ReactNode {
  const t = useTranslations("programme");
  const countMoved = (shift: Shift): number =>
    shiftRest(items, { ...shift, date }).filter((item, at) => item !== items[at]).length;
  const schema = shifting.refine((shift) => countMoved(shift) > 0, {
    path: ["from"],
    params: { said: t("editor.nothingToShift") },
    when: ({ issues }) => issues.length === 0,
  });
  const apply = (shift: Shift): void => {
    toast(t("editor.shifted", { count: countMoved(shift) }));
    edit((all) => shiftRest(all, { ...shift, date }));
  };
  return (
    <EditDialog title={t("editor.shift")} submit={t("editor.move")} {...{ schema, apply, close }}>
      <TextField name="from" type="time" label={t("editor.shiftFrom")} />
      <TextField name="minutes" type="number" step={5} label={t("editor.shiftBy")} hint={t("editor.shiftHint")} />
      {rooms.length > 1 && (
        <SelectField name="room" label={t("fields.room")} blank={t("allRooms")} options={asOptions(rooms)} />
      )}
    </EditDialog>
  );
}
