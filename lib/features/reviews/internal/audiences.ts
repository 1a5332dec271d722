import { addressee, byPerson, peopleAudience, withLink } from "@/lib/features/mail/queries/audiences";
import { withoutConflict } from "@/lib/features/submissions/policy/reviewers";
import { holdsRole, REVIEWING_ROLES } from "@/lib/platform/access/permission";
import { db, type Prisma } from "@/lib/platform/db/client";
import type { MailAudience, Recipient, Reminder } from "@/lib/platform/manifest/manifest";
import { OPEN_FOR_REVIEWS } from "../policy/roles";

export async function lateReviewers(submission: Prisma.SubmissionWhereInput): Promise<Recipient[]> {
  const reviews = await db().review.findMany({
    where: {
      submittedAt: null,
      OR: [{ isExternal: true }, { reviewer: { roles: { some: { role: { in: REVIEWING_ROLES } } } } }],
      submission: {
        ...submission,
        state: "submitted",
        ...OPEN_FOR_REVIEWS,
      },
    },
    select: { reviewer: addressee, submission: { select: { id: true, title: true } } },
    orderBy: { submission: { number: "asc" } },
  });
  return byPerson(
    reviews.map((review) => [review.reviewer, review.submission]),
    true,
  );
}

export const REVIEWER_AUDIENCES: MailAudience[] = [
  peopleAudience("reviewers", { roles: { some: { role: "reviewer" } } }),
  {
    key: "lateReviewers",
    label: "mail.audiences.lateReviewers",
    placeholders: ["titles"],
    allowed: (scope) => holdsRole(scope, ["chair"], "errors.teamOnly"),
    recipients: (scope) => lateReviewers(withoutConflict(scope)),
  },
];

export const REVIEW_REMINDER: Reminder = {
  template: "mail.mails.reviewReminder",
  due: (conference) => conference.reviewDeadline,
  recipients: async ({ id, slug }) => withLink(await lateReviewers({ conferenceId: id }), `/c/${slug}/review`),
};
