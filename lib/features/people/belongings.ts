// The rows that belong to a person. Which tables hold them is read from PostgreSQL's catalogue, so that none is missed.
import type { MessageKey } from "@/lib/core/i18n/translate";
import type { Prisma, Tx } from "@/lib/platform/db/client";
import { type Column, identifier, referencesTo } from "@/lib/platform/db/references";

export type Treatment = {
  label: MessageKey;
  /** When a merge meets the same row on both people: drop the duplicate's, or refuse the merge. */
  twin: "drop" | "refuse";
  /** Whether the person may read every column, and so gets the whole row with their data. */
  download: boolean;
  /** When the account is deleted: delete the row, keep it, or keep it and the person's name with it. */
  erase: "delete" | "keep" | "keepNamed";
};

const CAUTIOUS: Treatment = { label: "people.holds.other", twin: "refuse", download: false, erase: "keepNamed" };
const own = (label: MessageKey): Treatment => ({ label, twin: "drop", download: true, erase: "delete" });

/** A table that is missing here is treated cautiously, and fails a test until someone has decided. */
export const TREATMENTS: Partial<Record<Prisma.ModelName, Treatment>> = {
  RoleGrant: own("people.holds.roles"),
  Invitation: own("people.holds.invitations"),
  CommitteeMember: { ...own("people.holds.committees"), erase: "keepNamed" },
  Mail: { ...own("people.holds.mail"), download: false },
  Authorship: { label: "people.holds.authorships", twin: "refuse", download: true, erase: "keepNamed" },
  Submission: { label: "people.holds.submissions", twin: "refuse", download: false, erase: "keep" },
  Review: { label: "people.holds.reviews", twin: "refuse", download: true, erase: "keep" },
  Conflict: { ...own("people.holds.reviewing"), download: false },
  // Deleting the profile would take the committee's discussions with it.
  ReviewerProfile: { ...own("people.holds.reviewing"), erase: "keep" },
  ReviewComment: { ...own("people.holds.reviewing"), erase: "keep" },
  SubReviewRequest: own("people.holds.reviewing"),
  PairRule: { ...own("people.holds.reviewing"), download: false },
  AssignmentProposal: { ...own("people.holds.reviewing"), download: false },
  ProposedPair: { ...own("people.holds.reviewing"), download: false },
  ReviewerTopic: own("people.holds.reviewing"),
  Bid: own("people.holds.reviewing"),
  SpeakerProfile: own("site.speakers.profile"),
  ProgrammeItem: { label: "people.holds.chairing", twin: "refuse", download: false, erase: "keepNamed" },
  Availability: own("programme.availability.title"),
  Registration: { label: "people.holds.registration", twin: "refuse", download: true, erase: "keep" },
};

export const PERSON_ID: Column = { table: "Person", column: "id" };

export function treatmentOf({ table }: Column): Treatment {
  return TREATMENTS[table as Prisma.ModelName] ?? CAUTIOUS;
}

/** Every column that holds a person's id, also by way of another table. */
export async function personColumns(tx: Tx, target = PERSON_ID): Promise<Column[]> {
  const columns: Column[] = [];
  for (const column of await referencesTo(tx, target)) columns.push(column, ...(await personColumns(tx, column)));
  return columns;
}

export async function countRows(tx: Tx, { table, column }: Column, personId: string): Promise<number> {
  const [row] = await tx.$queryRaw<{ count: number }[]>`
    SELECT count(*)::int AS count FROM ${identifier(table)} WHERE ${identifier(column)} = ${personId}`;
  return row?.count ?? 0;
}

export async function readRows(tx: Tx, { table, column }: Column, personId: string): Promise<unknown[]> {
  const rows = await tx.$queryRaw<{ content: unknown }[]>`
    SELECT to_jsonb(t) AS content FROM ${identifier(table)} t WHERE ${identifier(column)} = ${personId}`;
  return rows.map(({ content }) => content);
}

export async function deleteRows(tx: Tx, { table, column }: Column, personId: string): Promise<void> {
  await tx.$executeRaw`DELETE FROM ${identifier(table)} WHERE ${identifier(column)} = ${personId}`;
}
