// From the database to a bundle's records.

import type { Tx } from "@/lib/platform/db/client";
import { type ExportScope, type Relink, type Row, type Section, sparse } from "./section";
import { type Records, rowsOf, SECTIONS, tableOf, unlinked } from "./sections";

/** The bundle's name for each row id. */
export type Names = Map<string, string>;

export const namer =
  (names: Names): Relink =>
  (id) =>
    names.get(id) ?? unlinked(id);

function entryOf(section: Section, row: Row, exportScope: ExportScope, nameOf: Relink): Row {
  const links = Object.keys(section.links).map((field) => {
    const id = row[`${field}Id`];
    return [field, typeof id === "string" ? nameOf(id) : null];
  });
  const hidden = exportScope.isComplete ? [] : (section.secret ?? []).map((field) => [field, undefined]);
  const named = {
    ...(section.toBundle?.(row, exportScope) ?? row),
    ...section.relink?.(row, nameOf),
    ...Object.fromEntries([...links, ...hidden]),
  };
  return { ...(section.prefix && { id: nameOf(String(row.id)) }), ...sparse(section.fields, named) };
}

const collator = new Intl.Collator("en", { numeric: true });

/** Rows without an order of their own get one that is the same in every installation. */
function sorted(entries: Row[]): Row[] {
  const keyed = entries.map((entry) => ({ entry, key: JSON.stringify(Object.values(entry).slice(0, 3)) }));
  return keyed.sort((a, b) => collator.compare(a.key, b.key) || (a.key < b.key ? -1 : 1)).map(({ entry }) => entry);
}

/** Adds the names of the rows that it reads to `names`. */
export async function readRecords(tx: Tx, exportScope: ExportScope, names: Names): Promise<Records> {
  const read: [string, Section, Row[]][] = [];
  for (const [name, section] of Object.entries(SECTIONS)) {
    const { prefix, orderBy = prefix && { id: "asc" } } = section;
    const where = section.where ? section.where(exportScope) : { conferenceId: exportScope.conferenceId };
    const rows = where ? await tableOf(tx, section).findMany({ where, orderBy }) : [];
    if (section.complete) for (const [at, row] of rows.entries()) rows[at] = await section.complete(row);
    if (prefix) for (const [index, { id }] of rows.entries()) names.set(String(id), `${prefix}-${index + 1}`);
    read.push([name, section, rows]);
  }
  const records: Records = {};
  for (const [name, section, rows] of read) {
    const entries = rows.map((row) => entryOf(section, row, exportScope, namer(names)));
    if (!entries.some((entry) => Object.keys(entry).length > 0)) continue;
    records[name] = section.settingsOf ? entries[0] : section.prefix ? entries : sorted(entries);
  }
  return records;
}

export function peopleNamedIn(records: Records): Set<unknown> {
  return new Set(
    Object.entries(SECTIONS).flatMap(([name, { links }]) =>
      Object.keys(links).flatMap((field) =>
        links[field] === "people" ? rowsOf(records, name).map((row) => row[field]) : [],
      ),
    ),
  );
}
