import { ownSubmissions } from "@/lib/access/involvement";
import { type Agenda, itemIf } from "@/lib/conferences/agenda-types";
import { db } from "@/lib/db/client";
import { chairedSubmissions, mayChair, mayReview, ownReviews, unsettled } from "./policy";
import { getRound } from "./progress";
import { carrySettingsOver, readSettings } from "./settings";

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
    if (!mayChair(scope).ok) return [];
    const { short, ready, unreleased, requests } = await getRound(scope);
    const counts = [
      ["short", short, "/assign"],
      ["requests", requests.length, `/${requests[0]}`],
      ["ready", ready, "?show=undecided"],
      ["unreleased", unreleased, ""],
    ] as const;
    return counts.flatMap(([name, count, path]) =>
      itemIf(count, { label: { key: `reviews.attention.${name}`, values: { count } }, path: `manage/reviews${path}` }),
    );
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
