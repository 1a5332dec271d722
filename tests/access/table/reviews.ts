import { db } from "@/lib/db/client";
import { CHAIRS, MANAGE, REVIEWERS, SITE, type Table } from "../support/world";

async function assignment({ underReview }) {
  return { reviewId: (await db().review.findFirst({ where: { submissionId: (await underReview()).id } })).id };
}

export default {
  [`PAGE ${SITE}/review`]: REVIEWERS,
  [`PAGE ${SITE}/review/[number]`]: REVIEWERS,
  [`ACTION ${SITE}/review#sendReview`]: REVIEWERS,
  [`PAGE ${MANAGE}/reviews`]: CHAIRS,
  [`PAGE ${MANAGE}/reviews/[number]`]: CHAIRS,
  [`ACTION ${MANAGE}/reviews#assign`]: CHAIRS,
  [`ACTION ${MANAGE}/reviews#unassign`]: [CHAIRS, assignment],
  [`ACTION ${MANAGE}/reviews#saveDecision`]: CHAIRS,
  [`ACTION ${MANAGE}/reviews#release`]: CHAIRS,
} satisfies Table;
