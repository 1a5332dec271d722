import { useTranslations } from "next-intl";
import type { ComponentProps, ReactNode } from "react";
import { type Column, Table } from "@/components/ui/table";
import { TickedPeople } from "./ticked-rows";

type Props<Row> = ComponentProps<typeof Table<Row>> & {
  mayWrite: boolean;
  personOf: (row: Row) => { id: string; name: string };
};

/** A table of people, whose rows can be ticked in order to write to them. */
export function PeopleTable<Row>({ mayWrite, personOf, columns, ...table }: Props<Row>): ReactNode {
  const t = useTranslations("mail.write");
  if (!mayWrite) return <Table {...table} columns={columns} />;
  const look = "size-4 align-middle";
  const boxes: Column<Row> = {
    header: <input type="checkbox" name="everyone" aria-label={t("tickAll")} className={look} />,
    cell: (row) => (
      <input
        type="checkbox"
        name="people"
        value={personOf(row).id}
        aria-label={t("tick", { name: personOf(row).name })}
        className={look}
      />
    ),
    className: "w-8",
  };
  return (
    <TickedPeople key={table.rows.map(table.rowKey).join()}>
      <Table {...table} columns={[boxes, ...columns]} />
    </TickedPeople>
  );
}
