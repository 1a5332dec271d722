import { acceptedSubmissions } from "@/lib/platform/access/involvement";
import { db, type Prisma } from "@/lib/platform/db/client";

/** Authorships of accepted work that present it: those marked, or else the first. */
export const PRESENTING: Prisma.AuthorshipWhereInput = {
  submission: { state: "submitted", releasedDecision: "accepted" },
  OR: [{ isPresenter: true }, { position: 0, submission: { authors: { none: { isPresenter: true } } } }],
};

export function withoutPresenter(conferenceId: string): Prisma.SubmissionWhereInput {
  return {
    ...acceptedSubmissions(conferenceId),
    authors: { none: { ...PRESENTING, person: { registration: { status: "confirmed" } } } },
  };
}

export function countWithoutPresenter(conferenceId: string): Promise<number> {
  return db().submission.count({ where: withoutPresenter(conferenceId) });
}
