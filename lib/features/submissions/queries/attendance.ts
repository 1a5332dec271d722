import { acceptedSubmissions } from "@/lib/platform/access/publication";
import { db } from "@/lib/platform/db/client";
import { ATTENDANCE_UNCONFIRMED } from "../schema/presenters";

/** The numbers, among these submissions, of the accepted ones that someone has said they will present. */
export async function confirmedAmong(
  conferenceId: string,
  rows: { number: number; releasedDecision: string | null }[],
): Promise<Set<number>> {
  const numbers = rows.flatMap(({ number, releasedDecision }) => (releasedDecision === "accepted" ? number : []));
  const where = { ...acceptedSubmissions(conferenceId), number: { in: numbers }, NOT: ATTENDANCE_UNCONFIRMED };
  return new Set((await db().submission.findMany({ where, select: { number: true } })).map(({ number }) => number));
}
