// Parts of an import's report, put into the reader's language on the server.

import { isMessageKey, type Translate } from "@/lib/core/i18n/translate";
import type { ValueList, ValueReading } from "@/lib/core/sheets/vocabulary";

export type WordedValues = {
  field: string;
  label: string;
  options: { value: string; label: string }[];
  /** `name` is that of its form fields. */
  readings: (ValueReading & { name: string })[];
};

/** More than this means that the wrong column was chosen. */
const MOST_VALUES = 100;

export function fieldLabel(field: string, t: Translate): string {
  const key = `imports.fields.${field}`;
  return isMessageKey(key) ? t(key) : field;
}

export function wordValues(lists: ValueList[], t: Translate): WordedValues[] {
  return lists.map(({ field, options, readings }, list) => ({
    field,
    label: fieldLabel(field, t),
    options: options.map(({ value, label }) => ({ value, label: typeof label === "string" ? label : t(label.key) })),
    readings: readings
      .slice(0, MOST_VALUES)
      .map((one, at) => ({ ...one, name: `meanings.${list * MOST_VALUES + at}` })),
  }));
}

export const countUnknown = (lists: WordedValues[]): number =>
  lists.flatMap(({ readings }) => readings).filter(({ meaning }) => meaning === null).length;
