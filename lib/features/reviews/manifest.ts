import { withoutConflict } from "@/lib/features/submissions/policy/reviewers";
import { isCallOpen } from "@/lib/features/submissions/policy/submissions";
import { ownSubmissions } from "@/lib/platform/access/involvement";
import { mayOrganize, mayReview } from "@/lib/platform/access/permission";
import { hasRole, type Scope } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import { type FeatureManifest, itemIf } from "@/lib/platform/manifest/manifest";
import { ownRows } from "@/lib/platform/manifest/person-tables";
import { REVIEW_REMINDER, REVIEWER_AUDIENCES } from "./internal/audiences";
import { chairedSubmissions, mayChair, mayConfigure, OPEN_FOR_REVIEWS, ownReviews } from "./policy/roles";
import { AWAITING_DECISION } from "./policy/visibility";
import { hasOtherChair, hiddenFromChair } from "./queries/deputies";
import { getRound } from "./queries/progress";
import { readReviewSettings } from "./queries/settings";

const REVIEWING = ownRows("people.holds.reviewing");

/** Only while the call is open: by then the committee should be forming, and afterwards the chairs may be reading alone. */
async function lacksReviewers(scope: Scope): Promise<boolean> {
  if (!mayOrganize(scope).ok || !isCallOpen(scope.conference)) return false;
  const role = { role: "reviewer" } as const;
  const where = { conferenceId: scope.conference.id, OR: [{ roles: { some: role } }, { invitations: { some: role } }] };
  return (await db().person.count({ where, take: 1 })) === 0;
}

export const reviewsManifest: FeatureManifest = {
  sections: [{ group: "call", path: "reviews", label: "reviews.chair.title", allowed: mayChair }],

  async todos(scope) {
    if (scope.personIds.length === 0) return [];
    const [count, { biddingOpen, responseOpen }] = await Promise.all([
      db().review.count({ where: { AND: [ownReviews(scope), { submittedAt: null, submission: OPEN_FOR_REVIEWS }] } }),
      readReviewSettings(scope.conference.id),
    ]);
    const mustBid =
      biddingOpen && mayReview(scope).ok && !(await db().bid.count({ where: { reviewerId: { in: scope.personIds } } }));
    const unanswered = !responseOpen
      ? []
      : await db().submission.findMany({
          where: {
            ...ownSubmissions(scope),
            ...AWAITING_DECISION,
            reviews: { some: { submittedAt: { not: null } } },
            NOT: { thread: { response: { not: "" } } },
          },
          select: { number: true },
        });
    return [
      ...itemIf(mustBid, { label: { key: "reviews.todo.bid" }, path: "review/bids" }),
      ...itemIf(count, {
        label: { key: "reviews.todo.write", values: { count } },
        path: "review",
        due: scope.conference.reviewDeadline,
      }),
      ...unanswered.map(({ number }) => ({
        label: { key: "reviews.todo.respond" as const, values: { number } },
        path: `submissions/${number}`,
      })),
    ];
  },

  async attention(scope) {
    const invite = itemIf(await lacksReviewers(scope), {
      label: { key: "reviews.attention.noReviewers" },
      path: "manage/team",
    });
    if (!mayChair(scope).ok) return invite;
    const { short, ready, unreleased, requests } = await getRound(scope);
    const counts = [
      ["short", short, "/assign"],
      ["requests", requests.length, `/${requests[0]}`],
      ["ready", ready, "?show=undecided"],
      ["unreleased", unreleased, ""],
    ] as const;
    const items = counts.flatMap(([name, count, path]) =>
      itemIf(count, { label: { key: `reviews.attention.${name}`, values: { count } }, path: `manage/reviews${path}` }),
    );
    const isAlone = mayConfigure(scope).ok && !(await hasOtherChair(scope));
    const count = isAlone
      ? await db().submission.count({ where: { ...hiddenFromChair(scope), releasedDecision: null, deputy: null } })
      : 0;
    return [
      ...invite,
      ...itemIf(count, {
        label: { key: "reviews.attention.deputy", values: { count } },
        path: "manage/reviews#deputies",
      }),
      ...items,
    ];
  },

  async figures(scope) {
    if (!mayChair(scope).ok) return [];
    const value = await db().review.count({
      where: { submission: chairedSubmissions(scope), submittedAt: { not: null } },
    });
    return [{ label: "reviews.written", value, path: "manage/reviews" }];
  },

  async series(scope) {
    if (!hasRole(scope, "chair")) return [];
    const rows = await db().review.findMany({
      where: { submission: withoutConflict(scope) },
      select: { submittedAt: true },
    });
    return [{ label: "dashboard.charts.reviews", moments: rows.flatMap(({ submittedAt }) => submittedAt ?? []) }];
  },

  audiences: REVIEWER_AUDIENCES,
  reminders: [REVIEW_REMINDER],
  personTables: {
    Review: { label: "people.holds.reviews", onDuplicate: "refuse", download: true, erase: "keep" },
    SetAsideReview: { label: "people.holds.reviews", onDuplicate: "refuse", download: false, erase: "keep" },
    // Deleting the profile would take the committee's discussions with it.
    ReviewerProfile: { ...REVIEWING, erase: "keep" },
    ReviewComment: { ...REVIEWING, erase: "keep" },
    ReviewerTopic: REVIEWING,
    Publication: REVIEWING,
    Bid: REVIEWING,
    SubReviewRequest: REVIEWING,
    Deputy: REVIEWING,
    Conflict: { ...REVIEWING, download: false },
    PairRule: { ...REVIEWING, download: false },
    AssignmentProposal: { ...REVIEWING, download: false },
    ProposedPair: { ...REVIEWING, download: false },
  },
};
