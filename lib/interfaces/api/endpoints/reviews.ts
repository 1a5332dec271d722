import { z } from "zod";
import { orNotFound } from "@/lib/core/errors/refusal";
import { fullName } from "@/lib/core/text/names";
import { decide } from "@/lib/features/reviews/commands/decisions";
import { saveDraft, submitReview } from "@/lib/features/reviews/commands/reviewing";
import { areReviewsLocked, assertNotPaused, chairedSubmissions, ownReviews } from "@/lib/features/reviews/policy/roles";
import { owesReview } from "@/lib/features/reviews/policy/visibility";
import { findChaired } from "@/lib/features/reviews/queries/lookups";
import { findOwnReview, taskState } from "@/lib/features/reviews/queries/reviewing";
import { readReviewSettings } from "@/lib/features/reviews/queries/settings";
import { storedContent } from "@/lib/features/reviews/schema/form";
import { decisionInput } from "@/lib/features/reviews/schema/input";
import { isBlindReview } from "@/lib/features/submissions/policy/reviewers";
import { withNumberedFigures } from "@/lib/features/submissions/schema/blinding";
import type { Scope } from "@/lib/platform/access/scope";
import { Decision, db, FilePurpose, type Prisma, SetAsideCause } from "@/lib/platform/db/client";
import { CONFERENCE, type Endpoint, instant, numberIn } from "../endpoint";
import { NUMBER_KEY, pageOf, pageQuery, readPage } from "../paging";
import { fileReply, filesForReviewers, readFile } from "./files";
import { abstractText, byline, readAbstracts } from "./public";

const text = z.string();
const state = z.enum(["todo", "started", "done", "closed"]);
const OWN = `${CONFERENCE}/assignments/{number}`;

const assignment = z.object({
  state,
  version: z.int(),
  hasDraft: z.boolean(),
  submission: abstractText.extend({ authors: byline.nullable().describe("Null in double-blind reviewing.") }),
  files: z.array(z.object({ id: text, purpose: z.enum(FilePurpose) })),
  form: z.object({
    guidance: text,
    asksConfidence: z.boolean(),
    criteria: z.array(z.object({ key: text, label: text, hint: text, weight: z.int(), max: z.int() })),
    questions: z.array(z.object({ key: text, label: text, forAuthors: z.boolean(), isRequired: z.boolean() })),
  }),
  content: storedContent,
});

export const reviewed = z.object({
  number: z.int(),
  title: text,
  decision: z.enum(Decision).nullable().describe("The chairs' working decision."),
  releasedDecision: z.enum(Decision).nullable(),
  setAside: z
    .array(z.object({ reviewer: text, reviewerId: text, cause: z.enum(SetAsideCause), reason: text }))
    .describe("Reviews that do not count."),
  reviews: z.array(
    z.object({
      reviewer: text,
      reviewerId: text,
      state,
      score: z.number().nullable(),
      submittedAt: instant.nullable(),
      content: storedContent
        .nullable()
        .describe("Null until it is handed in, and while you owe a review of this submission."),
    }),
  ),
});

async function readAssignment(scope: Scope, number: number): Promise<object> {
  const { submission, ...review } = await findOwnReview(db(), scope, number);
  const [[abstract], { form }] = await Promise.all([
    readAbstracts({ id: submission.id }, 1),
    readReviewSettings(scope.conference.id),
  ]);
  return {
    state: taskState(review, areReviewsLocked(submission)),
    version: review.version,
    hasDraft: review.draft !== null,
    submission: {
      ...abstract,
      ...(isBlindReview(scope) && { authors: null, body: withNumberedFigures(submission.body, []).body }),
    },
    files: await filesForReviewers(scope, submission.id),
    form,
    content: review.draft ?? review,
  };
}

async function readReviewed(
  scope: Scope,
  where: Prisma.SubmissionWhereInput,
  take: number,
): Promise<{ number: number }[]> {
  const rows = await db().submission.findMany({
    where,
    take,
    orderBy: { number: "asc" },
    include: {
      setAsideReviews: { include: { reviewer: true }, orderBy: { id: "asc" } },
      reviews: { omit: { draft: true }, include: { reviewer: true }, orderBy: { id: "asc" } },
    },
  });
  return rows.map((row) => ({
    ...row,
    setAside: row.setAsideReviews.map((review) => ({
      ...review,
      reviewer: fullName(review.reviewer),
      ...(owesReview(scope, row, row.reviews) && { reason: "" }),
    })),
    reviews: row.reviews.map((review) => ({
      ...review,
      reviewer: fullName(review.reviewer),
      state: taskState(review, areReviewsLocked(row)),
      content: review.submittedAt ? review : null,
      ...(owesReview(scope, row, row.reviews) && { score: null, content: null }),
    })),
  }));
}

export async function readOneReviewed(scope: Scope, number: number): Promise<unknown> {
  const { id } = await findChaired(db(), scope, number);
  return (await readReviewed(scope, { id }, 1))[0];
}

export const REVIEWS: Endpoint[] = [
  {
    id: "listAssignments",
    method: "GET",
    path: `${CONFERENCE}/assignments`,
    summary: "The submissions that you are to review.",
    needs: "reviews:read",
    query: pageQuery,
    reply: pageOf(z.object({ number: z.int(), title: text, state })),
    async answer({ enter, query }) {
      const scope = await enter();
      assertNotPaused(scope);
      const own = ownReviews(scope);
      const fetch = async (gt: number, take: number): Promise<{ number: number }[]> => {
        const rows = await db().review.findMany({
          where: { AND: [own, { submission: { number: { gt } } }] },
          include: { submission: { select: { number: true, title: true, releasedDecision: true } } },
          orderBy: { submission: { number: "asc" } },
          take,
        });
        return rows.map((row) => ({ ...row.submission, state: taskState(row, areReviewsLocked(row.submission)) }));
      };
      return readPage(query, NUMBER_KEY, fetch, ({ number }) => number);
    },
  },
  {
    id: "getAssignment",
    method: "GET",
    path: OWN,
    summary: "A submission that you review, the review form, and what you have written.",
    needs: "reviews:read",
    reply: assignment,
    answer: async (call) => readAssignment(await call.enter(), numberIn(call)),
  },
  {
    id: "getAssignmentFile",
    method: "GET",
    path: `${OWN}/files/{id}`,
    summary: "A file of a submission that you review.",
    needs: "reviews:read",
    reply: fileReply,
    async answer(call) {
      const scope = await call.enter();
      const files = await filesForReviewers(scope, (await findOwnReview(db(), scope, numberIn(call))).submissionId);
      return readFile(scope, orNotFound(files.find(({ id }) => id === call.params.id)).id);
    },
  },
  {
    id: "saveReview",
    method: "PUT",
    path: OWN,
    summary: "Saves your review as a draft, or with `submit` hands it in.",
    needs: "reviews:write",
    body: z.object({
      version: z.int32().min(0),
      submit: z.boolean().optional(),
      ratings: z.record(text, z.int().nullable()).optional().describe("By the keys of the form's criteria."),
      answers: z.record(text, text).optional().describe("By the keys of the form's questions."),
      confidence: z.int().min(1).max(3).nullable().optional(),
      forAuthors: text.optional(),
      forCommittee: text.optional(),
    }),
    reply: assignment,
    async answer(call) {
      const scope = await call.enter();
      await (call.input.submit ? submitReview : saveDraft)(scope, numberIn(call), call.input);
      return readAssignment(scope, numberIn(call));
    },
  },
  {
    id: "listReviews",
    method: "GET",
    path: `${CONFERENCE}/reviews`,
    summary: "For chairs: reviews and decisions, by submission. Those you are in conflict with are left out.",
    needs: "reviews:read",
    query: pageQuery,
    reply: pageOf(reviewed),
    async answer({ enter, query }) {
      const scope = await enter();
      const where = chairedSubmissions(scope);
      return readPage(
        query,
        NUMBER_KEY,
        (gt, take) => readReviewed(scope, { ...where, number: { gt } }, take),
        ({ number }) => number,
      );
    },
  },
  {
    id: "getReviews",
    method: "GET",
    path: `${CONFERENCE}/reviews/{number}`,
    summary: "For chairs: one submission's reviews and decision.",
    needs: "reviews:read",
    reply: reviewed,
    answer: async (call) => readOneReviewed(await call.enter(), numberIn(call)),
  },
  {
    id: "decide",
    method: "PUT",
    path: `${CONFERENCE}/reviews/{number}/decision`,
    summary: "For chairs: sets the working decision. Authors learn nothing until it is released.",
    needs: "reviews:write",
    body: decisionInput.extend({ decision: z.enum(Decision).nullable() }),
    reply: reviewed,
    async answer(call) {
      const scope = await call.enter();
      await decide(scope, numberIn(call), call.input);
      return readOneReviewed(scope, numberIn(call));
    },
  },
];
