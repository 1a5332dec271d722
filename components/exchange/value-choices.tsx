import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { SelectField } from "@/components/ui/fields";
import type { WordedValues } from "./worded";

/** Each distinct value of a column of words, with what it becomes. */
export function ValueChoices({ lists }: { lists: WordedValues[] }): ReactNode {
  const t = useTranslations("imports.values");
  return lists.map(({ field, label, options, readings }) => (
    <fieldset key={field} className="grid min-w-0 gap-3">
      <legend className="mb-2 text-sm font-semibold">{t("title", { field: label })}</legend>
      <div className="grid grid-cols-[repeat(auto-fill,minmax(13rem,1fr))] items-end gap-4">
        {readings.map(({ text, count, meaning, name }) => (
          <div key={text} className="min-w-0 wrap-anywhere">
            <input type="hidden" name={`${name}.field`} value={field} />
            <input type="hidden" name={`${name}.text`} value={text} />
            <SelectField
              key={meaning}
              name={`${name}.meaning`}
              label={t(text ? "value" : "empty", { text, count })}
              blank={meaning === null ? t("choose") : undefined}
              options={options}
              defaultValue={meaning ?? ""}
            />
          </div>
        ))}
      </div>
    </fieldset>
  ));
}
