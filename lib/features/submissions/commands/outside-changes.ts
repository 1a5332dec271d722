// Changes that are not made in the editor. Each also reaches the working copy, or the authors' next save would undo it.

import { normaliseEmail } from "@/lib/core/text/clean";
import { fullName } from "@/lib/core/text/names";
import { Prisma, type Tx } from "@/lib/platform/db/client";
import type { Events } from "@/lib/platform/events/events";
import { keepSpare } from "../internal/spare-copies";
import { type Content, type ContentAuthor, contentSchema } from "../schema/content";
import { OUTSIDE } from "../schema/outside";
import { lockSubmissions } from "./drafts";

/** Puts `fields` into any unsent text. Open editors then find their revision stale, and merge. */
export async function outdateWorkingCopies(tx: Tx, ids: string[], fields: Partial<Content> = {}): Promise<void> {
  await tx.$executeRaw`INSERT INTO "WorkingCopy" AS copy ("submissionId", "revision", "writer", "savedBy", "savedAt")
    SELECT id, 1, ${OUTSIDE}, '', now() FROM unnest(${ids}::text[]) AS id
    ON CONFLICT ("submissionId") DO UPDATE SET
      "revision" = copy."revision" + 1,
      "writer" = excluded."writer",
      "content" = copy."content" || ${JSON.stringify(fields)}::text::jsonb`;
}

/** Keeps, as a spare copy, any unsent text in which the authors had made a choice of their own that is about to give way. */
async function keepOverruled(tx: Tx, ids: string[], field: "kindId" | "trackId", value: string): Promise<void> {
  const where = { submissionId: { in: ids }, content: { not: Prisma.DbNull } };
  for (const copy of await tx.workingCopy.findMany({
    where,
    include: { submission: { select: { kindId: true, trackId: true } } },
  })) {
    const content = contentSchema.parse(copy.content);
    if (![value, copy.submission[field] ?? ""].includes(content[field]))
      await keepSpare(tx, copy.submissionId, content, copy.savedBy);
  }
}

async function changePendingEdits(tx: Tx, ids: string[], fields: Partial<Content>): Promise<void> {
  await tx.$executeRaw`UPDATE "PendingEdit" SET "content" = "content" || ${JSON.stringify(fields)}::text::jsonb
    WHERE "submissionId" = ANY(${ids}::text[])`;
}

export async function setKind(tx: Tx, ids: string[], kindId: string): Promise<void> {
  await lockSubmissions(tx, ids);
  await keepOverruled(tx, ids, "kindId", kindId);
  await tx.submission.updateMany({ where: { id: { in: ids } }, data: { kindId } });
  await outdateWorkingCopies(tx, ids, { kindId });
  await changePendingEdits(tx, ids, { kindId });
}

export async function setTrack(tx: Tx, ids: string[], trackId: string | null): Promise<void> {
  await lockSubmissions(tx, ids);
  await keepOverruled(tx, ids, "trackId", trackId ?? "");
  await tx.submission.updateMany({ where: { id: { in: ids } }, data: { trackId } });
  await outdateWorkingCopies(tx, ids, { trackId: trackId ?? "" });
  await changePendingEdits(tx, ids, { trackId: trackId ?? "" });
}

/** A name or address that the authors have typed differently stays as they typed it. */
function followPerson(author: ContentAuthor, { before, after }: Events["personChanged"]): ContentAuthor {
  const hasAddress = normaliseEmail(author.email) === (before.email ?? "");
  if (author.key !== before.id && !(before.email && hasAddress)) return author;
  return {
    ...author,
    key: after.id,
    ...(hasAddress && { email: after.email ?? "" }),
    ...(author.givenName === before.givenName && { givenName: after.givenName }),
    ...(author.familyName === before.familyName && { familyName: after.familyName }),
    ...(fullName(author) === fullName(before) && { givenName: after.givenName, familyName: after.familyName }),
  };
}

export async function updateWorkingCopyAuthors(tx: Tx, change: Events["personChanged"]): Promise<void> {
  const { before, after } = change;
  if (before.id === after.id && before.email === after.email && fullName(before) === fullName(after)) return;
  // A declined or waiting edit may name someone who is not on the byline.
  const naming = { content: { path: ["authors"], array_contains: [{ key: before.id }] } };
  const OR = [{ authors: { some: { personId: after.id } } }, { pendingEdit: naming }, { workingCopy: naming }];
  const { conferenceId } = await tx.person.findUniqueOrThrow({ where: { id: after.id } });
  const ids = (await tx.submission.findMany({ where: { conferenceId, OR }, select: { id: true } })).map(({ id }) => id);
  await lockSubmissions(tx, ids);
  const followed = (stored: unknown): Partial<Content> =>
    stored ? { authors: contentSchema.parse(stored).authors.map((author) => followPerson(author, change)) } : {};
  for (const id of ids) {
    const { workingCopy, pendingEdit } = await tx.submission.findUniqueOrThrow({
      where: { id },
      select: { workingCopy: true, pendingEdit: true },
    });
    await outdateWorkingCopies(tx, [id], followed(workingCopy?.content));
    if (pendingEdit) await changePendingEdits(tx, [id], followed(pendingEdit.content));
  }
}
