import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { FormAction } from "@/components/ui/action-result";
import { type Option, SelectField, TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import type { ProgrammeItem } from "@/lib/programme/draft";
import { ITEM_KINDS } from "@/lib/programme/schema";

type Props = { action: FormAction; item: Partial<ProgrammeItem>; places: Option[]; people: Option[] };

export function ItemForm({ action, item, places, people }: Props): ReactNode {
  const t = useTranslations("programme");
  const kinds = ITEM_KINDS.map((value) => ({ value, label: t(`kinds.${value}`) }));
  return (
    <Form action={action} className="grid max-w-2xl gap-5 sm:grid-cols-6">
      <input type="hidden" name="version" value={item.version ?? 0} />
      <SelectField
        name="kind"
        label={t("fields.kind")}
        options={kinds}
        defaultValue={item.kind}
        className="sm:col-span-2"
      />
      <TextField name="title" label={t("fields.title")} defaultValue={item.title} className="sm:col-span-4" />
      <TextField name="date" type="date" label={t("fields.date")} defaultValue={item.date} className="sm:col-span-2" />
      <TextField
        name="start"
        type="time"
        label={t("fields.start")}
        defaultValue={item.start}
        className="sm:col-span-2"
      />
      <TextField
        name="end"
        type="time"
        label={t("fields.end")}
        defaultValue={item.end ?? ""}
        optional
        className="sm:col-span-2"
      />
      <TextField name="room" label={t("fields.room")} defaultValue={item.room} optional className="sm:col-span-3" />
      {places.length > 0 && (
        <SelectField
          name="placeId"
          label={t("fields.place")}
          options={places}
          blank=""
          defaultValue={item.placeId ?? ""}
          optional
          className="sm:col-span-3"
        />
      )}
      <SelectField
        name="chairId"
        label={t("fields.chair")}
        options={people}
        blank=""
        defaultValue={item.chairId ?? ""}
        optional
        className="sm:col-span-3"
      />
      <TextField
        name="number"
        inputMode="numeric"
        label={t("fields.number")}
        defaultValue={item.number ?? ""}
        optional
        className="sm:col-span-3"
      />
      <Submit className="col-span-full justify-self-start">{t("saveItem")}</Submit>
    </Form>
  );
}
