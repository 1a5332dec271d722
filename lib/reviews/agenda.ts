import { type Agenda, itemIf } from "@/lib/conferences/agenda-types";
import { db } from "@/lib/db/client";
import { countUnreleased } from "./decisions";
import { chairedSubmissions, mayChair, mayReview, ownReviews } from "./policy";

export const reviewsAgenda: Agenda = {
  sections: [{ group: "call", path: "reviews", label: "reviews.chair.title", allowed: mayChair }],

  async todos(scope) {
    if (!mayReview(scope).ok) return [];
    const count = await db().review.count({
      where: { AND: [ownReviews(scope), { submittedAt: null, submission: { releasedDecision: null } }] },
    });
    return itemIf(count, {
      label: { key: "reviews.todo.write", values: { count } },
      path: "review",
      due: scope.conference.reviewDeadline,
    });
  },

  async attention(scope) {
    if (!mayChair(scope).ok) return [];
    const undecided = { ...chairedSubmissions(scope), decision: null, releasedDecision: null };
    const [unassigned, ready, unreleased] = await Promise.all([
      db().submission.count({ where: { ...undecided, reviews: { none: {} } } }),
      db().submission.count({ where: { ...undecided, reviews: { some: {}, none: { submittedAt: null } } } }),
      countUnreleased(scope),
    ]);
    const counts = [
      ["unassigned", unassigned],
      ["ready", ready],
      ["unreleased", unreleased],
    ] as const;
    return counts.flatMap(([name, count]) =>
      itemIf(count, { label: { key: `reviews.attention.${name}`, values: { count } }, path: "manage/reviews" }),
    );
  },

  async figures(scope) {
    if (!mayChair(scope).ok) return [];
    const value = await db().review.count({
      where: { submission: chairedSubmissions(scope), submittedAt: { not: null } },
    });
    return [{ label: "reviews.written", value, path: "manage/reviews" }];
  },
};
