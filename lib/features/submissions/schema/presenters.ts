import { ACCEPTED } from "@/lib/platform/access/publication";
import type { Prisma } from "@/lib/platform/db/client";

/** Where nobody is marked, as in older records, the first author presents. */
export function presentersOf<Author extends { isPresenter: boolean }>(authors: Author[]): Author[] {
  const marked = authors.filter(({ isPresenter }) => isPresenter);
  return marked.length > 0 ? marked : authors.slice(0, 1);
}

/** Authorships of accepted work that present it: those marked, or else the first. */
export const PRESENTING: Prisma.AuthorshipWhereInput = {
  submission: ACCEPTED,
  OR: [{ isPresenter: true }, { position: 0, submission: { authors: { none: { isPresenter: true } } } }],
};

/** Registering says that one is coming, so nobody has to confirm it a second time. */
const REGISTERED_PRESENTER = {
  ...PRESENTING,
  person: { registration: { status: { in: ["confirmed", "held", "pending"] } } },
} satisfies Prisma.AuthorshipWhereInput;

export const ATTENDANCE_UNCONFIRMED = {
  ...ACCEPTED,
  confirmedAt: null,
  authors: { none: REGISTERED_PRESENTER },
} satisfies Prisma.SubmissionWhereInput;
