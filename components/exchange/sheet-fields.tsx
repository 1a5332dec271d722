// The fields of any form that takes a spreadsheet.
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { SelectField, TextArea, TextField } from "@/components/ui/fields";

export function SheetSource({
  label,
  hint,
  pasted,
  takesAny,
}: Record<"label" | "hint" | "pasted", string> & { takesAny?: boolean }): ReactNode {
  return (
    <>
      <TextField
        type="file"
        name="file"
        label={label}
        hint={hint}
        accept={takesAny ? undefined : ".csv,.tsv,.txt,.xlsx"}
      />
      <TextArea name="pasted" rows={3} label={pasted} />
    </>
  );
}

const NOTATIONS = {
  dateOrder: ["dayFirst", "monthFirst"],
  decimalMark: ["point", "comma"],
  authorOrder: ["givenFirst", "familyFirst"],
} as const;

export function NotationField({ name, label }: { name: keyof typeof NOTATIONS; label?: string }): ReactNode {
  const t = useTranslations("sheets");
  const options = NOTATIONS[name].map((value) => ({ value, label: t(value) }));
  return <SelectField name={name} label={label ?? t(name)} blank={t("automatic")} options={options} />;
}

export function EncodingField({ encodings, label }: { encodings: string[]; label?: string }): ReactNode {
  const t = useTranslations("sheets");
  const options = encodings.map((value) => ({ value, label: value }));
  return <SelectField name="encoding" label={label ?? t("encoding")} blank={t("automatic")} options={options} />;
}
