import { z } from "zod";
import { orNotFound } from "@/lib/core/errors/refusal";
import { fullName } from "@/lib/core/text/names";
import { assignReviewer, unassignReviewer } from "@/lib/features/reviews/commands/assignments";
import { deputyInput, nameDeputy } from "@/lib/features/reviews/commands/deputies";
import { releaseDecisions, releaseFeedback } from "@/lib/features/reviews/commands/release";
import { restoreReview, setReviewAside } from "@/lib/features/reviews/commands/set-aside";
import { mayChair, onCommittee } from "@/lib/features/reviews/policy/roles";
import { listHiddenSubmissions } from "@/lib/features/reviews/queries/deputies";
import { findChaired } from "@/lib/features/reviews/queries/lookups";
import { assignmentInput } from "@/lib/features/reviews/schema/input";
import type { Pair } from "@/lib/features/reviews/schema/pairs";
import { setAsideInput } from "@/lib/features/reviews/schema/set-aside";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import type { Call } from "../endpoint";
import { CONFERENCE, type Endpoint, named, numberIn } from "../endpoint";
import { pageOf, pageQuery, readPage, TEXT_KEY } from "../paging";
import { readOneReviewed, reviewed } from "./reviews";

const REVIEWERS = `${CONFERENCE}/reviews/{number}/reviewers`;

async function pairIn(scope: Scope, call: Call): Promise<Pair> {
  return {
    submissionId: (await findChaired(db(), scope, numberIn(call))).id,
    reviewerId: call.params.reviewerId ?? "",
  };
}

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
      const review = await db().review.findFirst({ where: await pairIn(scope, call) });
      await unassignReviewer(scope, orNotFound(review).id);
      return readOneReviewed(scope, numberIn(call));
    },
  },
  {
    id: "setReviewAside",
    method: "POST",
    path: `${REVIEWERS}/{reviewerId}/set-aside`,
    summary: "For chairs: takes a review out of the scores, and out of the authors' sight.",
    needs: "reviews:write",
    body: setAsideInput,
    reply: reviewed,
    async answer(call) {
      const scope = await call.enter();
      const review = await db().review.findFirst({ where: await pairIn(scope, call) });
      await setReviewAside(scope, orNotFound(review).id, call.input);
      return readOneReviewed(scope, numberIn(call));
    },
  },
  {
    id: "restoreReview",
    method: "POST",
    path: `${REVIEWERS}/{reviewerId}/restore`,
    summary: "For chairs: brings back the review of theirs that was last set aside.",
    needs: "reviews:write",
    reply: reviewed,
    async answer(call) {
      const scope = await call.enter();
      const review = await db().setAsideReview.findFirst({
        where: await pairIn(scope, call),
        orderBy: { setAsideAt: "desc" },
      });
      await restoreReview(scope, orNotFound(review).id);
      return readOneReviewed(scope, numberIn(call));
    },
  },
  {
    id: "releaseDecision",
    method: "POST",
    path: `${CONFERENCE}/reviews/{number}/decision/release`,
    summary: "For chairs: shows one submission's authors its working decision. Their mail waits in the outbox.",
    needs: "reviews:write",
    reply: reviewed,
    async answer(call) {
      const scope = await call.enter();
      await releaseDecisions(scope, numberIn(call));
      return readOneReviewed(scope, numberIn(call));
    },
  },
  {
    id: "nameDeputy",
    method: "PUT",
    path: `${CONFERENCE}/reviews/{number}/deputy`,
    summary: "For a chair who is in conflict with the submission: names the committee member who chairs it instead.",
    needs: "reviews:write",
    body: deputyInput,
    reply: z.object({ number: z.int(), deputy: z.string().nullable() }),
    async answer(call) {
      const scope = await call.enter();
      await nameDeputy(scope, numberIn(call), call.input);
      return (await listHiddenSubmissions(scope)).find(({ number }) => number === numberIn(call));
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
