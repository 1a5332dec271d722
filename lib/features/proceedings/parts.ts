// Which parts the book has, and in what order.

import { parseInput } from "@/lib/core/errors/parse";
import { found, refuseIfStale } from "@/lib/core/errors/refusal";
import { afterMoving } from "@/lib/features/conferences/lists";
import type { Scope } from "@/lib/platform/access/scope";
import { demand } from "@/lib/platform/access/verdict";
import { type BookPage, db, type Tx } from "@/lib/platform/db/client";
import { mayEditBook } from "./policy";
import { ownPageInput } from "./schema";
import { editBook, readSettings, type Settings } from "./settings";

export const PART_NAMES = [
  ...["cover", "overview", "places", "title", "imprint", "preface", "committees", "contents", "programme"],
  ...["invited", "talk", "poster", "authors", "keywords", "participants", "sponsors"],
] as const satisfies string[];

export type PartName = (typeof PART_NAMES)[number];
export type Part = { key: string; isPrinted: boolean } & ({ name: PartName } | { name: "own"; page: BookPage });

/** Parts that the stored order does not know come last. */
export async function readParts(conferenceId: string, settings: Settings, tx: Tx = db()): Promise<Part[]> {
  const pages = await tx.bookPage.findMany({ where: { conferenceId }, orderBy: { id: "asc" } });
  const isPrinted = (key: string): boolean => !settings.omitted.includes(key);
  const parts: Part[] = [
    ...PART_NAMES.map((name) => ({ key: name, name, isPrinted: isPrinted(name) })),
    ...pages.map((page) => ({ key: page.id, name: "own" as const, page, isPrinted: isPrinted(page.id) })),
  ];
  const rank = ({ key }: Part): number =>
    settings.parts.includes(key) ? settings.parts.indexOf(key) : settings.parts.length;
  return parts.sort((a, b) => rank(a) - rank(b));
}

export async function listParts(scope: Scope): Promise<Part[]> {
  demand(mayEditBook(scope));
  return readParts(scope.conference.id, await readSettings(scope.conference.id));
}

function editParts(
  scope: Scope,
  key: string | null,
  work: (tx: Tx, keys: string[], settings: Settings) => Promise<Partial<Settings>>,
): Promise<void> {
  return editBook(scope, "proceedings.audit.partsChanged", async (tx, settings) => {
    const keys = (await readParts(scope.conference.id, settings, tx)).map((part) => part.key);
    if (key !== null) found(keys.find((known) => known === key));
    return work(tx, keys, settings);
  });
}

export function movePart(scope: Scope, key: string, step: number): Promise<void> {
  return editParts(scope, key, async (_, keys) => ({ parts: afterMoving(keys, key, step) }));
}

export function choosePart(scope: Scope, key: string, isPrinted: boolean): Promise<void> {
  return editParts(scope, key, async (_tx, _keys, { omitted }) => ({
    omitted: [...omitted.filter((other) => other !== key), ...(isPrinted ? [] : [key])],
  }));
}

/** A new page goes after the preface. */
export function saveOwnPage(scope: Scope, id: string | null, input: unknown): Promise<void> {
  return editParts(scope, id, async (tx, keys) => {
    const { version, ...data } = parseInput(ownPageInput, input);
    if (id) {
      refuseIfStale(
        await tx.bookPage.updateMany({
          where: { id, version: version ?? 0 },
          data: { ...data, version: { increment: 1 } },
        }),
      );
      return {};
    }
    const page = await tx.bookPage.create({ data: { ...data, conferenceId: scope.conference.id } });
    return { parts: keys.toSpliced(keys.indexOf("preface") + 1, 0, page.id) };
  });
}

export function removeOwnPage(scope: Scope, id: string): Promise<void> {
  return editParts(scope, id, async (tx) => {
    await tx.bookPage.deleteMany({ where: { id } });
    return {};
  });
}
