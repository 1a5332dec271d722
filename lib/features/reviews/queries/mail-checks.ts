import { plainLine } from "@/lib/core/markup/html";
import type { MailCheck } from "@/lib/features/mail/queries/checks";
import {
  mailChecker,
  NO_LONGER_TRUE,
  NOT_CONCERNED,
  personIdsOf,
  submissionIdsOf,
  WITHDRAWN,
} from "@/lib/features/mail/queries/checks";
import { mailFacts } from "@/lib/features/mail/schema";
import { inReview } from "@/lib/features/submissions/policy/reviewers";
import type { Mail, Prisma, Tx } from "@/lib/platform/db/client";
import { findConflicts } from "../internal/conflicts/conflict-map";
import { decisionRecipients, decisionValues, forDecisionMail } from "../internal/decision-mail";
import { AWAITED, onCommittee, REVIEWER_HAS_ACCESS } from "../policy/roles";
import { mayRespond } from "../policy/visibility";
import { pairKey } from "../schema/pairs";
import { readReviewSettings } from "./settings";

const checkDecision: MailCheck = async (tx, mails, conference) => {
  const rows = await tx.submission.findMany({
    where: { id: { in: submissionIdsOf(mails) } },
    include: forDecisionMail,
  });
  const byId = new Map(rows.map((row) => [row.id, row]));
  const { form } = await readReviewSettings(conference.id, tx);
  return (mail) => {
    const row = byId.get(mail.submissionId ?? "");
    if (row?.state !== "submitted") return WITHDRAWN;
    if (!decisionRecipients(row).some(({ id }) => id === mail.personId)) return NOT_CONCERNED;
    const { decision = row.releasedDecision, namesKind } = mailFacts.parse(mail.facts);
    if (decision !== row.releasedDecision) return NO_LONGER_TRUE;
    if (row.decision !== row.releasedDecision || row.decidedKindId) return { waits: "mail.outdated.decision" };
    const { decision: words = "", ...values } = decisionValues(conference, form, row, namesKind);
    return { values: { ...values, ...(namesKind !== undefined && { decision: words }) } };
  };
};

/** The titles, by pair, of the reviews that the mails speak of and that match `where`. */
async function titlesOf(
  tx: Tx,
  mails: Mail[],
  where: Prisma.ReviewWhereInput,
): Promise<(mail: Mail, submissionId?: string) => string | undefined> {
  const reviews = await tx.review.findMany({
    where: { ...where, reviewerId: { in: personIdsOf(mails) }, submissionId: { in: submissionIdsOf(mails) } },
    select: { reviewerId: true, submissionId: true, submission: { select: { title: true } } },
  });
  const titles = new Map(reviews.map((review) => [pairKey(review), plainLine(review.submission.title)]));
  return (mail, submissionId = mail.submissionId ?? "") =>
    titles.get(pairKey({ submissionId, reviewerId: mail.personId ?? "" }));
}

/** For a mail that is true while at least one of the reviews that it speaks of matches. */
function whileReview(where: Prisma.ReviewWhereInput): MailCheck {
  return async (tx, mails) => {
    const titleOf = await titlesOf(tx, mails, where);
    return (mail) => {
      const [submissionId, ...alsoAbout] = submissionIdsOf([mail]).filter((id) => titleOf(mail, id) !== undefined);
      return submissionId
        ? { submissionId, alsoAbout, values: { title: titleOf(mail, submissionId) ?? "" } }
        : NOT_CONCERNED;
    };
  };
}

const checkNotNeeded: MailCheck = async (tx, mails) => {
  const titleOf = await titlesOf(tx, mails, AWAITED);
  return (mail) => (titleOf(mail) === undefined ? {} : NO_LONGER_TRUE);
};

const checkRequestApproved: MailCheck = async (tx, mails, conference) => {
  const rows = await tx.submission.findMany({
    where: { ...inReview(conference.id), id: { in: submissionIdsOf(mails) } },
    select: { id: true },
  });
  return (mail) => (rows.some(({ id }) => id === mail.submissionId) ? {} : WITHDRAWN);
};

const checkBid: MailCheck = async (tx, mails, conference) => {
  const { biddingOpen } = await readReviewSettings(conference.id, tx);
  const members = await tx.person.findMany({
    where: { ...onCommittee(conference.id), id: { in: personIdsOf(mails) } },
    select: { id: true },
  });
  return (mail) =>
    !biddingOpen ? NO_LONGER_TRUE : members.some(({ id }) => id === mail.personId) ? {} : NOT_CONCERNED;
};

const checkRespond: MailCheck = async (tx, mails, conference) => {
  const settings = await readReviewSettings(conference.id, tx);
  const rows = await tx.submission.findMany({
    where: { id: { in: submissionIdsOf(mails) }, reviews: { some: { submittedAt: { not: null } } } },
    select: { id: true, title: true, state: true, releasedDecision: true, authors: { select: { personId: true } } },
  });
  const byId = new Map(rows.map((row) => [row.id, row]));
  return (mail) => {
    const row = byId.get(mail.submissionId ?? "");
    if (!row || !mayRespond(settings, row).ok) return NO_LONGER_TRUE;
    return row.authors.some(({ personId }) => personId === mail.personId)
      ? { values: { title: plainLine(row.title) } }
      : NOT_CONCERNED;
  };
};

function whileDeputy(wanted: boolean): MailCheck {
  return async (tx, mails) => {
    const rows = await tx.submission.findMany({
      where: { id: { in: submissionIdsOf(mails) }, state: "submitted" },
      select: { id: true, title: true, deputy: true },
    });
    return (mail) => {
      const row = rows.find(({ id }) => id === mail.submissionId);
      if (!row) return WITHDRAWN;
      return (row.deputy?.personId === mail.personId) === wanted
        ? { values: { title: plainLine(row.title) } }
        : NO_LONGER_TRUE;
    };
  };
}

/** A review that its authors have read outlasts a conflict which they bring about, but its writer has no part in the discussion. */
const checkDiscussed: MailCheck = async (tx, mails, conference) => {
  const check = await whileReview({ ...REVIEWER_HAS_ACCESS, submission: { state: "submitted" } })(
    tx,
    mails,
    conference,
  );
  const people = await tx.person.findMany({ where: { id: { in: personIdsOf(mails) } } });
  const conflicts = await findConflicts(tx, conference.id, people, { id: { in: submissionIdsOf(mails) } });
  return (mail) =>
    conflicts.get(pairKey({ submissionId: mail.submissionId ?? "", reviewerId: mail.personId ?? "" }))?.isSuggested ===
    false
      ? NOT_CONCERNED
      : check(mail);
};

export const checkReviewMail = mailChecker<"reviews">({
  "reviews.mails.decision": checkDecision,
  "reviews.mails.correction": checkDecision,
  "reviews.mails.assigned": whileReview(AWAITED),
  "reviews.mails.assignedMany": whileReview(AWAITED),
  "reviews.mails.invited": whileReview(AWAITED),
  "reviews.mails.reminder": whileReview(AWAITED),
  "reviews.mails.requestRefused": whileReview(AWAITED),
  "reviews.mails.requestApproved": checkRequestApproved,
  "reviews.mails.discussed": checkDiscussed,
  "reviews.mails.notNeeded": checkNotNeeded,
  "reviews.mails.bid": checkBid,
  "reviews.mails.deputyNamed": whileDeputy(true),
  "reviews.mails.deputyEnded": whileDeputy(false),
  "reviews.mails.respond": checkRespond,
});
