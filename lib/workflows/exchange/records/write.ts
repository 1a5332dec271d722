// From a bundle's records to the database.

import { randomBytes } from "node:crypto";
import { isOutage } from "@/lib/core/errors/outage";
import { invalidField } from "@/lib/core/errors/refusal";
import type { Prisma, Tx } from "@/lib/platform/db/client";
import { log } from "@/lib/platform/settings/log";
import { loadFiles, loadRows } from "./load";
import { defaultOf, type Relink, type Row, type Section } from "./section";
import { type Records, rowsOf, tableOf } from "./sections";

export type Writing = { tx: Tx; conferenceId: string; records: Records | undefined; relink: Relink };

const fresh = (): string => randomBytes(12).toString("base64url");

/** Unique in a whole installation. A copy beside its original gets new ones. */
const UNIQUE: Record<string, string> = { registrations: "ticket", certificates: "code" };

function columnsOf(name: string, section: Section, entry: Row, { conferenceId, relink }: Writing): Row {
  const row: Row = { ...entry, ...section.relink?.(entry, relink) };
  for (const [field, list] of Object.entries(section.links)) {
    if (typeof row[field] === "string") row[`${field}Id`] = relink(row[field], list);
    delete row[field];
  }
  if (section.prefix) row.id = relink(String(entry.id), name);
  if (!section.where || section.hasConferenceId) row.conferenceId = conferenceId;
  return section.toColumns?.(row, conferenceId) ?? row;
}

async function writeBatch(tx: Tx, name: string, section: Section, data: Row[]): Promise<void> {
  const table = tableOf(tx, section);
  const column = UNIQUE[name];
  if (column) {
    const where = { [column]: { in: data.map((row) => row[column]) } };
    const taken = new Set((await table.findMany({ where, select: { [column]: true } })).map((row) => row[column]));
    for (const row of data) if (taken.has(row[column])) row[column] = fresh();
  }
  try {
    const model = section.model.replace(/^./, (first) => first.toUpperCase()) as Prisma.ModelName;
    await (model === "StoredFile" ? loadFiles(tx, data) : loadRows(tx, model, data));
  } catch (err) {
    if (isOutage(err)) throw err;
    log().debug({ err }, "the database refused a bundle's rows");
    const rule = /constraint[^"`]*["`]+(\w+)/.exec(String(err))?.[1] ?? section.model;
    throw invalidField(`records.${name}`, "bundle.breaksRule", { rule });
  }
}

export async function writeRecords(writing: Writing, sections: Record<string, Section>): Promise<void> {
  const { tx, records } = writing;
  for (const [name, section] of Object.entries(sections)) {
    const entries = rowsOf(records, name);
    const isNeeded = name === "call" || section.settingsOf?.some((child) => rowsOf(records, child).length > 0);
    if (entries.length === 0 && isNeeded)
      entries.push(Object.fromEntries(Object.entries(section.fields).map(([field, one]) => [field, defaultOf(one)])));
    const size = name === "files" ? 1 : 10_000;
    for (let at = 0; at < entries.length; at += size) {
      const data = entries.slice(at, at + size).map((entry) => columnsOf(name, section, entry, writing));
      await writeBatch(tx, name, section, data);
    }
  }
}
