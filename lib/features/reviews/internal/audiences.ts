import { addressee, byPerson, idAmong, peopleAudience, withLink } from "@/lib/features/mail/queries/audiences";
import { withoutConflict } from "@/lib/features/submissions/policy/reviewers";
import { holdsRole } from "@/lib/platform/access/permission";
import { db, type Prisma } from "@/lib/platform/db/client";
import type { MailAudience, Recipient, Reminder } from "@/lib/platform/manifest/manifest";
import { AWAITED } from "../policy/roles";

async function reviewersOf(
  which: Prisma.ReviewWhereInput,
  submission: Prisma.SubmissionWhereInput,
  among?: string[],
): Promise<Recipient[]> {
  const reviews = await db().review.findMany({
    where: { AND: [which, { submission, reviewerId: idAmong(among) }] },
    select: { reviewer: addressee, submission: { select: { id: true, title: true } } },
    // By person first: an order that followed the submissions would tell a chair who reviews his own.
    orderBy: [{ reviewer: { serial: "asc" } }, { submission: { number: "asc" } }],
  });
  return byPerson(
    reviews.map((review) => [review.reviewer, review.submission]),
    true,
  );
}

export function lateReviewers(submission: Prisma.SubmissionWhereInput, among?: string[]): Promise<Recipient[]> {
  return reviewersOf(AWAITED, submission, among);
}

function assignedGroup(key: "assignedReviewers" | "lateReviewers", which: Prisma.ReviewWhereInput): MailAudience {
  return {
    key,
    label: `mail.audiences.${key}`,
    placeholders: ["titles"],
    isBySubmission: true,
    isConfidential: true,
    allowed: (scope) => holdsRole(scope, ["chair"], "errors.teamOnly"),
    recipients: (scope, among, within = {}) => reviewersOf(which, { AND: [withoutConflict(scope), within] }, among),
  };
}

export const REVIEWER_AUDIENCES: MailAudience[] = [
  peopleAudience("reviewers", { roles: { some: { role: "reviewer" } } }),
  assignedGroup("assignedReviewers", {}),
  assignedGroup("lateReviewers", AWAITED),
];

export const REVIEW_REMINDER: Reminder = {
  template: "mail.mails.reviewReminder",
  due: (conference) => conference.reviewDeadline,
  recipients: async ({ id, slug }, among) =>
    withLink(await lateReviewers({ conferenceId: id }, among), `/c/${slug}/review`),
};
