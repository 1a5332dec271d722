import { v7 } from "uuid";
import { z } from "zod";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, notPossible } from "@/lib/core/errors/refusal";
import { decodeSheet } from "@/lib/core/sheets/encoding";
import type { Work } from "@/lib/core/solvers/affinity";
import { fold } from "@/lib/core/text/clean";
import { mayReview } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { acquireLock, db, transact } from "@/lib/platform/db/client";
import type { ListedWork } from "../internal/publication-list";
import { readPublicationList } from "../internal/publication-list";
import { assertMayChange } from "../policy/roles";
import { ownMemberId } from "../queries/lookups";
import { ensureProfiles } from "./rows";

export const MOST_PUBLICATIONS = 500;
const MOST_MEGABYTES = 5;

export const publicationsInput = z.object({
  text: z
    .string()
    .max(MOST_MEGABYTES * 2 ** 20)
    .default(""),
});

async function textOf(file: unknown): Promise<string> {
  if (!(file instanceof File) || file.size === 0) return "";
  if (file.size > MOST_MEGABYTES * 2 ** 20) throw invalidField("file", "errors.fileTooBig", { max: MOST_MEGABYTES });
  const bytes = new Uint8Array(await file.arrayBuffer());
  const { fileTypeFromBuffer } = await import("file-type");
  if (!/\.(bib|bibtex|txt)$/i.test(file.name) || (await fileTypeFromBuffer(bytes).catch(() => undefined)))
    throw invalidField("file", "reviews.publications.otherFormat");
  return decodeSheet(bytes).text;
}

const keyOf = ({ title }: Work): string => fold(title).replace(/[^\p{L}\p{N}]/gu, "");

/** A title that is there already is kept once, with whichever has more to say. */
export async function addPublications(
  scope: Scope,
  input: unknown,
): Promise<Record<"added" | "known" | "untitled", number>> {
  assertMayChange(scope, mayReview(scope));
  const { text, file } = parseInput(publicationsInput.extend({ file: z.unknown().optional() }), input);
  const listed = [...readPublicationList(text, "text"), ...readPublicationList(await textOf(file), "file")];
  const works = listed.filter(({ title }) => title);
  if (works.length === 0) throw invalidField("text", "reviews.publications.nothing");

  return transact(async (tx) => {
    const reviewerId = await ownMemberId(tx, scope);
    await acquireLock(tx, `publications ${reviewerId}`);
    await ensureProfiles(tx, [reviewerId]);
    const stored = await tx.publication.findMany({
      where: { reviewerId },
      omit: { id: true, reviewerId: true },
      orderBy: { id: "asc" },
    });
    const all = new Map<string, ListedWork>();
    for (const work of [...stored, ...works]) {
      const { body, year, authors } = all.get(keyOf(work)) ?? work;
      all.set(keyOf(work), {
        title: work.title,
        body: work.body.length > body.length ? work.body : body,
        year: work.year ?? year,
        authors: work.authors.length > 0 ? work.authors : authors,
      });
    }
    if (all.size > MOST_PUBLICATIONS)
      throw invalidField("text", "reviews.publications.tooMany", { max: MOST_PUBLICATIONS });
    await tx.publication.deleteMany({ where: { reviewerId } });
    await tx.publication.createMany({ data: [...all.values()].map((work) => ({ ...work, id: v7(), reviewerId })) });
    const added = Math.max(0, all.size - stored.length);
    return { added, known: works.length - added, untitled: listed.length - works.length };
  });
}

/** Without an id, all of the actor's. */
export async function removePublications(scope: Scope, id: string | null): Promise<void> {
  assertMayChange(scope, mayReview(scope));
  const { count } = await db().publication.deleteMany({
    where: { reviewerId: await ownMemberId(db(), scope), id: id ?? undefined },
  });
  if (id !== null && count === 0) throw notPossible("errors.stale");
}
