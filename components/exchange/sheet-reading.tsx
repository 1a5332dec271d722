import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Choices, SelectField } from "@/components/ui/fields";
import { Card } from "@/components/ui/section";
import { EncodingField, NotationField } from "./sheet-fields";
import type { SheetPreview } from "./sheet-preview";
import { ValueChoices } from "./value-choices";

/** How the file was understood, with a field to correct each part. */
export function SheetReading({ preview, encodings }: { preview: SheetPreview; encodings: string[] }): ReactNode {
  const t = useTranslations();
  const { sheets, header, values } = preview;
  const read = sheets.filter(({ isRead }) => isRead).map(({ name }) => name);
  const columns = [
    { value: "-1", label: t("sheets.noColumn") },
    ...header.map((label, at) => ({ value: String(at), label })),
  ];
  return (
    <>
      <Card className="grid gap-4">
        {sheets.length > 1 && (
          <Choices
            name="sheets"
            label={t("sheets.sheets")}
            multiple
            inline
            options={sheets.map(({ name }) => ({ value: name, label: name }))}
            defaultValue={read}
          />
        )}
        <h2 className="font-semibold">{t("imports.columns")}</h2>
        <input type="hidden" name="mappedSheets" value={JSON.stringify(read)} />
        <div className="grid grid-cols-2 items-end gap-4 lg:grid-cols-4">
          {preview.fields.map(({ name, label }) => (
            <SelectField
              key={JSON.stringify([name, read])}
              name={`mapping.${name}`}
              label={label}
              options={columns}
              defaultValue={preview.mapping[name] ?? -1}
            />
          ))}
          {preview.notations.map((name) => (
            <NotationField key={name} name={name} />
          ))}
          <EncodingField encodings={encodings} />
        </div>
      </Card>
      {values.length > 0 && (
        <Card className="grid gap-5">
          <ValueChoices lists={values} />
        </Card>
      )}
    </>
  );
}
