import type { Scope } from "@/lib/platform/access/scope";
import { db, type Prisma } from "@/lib/platform/db/client";
import { chairedSubmissions } from "../policy/roles";
import { DECISIONS } from "../schema/input";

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
