import { PRESENTING } from "@/lib/features/submissions/schema/presenters";
import { acceptedSubmissions } from "@/lib/platform/access/publication";
import { db, type Prisma } from "@/lib/platform/db/client";

export function withoutPresenter(conferenceId: string): Prisma.SubmissionWhereInput {
  return {
    ...acceptedSubmissions(conferenceId),
    authors: { none: { ...PRESENTING, person: { registration: { status: "confirmed" } } } },
  };
}

export function countWithoutPresenter(conferenceId: string): Promise<number> {
  return db().submission.count({ where: withoutPresenter(conferenceId) });
}
