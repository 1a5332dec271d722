// The organizer's side of the form: its rules and its questions.

import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, orNotFound, refuseIfStale } from "@/lib/core/errors/refusal";
import { storeOpen } from "@/lib/features/conferences/commands/settings";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { type Tx, transact } from "@/lib/platform/db/client";
import type { Events } from "@/lib/platform/events/events";
import { mayEditCall } from "../policy/submissions";
import { getCall } from "../queries/call";
import { callSettingsInput, questionInput } from "../schema/input";

function editCall(scope: Scope, work: (tx: Tx, conferenceId: string) => Promise<void>): Promise<void> {
  assertAllowed(mayEditCall(scope));
  const conferenceId = scope.conference.id;
  return transact(async (tx) => {
    await tx.callSettings.createMany({ data: { conferenceId }, skipDuplicates: true });
    await work(tx, conferenceId);
    await logChange(tx, scope, "submissions.audit.formChanged");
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
    const before = orNotFound(await tx.question.findFirst({ where: { id, conferenceId } }));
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
    await tx.question.delete({
      where: { id: orNotFound(await tx.question.findFirst({ where: { id, conferenceId } })).id },
    });
  });
}

export function moveQuestionUp(scope: Scope, id: string): Promise<void> {
  return editCall(scope, async (tx, conferenceId) => {
    const { position } = orNotFound(await tx.question.findFirst({ where: { id, conferenceId } }));
    const above = await tx.question.findFirst({
      where: { conferenceId, position: { lt: position } },
      orderBy: { position: "desc" },
    });
    if (!above) return;
    await tx.question.update({ where: { id }, data: { position: above.position } });
    await tx.question.update({ where: { id: above.id }, data: { position } });
  });
}

export async function copyCall(tx: Tx, { fromId, toId }: Events["editionStarted"]): Promise<void> {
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

export async function setCallOpen(scope: Scope, callOpen: boolean): Promise<void> {
  assertAllowed(mayOrganize(scope));
  await transact(async (tx) => {
    await storeOpen(tx, scope, "callOpen", callOpen);
    await logChange(tx, scope, callOpen ? "submissions.audit.callOpened" : "submissions.audit.callClosed");
  });
}
