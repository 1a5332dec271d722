import { orNotFound } from "@/lib/core/errors/refusal";
import type { Html } from "@/lib/core/markup/html";
import { renderLine } from "@/lib/core/markup/html";
import { fullName } from "@/lib/core/text/names";
import { nameFields } from "@/lib/features/people/queries/records";
import { inIndexOrder } from "@/lib/features/people/schema";
import { inReview } from "@/lib/features/submissions/policy/reviewers";
import { submissionNumber } from "@/lib/features/submissions/schema/status";
import { inConflictWith } from "@/lib/platform/access/involvement";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import type { Person, Tx } from "@/lib/platform/db/client";
import { db, type Prisma } from "@/lib/platform/db/client";
import { mayConfigure } from "../policy/roles";

export type HiddenSubmission = { number: number; title: Html; deputy: string | null };

/** The submissions that a chair has a conflict with. Who chairs them instead is no secret from that chair. */
export function hiddenFromChair(scope: Scope): Prisma.SubmissionWhereInput {
  assertAllowed(mayConfigure(scope));
  return { ...inReview(scope.conference.id), ...inConflictWith(scope.personIds) };
}

export async function listHiddenSubmissions(scope: Scope): Promise<HiddenSubmission[]> {
  const select = { number: true, title: true, deputy: { select: { person: { select: nameFields } } } } as const;
  const rows = await db().submission.findMany({ where: hiddenFromChair(scope), select, orderBy: { number: "asc" } });
  return rows.map(({ number, title, deputy }) => ({
    number,
    title: renderLine(title),
    deputy: deputy && fullName(deputy.person),
  }));
}

export async function hasOtherChair({ conference, personIds }: Scope): Promise<boolean> {
  return (
    (await db().roleGrant.count({
      where: { role: "chair", person: { conferenceId: conference.id, id: { notIn: personIds } } },
    })) > 0
  );
}

/** Only authors and their co-authors are left out. Declared conflicts could tell the chair who was asked to review. */
export async function listPossibleDeputies(scope: Scope, number: number, tx: Tx = db()): Promise<Person[]> {
  const { id } = orNotFound(
    await tx.submission.findFirst({ where: { ...hiddenFromChair(scope), number: submissionNumber(number) } }),
  );
  const withAnAuthor = {
    state: "submitted",
    authors: { some: { person: { authorships: { some: { submissionId: id } } } } },
  } as const;
  return tx.person.findMany({
    where: {
      conferenceId: scope.conference.id,
      id: { notIn: scope.personIds },
      roles: { some: { role: { in: ["reviewer", "trackChair"] } } },
      authorships: { none: { submission: withAnAuthor } },
      submitted: { none: { id } },
    },
    orderBy: inIndexOrder(),
  });
}

/** No chair may be able to see the mail about these, so it does not wait for approval. */
export async function withDeputies(tx: Tx, conferenceId: string): Promise<Set<string>> {
  const deputies = await tx.deputy.findMany({ where: { submission: { conferenceId } } });
  return new Set(deputies.map(({ submissionId }) => submissionId));
}
