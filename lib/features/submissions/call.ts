// The organizer's side of the form: its rules and its questions.

import { parseInput } from "@/lib/core/errors/parse";
import { found, invalidField, refuseIfStale } from "@/lib/core/errors/refusal";
import type { Scope } from "@/lib/platform/access/scope";
import { allOf, demand, isNotArchived, type Verdict } from "@/lib/platform/access/verdict";
import { record } from "@/lib/platform/audit/record";
import { type CallSettings, db, type Question, type Tx, transact } from "@/lib/platform/db/client";
import { mayManageSubmissions } from "./policy";
import { callSettingsInput, questionInput } from "./schema";

export type { Question };
export type Call = Omit<CallSettings, "conferenceId" | "lastNumber"> & { questions: Question[] };

const DEFAULTS: Call = {
  instructions: "",
  wordLimit: null,
  graceMinutes: 15,
  paper: "none",
  maxFileMegabytes: 10,
  version: 1,
  questions: [],
};

export async function getCall(conferenceId: string, tx: Tx = db()): Promise<Call> {
  const include = { questions: { orderBy: [{ position: "asc" as const }, { id: "asc" as const }] } };
  return (
    (await tx.callSettings.findUnique({
      where: { conferenceId },
      omit: { conferenceId: true, lastNumber: true },
      include,
    })) ?? DEFAULTS
  );
}

export function mayEditCall(scope: Scope): Verdict {
  return allOf(mayManageSubmissions(scope), isNotArchived(scope));
}

function editCall(scope: Scope, work: (tx: Tx, conferenceId: string) => Promise<void>): Promise<void> {
  demand(mayEditCall(scope));
  const conferenceId = scope.conference.id;
  return transact(async (tx) => {
    await tx.callSettings.createMany({ data: { conferenceId }, skipDuplicates: true });
    await work(tx, conferenceId);
    await record(tx, scope, "submissions.audit.formChanged");
  });
}

export function updateCall(scope: Scope, input: unknown): Promise<void> {
  return editCall(scope, async (tx, conferenceId) => {
    const { version, ...rules } = parseInput(callSettingsInput, input);
    refuseIfStale(
      await tx.callSettings.updateMany({
        where: { conferenceId, version },
        data: { ...rules, version: { increment: 1 } },
      }),
    );
  });
}

export function saveQuestion(scope: Scope, id: string | null, input: unknown): Promise<void> {
  return editCall(scope, async (tx, conferenceId) => {
    const given = parseInput(questionInput, input);
    const data = { ...given, options: [...new Set(given.options)] };
    if (id === null) {
      const { _max } = await tx.question.aggregate({ where: { conferenceId }, _max: { position: true } });
      await tx.question.create({ data: { ...data, conferenceId, position: (_max.position ?? -1) + 1 } });
      return;
    }
    const before = found(await tx.question.findFirst({ where: { id, conferenceId } }));
    const isAnswered = await tx.submission.count({
      where: {
        conferenceId,
        OR: [{ answers: { path: [id], array_contains: [] } }, { files: { some: { questionId: id } } }],
      },
    });
    if (isAnswered && before.type !== data.type) throw invalidField("type", "submissions.form.typeIsFixed");
    // Authors answered on the promise that only the team or the reviewers would read it.
    if (isAnswered && data.audience === "public" && before.audience !== "public")
      throw invalidField("audience", "submissions.form.audienceIsFixed");
    await tx.question.update({ where: { id }, data });
  });
}

export function removeQuestion(scope: Scope, id: string): Promise<void> {
  return editCall(scope, async (tx, conferenceId) => {
    await tx.question.delete({ where: { id: found(await tx.question.findFirst({ where: { id, conferenceId } })).id } });
  });
}

export function moveQuestionUp(scope: Scope, id: string): Promise<void> {
  return editCall(scope, async (tx, conferenceId) => {
    const { position } = found(await tx.question.findFirst({ where: { id, conferenceId } }));
    const above = await tx.question.findFirst({
      where: { conferenceId, position: { lt: position } },
      orderBy: { position: "desc" },
    });
    if (!above) return;
    await tx.question.update({ where: { id }, data: { position: above.position } });
    await tx.question.update({ where: { id: above.id }, data: { position } });
  });
}

export async function copyCall(tx: Tx, { fromId, toId }: { fromId: string; toId: string }): Promise<void> {
  const { questions, version: _, ...rules } = await getCall(fromId, tx);
  await tx.callSettings.upsert({
    where: { conferenceId: toId },
    create: { conferenceId: toId, ...rules },
    update: rules,
  });
  await tx.question.createMany({
    data: questions.map(({ id: _id, ...question }) => ({ ...question, conferenceId: toId })),
  });
}
