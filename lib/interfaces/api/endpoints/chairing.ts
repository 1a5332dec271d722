import { z } from "zod";
import { orNotFound } from "@/lib/core/errors/refusal";
import { fullName } from "@/lib/core/text/names";
import { assignReviewer, unassignReviewer } from "@/lib/features/reviews/commands/assignments";
import { releaseDecisions, releaseFeedback } from "@/lib/features/reviews/commands/release";
import { mayChair, onCommittee } from "@/lib/features/reviews/policy/roles";
import { findChaired } from "@/lib/features/reviews/queries/lookups";
import { assignmentInput } from "@/lib/features/reviews/schema/input";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import { db } from "@/lib/platform/db/client";
import { CONFERENCE, type Endpoint, named, numberIn } from "../endpoint";
import { pageOf, pageQuery, readPage, TEXT_KEY } from "../paging";
import { readOneReviewed, reviewed } from "./reviews";

const REVIEWERS = `${CONFERENCE}/reviews/{number}/reviewers`;

export const CHAIRING: Endpoint[] = [
  {
    id: "listReviewers",
    method: "GET",
    path: `${CONFERENCE}/reviewers`,
    summary: "For chairs: the committee members who can be assigned.",
    needs: "reviews:read",
    query: pageQuery,
    reply: pageOf(
      named.extend({ affiliation: z.string(), email: z.string().nullable().describe("For organizers only.") }),
    ),
    async answer({ enter, query }) {
      const scope = await enter();
      assertAllowed(mayChair(scope));
      const fetch = async (gt: string, take: number): Promise<{ id: string }[]> => {
        const where = { ...onCommittee(scope.conference.id), id: { gt } };
        const people = await db().person.findMany({ where, take, orderBy: { id: "asc" } });
        return people.map((one) => ({ ...one, name: fullName(one), email: mayOrganize(scope).ok ? one.email : null }));
      };
      return readPage(query, TEXT_KEY, fetch, ({ id }) => id);
    },
  },
  {
    id: "assignReviewer",
    method: "POST",
    path: REVIEWERS,
    summary: "For chairs: assigns a committee member who has no conflict, and tells them by mail.",
    needs: "reviews:write",
    body: assignmentInput,
    reply: reviewed,
    creates: true,
    async answer(call) {
      const scope = await call.enter();
      await assignReviewer(scope, numberIn(call), call.input);
      return readOneReviewed(scope, numberIn(call));
    },
  },
  {
    id: "unassignReviewer",
    method: "DELETE",
    path: `${REVIEWERS}/{reviewerId}`,
    summary: "For chairs: takes an assignment back, unless its review has been handed in.",
    needs: "reviews:write",
    reply: reviewed,
    async answer(call) {
      const scope = await call.enter();
      const { id: submissionId, number } = await findChaired(db(), scope, numberIn(call));
      const review = await db().review.findFirst({ where: { submissionId, reviewerId: call.params.reviewerId ?? "" } });
      await unassignReviewer(scope, orNotFound(review).id);
      return readOneReviewed(scope, number);
    },
  },
  {
    id: "releaseFeedback",
    method: "POST",
    path: `${CONFERENCE}/reviews/{number}/release`,
    summary:
      "For chairs: shows the authors what changed in the reviews and the meta-review, ahead of the next decision.",
    needs: "reviews:write",
    reply: reviewed,
    async answer(call) {
      const scope = await call.enter();
      await releaseFeedback(scope, numberIn(call));
      return readOneReviewed(scope, numberIn(call));
    },
  },
  {
    id: "releaseDecisions",
    method: "POST",
    path: `${CONFERENCE}/decisions/release`,
    summary: "For chairs: shows authors every working decision that you chair. Their mail waits in the outbox.",
    needs: "reviews:write",
    reply: z.object({ released: z.int() }),
    answer: async ({ enter }) => ({ released: await releaseDecisions(await enter()) }),
  },
];
