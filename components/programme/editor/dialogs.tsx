import { useLocale, useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { z } from "zod";
import { Button } from "@/components/ui/button";
import { Checkbox, Choices, type Option, SelectField, TextField } from "@/components/ui/fields";
import { Link } from "@/components/ui/link";
import { orNull, wholeNumber } from "@/lib/core/errors/fields";
import type { Locale } from "@/lib/core/i18n/locales";
import { formatClocks, formatDay } from "@/lib/core/time/format";
import { addItems, changeItem, moveTalk, swapItems } from "@/lib/features/programme/schema/edits";
import { HOLDS_TALKS, ITEM_KINDS, type ItemKind, itemFields } from "@/lib/features/programme/schema/input";
import type { Facts, PlanItem, PlanTalk } from "@/lib/features/programme/schema/plan";
import { EditDialog } from "./edit-dialog";
import type { Edit } from "./plan-store";

export type DialogProps = {
  items: PlanItem[];
  facts: Facts;
  rooms: string[];
  date: string;
  edit: Edit;
  close: () => void;
};

export const asOptions = (names: string[]): Option[] => names.map((value) => ({ value, label: value }));

function sessionOptions(items: PlanItem[], locale: Locale): Option[] {
  return items
    .filter(({ kind }) => HOLDS_TALKS.includes(kind))
    .map((item) => ({
      value: item.id,
      label: [formatDay(item.date, locale, "shortDay"), formatClocks(item), item.room, item.title]
        .filter(Boolean)
        .join(" · "),
    }));
}

/** With no `item`, it adds one, or one in each of several rooms. */
export function ItemDialog({
  item,
  items,
  facts,
  rooms,
  date,
  edit,
  close,
}: DialogProps & { item?: PlanItem }): ReactNode {
  const t = useTranslations("programme");
  const locale = useLocale();
  const [kind, setKind] = useState<ItemKind>(item?.kind ?? "session");
  const holdsTalks = HOLDS_TALKS.includes(kind);
  const people = Object.entries(facts.people)
    .map(([value, { name }]) => ({ value, label: name }))
    .sort((a, b) => a.label.localeCompare(b.label));
  const apply = (given: Omit<z.output<typeof itemFields>, "title"> & { title: string | null }, form: FormData): void =>
    edit((all) => {
      const fields = { ...given, title: given.title ?? t(`kinds.${kind}`) };
      if (item) return swapItems(changeItem(all, item.id, fields), item.id, String(form.get("swap")));
      const ticked = form.getAll("rooms[]").map(String);
      return addItems(
        all,
        (ticked.length > 0 ? ticked : [fields.room]).map((room) => ({ ...fields, room })),
      );
    });
  const remove = (): void => {
    edit((all) => all.filter(({ id }) => id !== item?.id));
    close();
  };
  const kinds = (item?.talks.length ? HOLDS_TALKS : ITEM_KINDS).map((value) => ({ value, label: t(`kinds.${value}`) }));
  const extra = item && (
    <Button variant="danger" onClick={remove}>
      {t("editor.removeItem")}
    </Button>
  );
  return (
    <EditDialog
      wide
      title={t(item ? "editItem" : "addItem")}
      schema={itemFields.extend({ title: orNull(itemFields.shape.title) })}
      {...{ apply, close, extra }}
    >
      <div className="grid gap-4 sm:grid-cols-3">
        <SelectField
          name="kind"
          label={t("fields.kind")}
          options={kinds}
          value={kind}
          onChange={(event) => setKind(event.target.value as ItemKind)}
        />
        <TextField
          name="title"
          label={t("fields.title")}
          placeholder={t(`kinds.${kind}`)}
          defaultValue={item?.title}
          className="sm:col-span-2"
        />
        <TextField name="date" type="date" label={t("fields.date")} defaultValue={item?.date ?? date} />
        <TextField
          name="start"
          type="time"
          label={t("fields.start")}
          defaultValue={item?.start ?? items.findLast((other) => other.date === date)?.end ?? "09:00"}
        />
        <TextField name="end" type="time" label={t("fields.end")} defaultValue={item?.end ?? ""} optional />
        {!item && rooms.length > 1 ? (
          <Choices
            name="rooms"
            label={t("fields.rooms")}
            hint={t("fields.roomsHint")}
            options={asOptions(rooms)}
            multiple
            inline
            optional
            className="col-span-full"
          />
        ) : (
          <TextField
            name="room"
            list="programme-rooms"
            label={t("fields.room")}
            defaultValue={item?.room ?? (holdsTalks ? rooms[0] : "")}
            key={String(holdsTalks || item)}
            autoComplete="off"
            optional
          />
        )}
        {facts.places.length > 0 && (
          <SelectField
            name="placeId"
            label={t("fields.place")}
            options={facts.places.map(({ id, name }) => ({ value: id, label: name }))}
            blank=""
            defaultValue={item?.placeId ?? ""}
            optional
          />
        )}
        <SelectField
          name="chairId"
          label={t("fields.chair")}
          options={people}
          blank=""
          defaultValue={item?.chairId ?? ""}
          optional
        />
        {holdsTalks && (
          <TextField
            name="number"
            inputMode="numeric"
            label={t("fields.number")}
            defaultValue={item?.number ?? ""}
            optional
          />
        )}
        {item && holdsTalks && (
          <SelectField
            name="swap"
            label={t("fields.swap")}
            options={sessionOptions(
              items.filter(({ id }) => id !== item.id),
              locale,
            )}
            blank=""
            optional
            className="sm:col-span-2"
          />
        )}
      </div>
      {kind === "session" && <Checkbox name="isPinned" label={t("editor.pinHint")} defaultChecked={item?.isPinned} />}
      <datalist id="programme-rooms">
        {rooms.map((room) => (
          <option key={room} value={room} />
        ))}
      </datalist>
    </EditDialog>
  );
}

const placement = z.object({
  itemId: z.string(),
  beforeId: z.string().default(""),
  minutes: orNull(wholeNumber(0, 1440)),
});

/** All that dragging does, for the keyboard and for phones. */
export function TalkDialog({
  talk,
  base,
  items,
  facts,
  date,
  edit,
  close,
}: DialogProps & { talk: PlanTalk; base: string }): ReactNode {
  const t = useTranslations("programme");
  const locale = useLocale();
  const home = items.find(({ talks }) => talks.some(({ id }) => id === talk.id));
  const [itemId, setItemId] = useState(
    (home ?? items.find((item) => item.date === date && HOLDS_TALKS.includes(item.kind)))?.id ?? "",
  );
  const at = home?.talks.findIndex(({ id }) => id === talk.id) ?? -1;
  const others = (items.find(({ id }) => id === itemId)?.talks ?? []).filter(({ id }) => id !== talk.id);
  const apply = ({ beforeId, minutes }: z.output<typeof placement>): void => {
    edit((all) => moveTalk(all, talk.id, itemId ? { itemId, beforeId } : null, minutes));
    setTimeout(() => document.getElementById(`talk-${talk.id}`)?.focus(), 50);
  };
  return (
    <EditDialog title={talk.title} schema={placement} submit={t("editor.move")} {...{ apply, close }}>
      <p className="flex flex-wrap gap-x-4 gap-y-1 text-sm text-muted">
        <span className="w-full">{talk.authors}</span>
        <Link href={`${base}/submissions/${talk.number}`} className="link py-0.5">
          {t("editor.openAbstract", { number: talk.number })}
        </Link>
        {talk.presenterIds.map((id) => (
          <Link key={id} href={`${base}/manage/programme/speakers?person=${id}`} className="link py-0.5">
            {t("availability.of", { name: facts.people[id]?.name ?? "" })}
          </Link>
        ))}
      </p>
      <SelectField
        name="itemId"
        label={t("kinds.session")}
        options={sessionOptions(items, locale)}
        blank={t("editor.tray")}
        value={itemId}
        onChange={(event) => setItemId(event.target.value)}
      />
      {others.length > 0 && (
        <SelectField
          key={itemId}
          name="beforeId"
          label={t("editor.position")}
          blank={t("editor.last")}
          options={others.map(({ id }) => ({
            value: id,
            label: t("editor.before", { title: facts.talks[id]?.title ?? "" }),
          }))}
          defaultValue={(itemId === home?.id && home.talks[at + 1]?.id) || ""}
        />
      )}
      <TextField
        name="minutes"
        inputMode="numeric"
        label={t("editor.length")}
        placeholder={String(talk.minutes)}
        defaultValue={home?.talks[at]?.minutes ?? ""}
        optional
      />
    </EditDialog>
  );
}
