import { ownedBy } from "@/lib/platform/access/involvement";
import type { Tx } from "@/lib/platform/db/client";
import { Prisma } from "@/lib/platform/db/client";
import { identifier } from "@/lib/platform/db/references";
import type { Events } from "@/lib/platform/events/events";
import { deleteFiles } from "@/lib/platform/files/store";
import { deleteDrafts } from "./drafts";

const COPIES = ["SubmissionVersion", "WorkingCopy", "SpareCopy", "PendingEdit"] as const;

/** For a deleted account: its drafts go, as does unsent work that nobody else can reach, and its address leaves every copy. */
export async function eraseAuthor(tx: Tx, { conference, personId }: Events["personErasing"]): Promise<void> {
  const { email } = await tx.person.findUniqueOrThrow({ where: { id: personId } });
  await deleteDrafts(tx, { submitterId: personId });

  const another = { id: { not: personId }, email: { not: null } };
  const submission = {
    ...ownedBy([personId]),
    enteredByTeam: false,
    authors: { none: { person: another } },
    NOT: { submitter: another },
  };
  await tx.spareCopy.deleteMany({ where: { submission } });
  await tx.workingCopy.updateMany({ where: { submission }, data: { content: Prisma.DbNull } });
  const unsent = await tx.submissionFile.findMany({ where: { submission, isCurrent: false, wasSentIn: false } });
  await deleteFiles(
    tx,
    unsent.map(({ fileId }) => fileId),
  );

  // An import's notes may quote the byline.
  await tx.$executeRaw`UPDATE "ImportRecord" SET "notes" = (
      SELECT coalesce(jsonb_agg(note ORDER BY place), '[]') FROM jsonb_array_elements("notes") WITH ORDINALITY AS listed (note, place)
      WHERE strpos(lower(note->>'detail'), ${email}) = 0)
    WHERE "submissionId" IN (SELECT "id" FROM "Submission" WHERE "conferenceId" = ${conference.id})
      AND strpos(lower("notes"::text), ${email}) > 0`;
  for (const table of COPIES) {
    await tx.$executeRaw`UPDATE ${identifier(table)} SET "content" = jsonb_set("content", '{authors}', (
        SELECT jsonb_agg(CASE WHEN lower(author->>'email') = ${email} THEN author || '{"email": ""}' ELSE author END ORDER BY place)
        FROM jsonb_array_elements("content"->'authors') WITH ORDINALITY AS byline (author, place)))
      WHERE "submissionId" IN (SELECT "id" FROM "Submission" WHERE "conferenceId" = ${conference.id})
        AND strpos(lower("content"->>'authors'), ${email}) > 0`;
  }
}
