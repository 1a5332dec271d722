import { type BookPage, db, type Tx } from "@/lib/platform/db/client";
import type { Settings } from "../schema/settings";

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
