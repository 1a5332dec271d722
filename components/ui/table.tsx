import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { ButtonLink } from "./button";
import { Link } from "./link";

/** A list's state, as it stands in the URL. */
export type ListQuery = Record<string, string | undefined>;

export type Column<Row> = {
  header: ReactNode;
  cell: (row: Row) => ReactNode;
  /** The `sort` value that orders by this column; with a leading "-", descending. */
  sort?: string;
  numeric?: boolean;
  /** Left out on a phone. */
  secondary?: boolean;
  className?: string;
};

export function withQuery(query: ListQuery, changes: ListQuery): string {
  const entries = Object.entries({ ...query, ...changes }).filter((entry): entry is [string, string] =>
    Boolean(entry[1]),
  );
  return `?${new URLSearchParams(entries)}`;
}

type Props<Row> = {
  label: string;
  columns: Column<Row>[];
  rows: Row[];
  rowKey: (row: Row) => string | number;
  query?: ListQuery;
};

export function Table<Row>({ label, columns, rows, rowKey, query = {} }: Props<Row>): ReactNode {
  const look = (column: Column<Row>): string =>
    `px-3 py-2.5 first:pl-4 last:pr-4 ${column.numeric ? "text-right tabular-nums" : "text-left"} ${column.secondary ? "max-md:hidden" : ""}`;
  const order = ({ sort }: Column<Row>): "ascending" | "descending" | undefined =>
    !sort ? undefined : query.sort === sort ? "ascending" : query.sort === `-${sort}` ? "descending" : undefined;
  const keyed = columns.map((column, position) => ({ ...column, position }));
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a table wider than the screen must scroll by keyboard too
    <section aria-label={label} tabIndex={0} className="relative overflow-x-auto rounded-lg border bg-card">
      <table className="w-full text-sm">
        <thead>
          <tr className="border-b text-xs text-muted">
            {keyed.map((column) => (
              <th
                key={column.position}
                scope="col"
                aria-sort={order(column)}
                className={`font-semibold whitespace-nowrap ${look(column)}`}
              >
                {column.sort ? (
                  <Link
                    href={withQuery(query, {
                      sort: order(column) === "ascending" ? `-${column.sort}` : column.sort,
                      page: undefined,
                    })}
                    className="inline-block min-w-6 py-1 hover:text-ink"
                  >
                    {column.header}
                    <span aria-hidden>{{ ascending: " ↑", descending: " ↓", none: "" }[order(column) ?? "none"]}</span>
                  </Link>
                ) : (
                  column.header
                )}
              </th>
            ))}
          </tr>
        </thead>
        <tbody className="divide-y">
          {rows.map((row) => (
            <tr key={rowKey(row)} className="align-baseline hover:bg-wash/50">
              {keyed.map((column) => (
                <td key={column.position} className={`${look(column)} ${column.className ?? ""}`}>
                  {column.cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

export function Pagination({
  list: { page, pages, total },
  query,
}: {
  list: { page: number; pages: number; total: number };
  query: ListQuery;
}): ReactNode {
  const t = useTranslations("ui");
  if (pages === 1) return null;
  const step = (to: number, label: string): ReactNode =>
    to >= 1 &&
    to <= pages && (
      <ButtonLink small href={withQuery(query, { page: String(to) })}>
        {label}
      </ButtonLink>
    );
  return (
    <nav aria-label={t("pages")} className="mt-4 flex items-center gap-2 text-sm text-muted">
      <p className="mr-auto">{t("pageOf", { page, pages, total })}</p>
      {step(page - 1, t("previous"))}
      {step(page + 1, t("next"))}
    </nav>
  );
}
