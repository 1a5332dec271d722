// What the conference's own form asks of a submission, beyond the shape of its fields.

import type { FieldProblems } from "@/lib/core/errors/refusal";
import type { Phrase } from "@/lib/core/i18n/translate";
import { parseDocument } from "@/lib/core/markup/parse";
import { countWords } from "@/lib/core/markup/plain";
import type { Scope } from "@/lib/platform/access/scope";
import type { Submission, Tx } from "@/lib/platform/db/client";
import { mayManageSubmissions } from "../policy/submissions";
import type { Content } from "../schema/content";
import { type Call, checkAddresses, type Question, type SavedContent } from "../schema/input";

const REQUIRED: Phrase = { key: "errors.required" };
const CHOOSE: Phrase = { key: "errors.choose" };

/** Without blanks, and without answers to questions that are no longer asked. */
export function tidyAnswers(answers: Content["answers"], questions: Question[]): Content["answers"] {
  const given = questions.map(
    ({ id }) => [id, (answers[id] ?? []).map((value) => value.trim()).filter(Boolean)] as const,
  );
  return Object.fromEntries(given.filter(([, values]) => values.length > 0));
}

function answerProblem({ type, options }: Question, values: string[], before: string[]): Phrase | undefined {
  if (type !== "choices" && values.length > 1) return { key: "errors.invalid" };
  if (type === "number" && values.some((value) => !/^[-+]?\d{1,15}([.,]\d{1,15})?$/.test(value)))
    return { key: "errors.number" };
  // An option that the organizers have since reworded stays valid for those who chose it.
  return type.startsWith("choice") && values.some((value) => !options.includes(value) && !before.includes(value))
    ? CHOOSE
    : undefined;
}

/** The team is not held to the authors' form: an invited talk may have only a title. */
function whatIsMissing(content: SavedContent, call: Call, hasTracks: boolean): FieldProblems {
  const problems: FieldProblems = {};
  const words = call.wordLimit === null ? 0 : countWords(parseDocument(content.body).blocks);
  if (!content.body) problems.body = REQUIRED;
  if (call.wordLimit !== null && words > call.wordLimit)
    problems.body = { key: "submissions.overLimit", values: { words, limit: call.wordLimit } };
  if (hasTracks && !content.trackId) problems.trackId = CHOOSE;
  if (call.paper === "required" && !content.files.some(({ purpose }) => purpose === "paper")) problems.paper = REQUIRED;
  if (!content.authors.some(({ isPresenter }) => isPresenter))
    problems.presenter = { key: "submissions.authors.needsPresenter" };
  if (!content.authors.some(({ isContact, email }) => isContact && email))
    problems.contact = { key: "submissions.authors.needsContact" };
  for (const { id, type, isRequired } of call.questions) {
    const isAnswered =
      type === "file" ? content.files.some(({ questionId }) => questionId === id) : id in content.answers;
    if (isRequired && !isAnswered)
      problems[`answers.${id}`] = type === "consent" ? { key: "submissions.consentRequired" } : REQUIRED;
  }
  return problems;
}

/** `content.answers` must be tidy. `isSentIn` is false for a draft, which may be incomplete. */
export async function checkContent(
  tx: Tx,
  scope: Scope,
  submission: Submission,
  content: SavedContent,
  call: Call,
  isSentIn: boolean,
): Promise<FieldProblems> {
  const { conferenceId, releasedDecision } = submission;
  const isTeam = mayManageSubmissions(scope).ok;
  const kind = await tx.contributionKind.findFirst({ where: { id: content.kindId, conferenceId } });
  const tracks = await tx.track.findMany({ where: { conferenceId }, select: { id: true } });
  const problems = {
    ...(isSentIn && !isTeam && whatIsMissing(content, call, tracks.length > 0 && !releasedDecision)),
    ...checkAddresses(content.authors),
  };

  const keepsKind = submission.version > 0 && kind?.id === submission.kindId;
  if (!kind || !(isTeam || keepsKind || (kind.format !== "invited" && !releasedDecision))) problems.kindId = CHOOSE;
  if (content.trackId && !tracks.some(({ id }) => id === content.trackId)) problems.trackId = CHOOSE;
  const before = submission.answers as Content["answers"];
  for (const question of call.questions) {
    const problem = answerProblem(question, content.answers[question.id] ?? [], before[question.id] ?? []);
    if (problem) problems[`answers.${question.id}`] = problem;
  }
  return problems;
}
