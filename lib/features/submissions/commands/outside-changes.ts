// Changes that are not made in the editor. Each also reaches the working copy, or the authors' next save would undo it.

import { normaliseEmail } from "@/lib/core/text/clean";
import { fullName } from "@/lib/core/text/names";
import type { Tx, WorkingCopy } from "@/lib/platform/db/client";
import type { Events } from "@/lib/platform/events/events";
import { type Content, type ContentAuthor, contentSchema } from "../schema/content";
import { lockSubmissions } from "./drafts";

/** No editor window can have this name. */
const OUTSIDE = "(outside)";

export const wasChangedOutside = (copy: WorkingCopy): boolean => copy.writer === OUTSIDE;

/** False for a copy that exists only to count outside changes. */
export const wasEditedHere = (copy: WorkingCopy | null): boolean =>
  copy !== null && !(wasChangedOutside(copy) && !copy.savedBy);

/** Puts `fields` into any unsent text. Open editors then find their revision stale, and merge. */
export async function outdateWorkingCopies(tx: Tx, ids: string[], fields: Partial<Content> = {}): Promise<void> {
  await tx.$executeRaw`INSERT INTO "WorkingCopy" AS copy ("submissionId", "revision", "writer", "savedBy", "savedAt")
    SELECT id, 1, ${OUTSIDE}, '', now() FROM unnest(${ids}::text[]) AS id
    ON CONFLICT ("submissionId") DO UPDATE SET
      "revision" = copy."revision" + 1,
      "writer" = excluded."writer",
      "content" = copy."content" || ${JSON.stringify(fields)}::text::jsonb`;
}

export async function setKind(tx: Tx, ids: string[], kindId: string): Promise<void> {
  await lockSubmissions(tx, ids);
  await tx.submission.updateMany({ where: { id: { in: ids } }, data: { kindId } });
  await outdateWorkingCopies(tx, ids, { kindId });
}

export async function setTrack(tx: Tx, ids: string[], trackId: string | null): Promise<void> {
  await lockSubmissions(tx, ids);
  await tx.submission.updateMany({ where: { id: { in: ids } }, data: { trackId } });
  await outdateWorkingCopies(tx, ids, { trackId: trackId ?? "" });
}

/** A name or address that the authors have typed differently stays as they typed it. */
function followPerson(author: ContentAuthor, { before, after }: Events["personChanged"]): ContentAuthor {
  const hasAddress = normaliseEmail(author.email) === (before.email ?? "");
  if (author.key !== before.id && !(before.email && hasAddress)) return author;
  return {
    ...author,
    key: after.id,
    ...(hasAddress && { email: after.email ?? "" }),
    ...(fullName(author) === fullName(before) && { givenName: after.givenName, familyName: after.familyName }),
  };
}

export async function updateWorkingCopyAuthors(tx: Tx, change: Events["personChanged"]): Promise<void> {
  const { before, after } = change;
  if (before.id === after.id && before.email === after.email && fullName(before) === fullName(after)) return;
  const ids = (await tx.authorship.findMany({ where: { personId: after.id } })).map(({ submissionId }) => submissionId);
  await lockSubmissions(tx, ids);
  for (const submissionId of ids) {
    const typed = (await tx.workingCopy.findUnique({ where: { submissionId } }))?.content;
    const authors = typed
      ? contentSchema.parse(typed).authors.map((author) => followPerson(author, change))
      : undefined;
    await outdateWorkingCopies(tx, [submissionId], { authors });
  }
}
