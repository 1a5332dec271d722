import { mayMail, visibleMail } from "@/lib/features/mail/policy";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type Prisma } from "@/lib/platform/db/client";
import { chairedSubmissions } from "../policy/roles";
import { DECISIONS } from "../schema/input";
import { findChaired } from "./lookups";

export function unreleased(scope: Scope): Prisma.SubmissionWhereInput {
  const differs = DECISIONS.map((decision) => ({
    decision,
    OR: [{ releasedDecision: null }, { releasedDecision: { not: decision } }, { decidedKindId: { not: null } }],
  }));
  return { ...chairedSubmissions(scope), OR: differs };
}

export function countUnreleased(scope: Scope): Promise<number> {
  return db().submission.count({ where: unreleased(scope) });
}

export async function countHeldMailAbout(scope: Scope, number: string | number): Promise<number> {
  const { id: submissionId } = await findChaired(db(), scope, number);
  if (!mayMail(scope).ok) return 0;
  const template = { in: ["reviews.mails.decision", "reviews.mails.correction"] };
  return db().mail.count({ where: { AND: [await visibleMail(scope), { submissionId, template, status: "held" }] } });
}
