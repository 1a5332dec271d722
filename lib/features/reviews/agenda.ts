import { type Agenda, itemIf } from "@/lib/features/conferences/agenda-types";
import { isCallOpen } from "@/lib/features/submissions/policy";
import { ownSubmissions } from "@/lib/platform/access/involvement";
import type { Scope } from "@/lib/platform/access/scope";
import { mayOrganize } from "@/lib/platform/access/verdict";
import { db } from "@/lib/platform/db/client";
import { chairedSubmissions, mayChair, mayReview, ownReviews, unsettled } from "./policy";
import { getRound } from "./progress";
import { carrySettingsOver, readSettings } from "./settings";

/** Only while the call is open: by then the committee should be forming, and afterwards the chairs may be reading alone. */
async function lacksReviewers(scope: Scope): Promise<boolean> {
  if (!mayOrganize(scope).ok || !isCallOpen(scope.conference)) return false;
  const role = { role: "reviewer" } as const;
  const where = { conferenceId: scope.conference.id, OR: [{ roles: { some: role } }, { invitations: { some: role } }] };
  return (await db().person.count({ where, take: 1 })) === 0;
}

export const reviewsAgenda: Agenda = {
  sections: [{ group: "call", path: "reviews", label: "reviews.chair.title", allowed: mayChair }],

  async todos(scope) {
    if (scope.personIds.length === 0) return [];
    const [count, { biddingOpen, responseOpen }] = await Promise.all([
      db().review.count({ where: { AND: [ownReviews(scope), { submittedAt: null, submission: unsettled }] } }),
      readSettings(scope.conference.id),
    ]);
    const mustBid =
      biddingOpen && mayReview(scope).ok && !(await db().bid.count({ where: { reviewerId: { in: scope.personIds } } }));
    const unanswered = !responseOpen
      ? []
      : await db().submission.findMany({
          where: {
            ...ownSubmissions(scope),
            state: "submitted",
            releasedDecision: null,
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
    return [...invite, ...items];
  },

  async figures(scope) {
    if (!mayChair(scope).ok) return [];
    const value = await db().review.count({
      where: { submission: chairedSubmissions(scope), submittedAt: { not: null } },
    });
    return [{ label: "reviews.written", value, path: "manage/reviews" }];
  },

  carryOver: carrySettingsOver,
};
