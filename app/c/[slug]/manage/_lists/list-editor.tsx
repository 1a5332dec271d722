import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { FormDialog } from "@/components/shell/form-dialog";
import { RowTools } from "@/components/shell/row-tools";
import { Row, Rows } from "@/components/shell/rows";
import { TextArea } from "@/components/ui/fields";
import { Section } from "@/components/ui/section";
import type { ListName } from "@/lib/features/conferences/commands/list-rules";
import { addMany, move, remove, save } from "./actions";

type Props<Item> = {
  slug: string;
  list: ListName;
  items: Item[];
  describe: (item: Item) => { name: string; note?: ReactNode };
  /** For editing an item, or without one for adding. */
  fields: (item?: Item) => ReactNode;
};

export function ListEditor<Item extends { id: string }>({
  slug,
  list,
  items,
  describe,
  fields,
}: Props<Item>): ReactNode {
  const t = useTranslations();
  const wide = list === "pages";
  const dialog = { small: true, wide, title: t(`conferences.lists.${list}.add`) };
  const add =
    list === "topics" || list === "tracks" ? (
      <FormDialog {...dialog} action={addMany.bind(null, slug, list)}>
        <TextArea name="names" rows={8} label={t(`conferences.lists.${list}.title`)} hint={t("ui.onePerLine")} />
      </FormDialog>
    ) : (
      <FormDialog {...dialog} action={save.bind(null, slug, list, null)}>
        {fields()}
      </FormDialog>
    );
  return (
    <Section title={t(`conferences.lists.${list}.title`)} lead={t(`conferences.lists.${list}.lead`)} actions={add}>
      <Rows>
        {items.map((item, index) => {
          const { name, note } = describe(item);
          return (
            <Row key={item.id} title={name} note={note}>
              <RowTools
                name={name}
                wide={wide}
                save={save.bind(null, slug, list, item.id)}
                remove={remove.bind(null, slug, list, item.id)}
                warning={t(`conferences.lists.${list}.warning`)}
                order={{ move: move.bind(null, slug, list, item.id), index, count: items.length }}
              >
                {fields(item)}
              </RowTools>
            </Row>
          );
        })}
      </Rows>
    </Section>
  );
}
