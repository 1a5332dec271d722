import { z } from "zod";
import { orNotFound } from "@/lib/core/errors/refusal";
import { splitKeywords } from "@/lib/core/markup/import/manuscript";
import { takeStep } from "@/lib/features/submissions/commands/lifecycle";
import { approveEdit, dropEdit } from "@/lib/features/submissions/commands/pending-edits";
import { saveSubmission } from "@/lib/features/submissions/commands/saving";
import { visibleSubmission, visibleSubmissions } from "@/lib/features/submissions/policy/submissions";
import { confirmedAmong } from "@/lib/features/submissions/queries/attendance";
import { getCall } from "@/lib/features/submissions/queries/call";
import { contentSchema } from "@/lib/features/submissions/schema/content";
import { editAnswerInput, savedContent } from "@/lib/features/submissions/schema/input";
import { contentInclude, contentOf } from "@/lib/features/submissions/schema/stored-content";
import type { Scope } from "@/lib/platform/access/scope";
import type { PendingEdit } from "@/lib/platform/db/client";
import {
  Decision,
  db,
  FilePurpose,
  PaperRule,
  type Prisma,
  QuestionType,
  SubmissionState,
} from "@/lib/platform/db/client";
import { CONFERENCE, type Endpoint, instant, numberIn } from "../endpoint";
import { NUMBER_KEY, pageOf, pageQuery, readPage } from "../paging";

const text = z.string();
const ONE = `${CONFERENCE}/submissions/{number}`;

const author = z.object({
  key: text,
  givenName: text,
  familyName: text,
  email: text,
  affiliations: z.array(text),
  isPresenter: z.boolean(),
  isContact: z.boolean(),
});

const content = z.object({
  title: text,
  body: text,
  references: text,
  acknowledgement: text,
  keywords: z.array(text),
  kindId: text,
  trackId: text.nullable(),
  topicIds: z.array(text),
  authors: z.array(author),
  answers: z.record(text, z.array(text)),
  files: z.array(z.object({ id: text, name: text, purpose: z.enum(FilePurpose), questionId: text })),
});

const submission = z.object({
  id: text,
  number: z.int(),
  state: z.enum(SubmissionState),
  decision: z.enum(Decision).nullable().describe("What the authors have been told."),
  submittedAt: instant.nullable(),
  confirmedAt: instant.nullable(),
  isConfirmed: z.boolean().describe("Attendance was confirmed, or a presenter has registered."),
  updatedAt: instant,
  revision: z.int(),
  content,
  pendingEdit: z
    .object({ sentAt: instant, isFinal: z.boolean(), content })
    .nullable()
    .describe("A version that waits for the team's approval. Base further edits on it."),
});

const question = z.object({
  id: text,
  type: z.enum(QuestionType),
  label: text,
  options: z.array(text),
  isRequired: z.boolean(),
});

const written = savedContent.extend({
  submit: z.boolean().optional().describe("Sends it in, or sends its final version."),
  silent: z.boolean().optional().describe("For the team: sends no mail."),
});

async function read(where: Prisma.SubmissionWhereInput, take: number): Promise<{ number: number }[]> {
  const include = { ...contentInclude, workingCopy: { select: { revision: true } }, pendingEdit: true };
  const rows = await db().submission.findMany({ where, take, include, orderBy: { number: "asc" } });
  const confirmed = await confirmedAmong(rows[0]?.conferenceId ?? "", rows);
  const describeEdit = ({ savedAt, isFinal, content: stored }: PendingEdit): object => {
    const edited = contentSchema.parse(stored);
    return {
      sentAt: savedAt,
      isFinal,
      content: { ...edited, keywords: splitKeywords(edited.keywords), trackId: edited.trackId || null },
    };
  };
  return rows.map((row) => ({
    ...row,
    isConfirmed: confirmed.has(row.number),
    pendingEdit: row.pendingEdit && describeEdit(row.pendingEdit),
    decision: row.releasedDecision,
    revision: row.workingCopy?.revision ?? 0,
    content: { ...contentOf(row), keywords: row.keywords, trackId: row.trackId },
  }));
}

const readOne = async (scope: Scope, number: number): Promise<object> =>
  orNotFound((await read(visibleSubmission(scope, number), 1))[0]);

/** Whoever has just saved it may read it, though the request began before they were its author, or they no longer are. */
const readSaved = async (scope: Scope, number: number): Promise<object> =>
  orNotFound((await read({ conferenceId: scope.conference.id, number }, 1))[0]);

const STEPS = {
  withdraw: "Withdraws a submission, and tells its authors.",
  reinstate: "Takes a withdrawal back.",
  confirm: "Confirms that an accepted contribution will be presented.",
} as const;

const EDIT_ANSWERS = {
  approve: { command: approveEdit, summary: "For the team: makes the edit that waits for approval the next version." },
  decline: {
    command: dropEdit,
    summary: "The team declines the edit that waits for approval, or its authors take it back.",
  },
};

export const SUBMISSIONS: Endpoint[] = [
  {
    id: "getCall",
    method: "GET",
    path: `${CONFERENCE}/call`,
    summary: "The rules and questions of the submission form.",
    needs: "submissions:read",
    reply: z.object({
      instructions: text,
      wordLimit: z.int().nullable(),
      paper: z.enum(PaperRule),
      approvesEdits: z.boolean(),
      questions: z.array(question),
    }),
    answer: async ({ enter }) => getCall((await enter()).conference.id),
  },
  {
    id: "listSubmissions",
    method: "GET",
    path: `${CONFERENCE}/submissions`,
    summary: "Your own submissions; for organizers and chairs, also all that have been sent in.",
    needs: "submissions:read",
    query: pageQuery,
    reply: pageOf(submission),
    async answer({ enter, query }) {
      const where = visibleSubmissions(await enter());
      return readPage(
        query,
        NUMBER_KEY,
        (gt, take) => read({ ...where, number: { gt } }, take),
        ({ number }) => number,
      );
    },
  },
  {
    id: "createSubmission",
    method: "POST",
    path: `${CONFERENCE}/submissions`,
    summary: "Starts a draft, or with `submit` sends a submission in.",
    needs: "submissions:write",
    body: written.extend({ forOthers: z.boolean().optional().describe("For the team: on behalf of its authors.") }),
    reply: submission,
    creates: true,
    async answer({ enter, input }) {
      const scope = await enter();
      return readSaved(scope, await saveSubmission(scope, null, input));
    },
  },
  {
    id: "getSubmission",
    method: "GET",
    path: ONE,
    summary: "One submission.",
    needs: "submissions:read",
    reply: submission,
    answer: async (call) => readOne(await call.enter(), numberIn(call)),
  },
  {
    id: "saveSubmission",
    method: "PUT",
    path: ONE,
    summary: "Saves a new version. Send the whole `content` that you read, changed, with its `revision`.",
    needs: "submissions:write",
    body: written.extend({ revision: z.int32().min(0) }),
    reply: submission,
    async answer(call) {
      const scope = await call.enter();
      return readSaved(scope, await saveSubmission(scope, numberIn(call), call.input));
    },
  },
  ...(["approve", "decline"] as const).map(
    (answer): Endpoint => ({
      id: `${answer}Edit`,
      method: "POST",
      path: `${ONE}/edit/${answer}`,
      summary: EDIT_ANSWERS[answer].summary,
      needs: "submissions:write",
      body: editAnswerInput,
      reply: submission,
      async answer(call) {
        const scope = await call.enter();
        await EDIT_ANSWERS[answer].command(scope, numberIn(call), call.input);
        return readOne(scope, numberIn(call));
      },
    }),
  ),
  ...(["withdraw", "reinstate", "confirm"] as const).map(
    (step): Endpoint => ({
      id: `${step}Submission`,
      method: "POST",
      path: `${ONE}/${step}`,
      summary: STEPS[step],
      needs: "submissions:write",
      reply: submission,
      async answer(call) {
        const scope = await call.enter();
        await takeStep(scope, numberIn(call), step);
        return readOne(scope, numberIn(call));
      },
    }),
  ),
];
