import { acceptedSubmissions } from "@/lib/access/involvement";
import type { Scope } from "@/lib/access/scope";
import { demand } from "@/lib/access/verdict";
import { record } from "@/lib/audit/record";
import { type Tx, takeTurn, transact } from "@/lib/db/client";
import { parseInput } from "@/lib/errors/parse";
import { found, invalidField, refuseIfStale } from "@/lib/errors/refusal";
import { checkPersonId } from "@/lib/people/records";
import { mayEditProgramme } from "./policy";
import { HOLDS_TALKS, itemInput, talkInput } from "./schema";

/** Changes to one conference's programme happen one after another. */
export function editProgramme<Result>(
  scope: Scope,
  work: (tx: Tx, conferenceId: string) => Promise<Result>,
): Promise<Result> {
  demand(mayEditProgramme(scope));
  return transact(async (tx) => {
    await takeTurn(tx, `programme ${scope.conference.id}`);
    return work(tx, scope.conference.id);
  });
}

/** Creates an item when `id` is null. Returns its id. */
export async function saveItem(scope: Scope, id: string | null, input: unknown): Promise<string> {
  return editProgramme(scope, async (tx, conferenceId) => {
    const { version, ...details } = parseInput(itemInput, input);
    await checkPersonId(tx, scope, "chairId", details.chairId);
    if (details.placeId && !(await tx.place.count({ where: { id: details.placeId, conferenceId } })))
      throw invalidField("placeId", "errors.choose");
    await record(tx, scope, "programme.audit.itemSaved", { subject: details.title });
    if (id === null) return (await tx.programmeItem.create({ data: { ...details, conferenceId } })).id;
    const item = found(await tx.programmeItem.findFirst({ where: { id, conferenceId }, include: { _count: true } }));
    if (item._count.slots > 0 && !HOLDS_TALKS.includes(details.kind)) throw invalidField("kind", "programme.hasTalks");
    refuseIfStale(
      await tx.programmeItem.updateMany({ where: { id, version }, data: { ...details, version: { increment: 1 } } }),
    );
    return id;
  });
}

export async function removeItem(scope: Scope, id: string): Promise<void> {
  await editProgramme(scope, async (tx, conferenceId) => {
    const item = found(await tx.programmeItem.findFirst({ where: { id, conferenceId } }));
    await tx.programmeItem.delete({ where: { id } });
    await record(tx, scope, "programme.audit.itemRemoved", { subject: item.title });
  });
}

/** Puts an accepted talk at the end of an item, taking it from wherever it was. */
export async function placeTalk(scope: Scope, itemId: string, input: unknown): Promise<void> {
  await editProgramme(scope, async (tx, conferenceId) => {
    const { submissionId } = parseInput(talkInput, input);
    found(await tx.programmeItem.findFirst({ where: { id: itemId, conferenceId, kind: { in: HOLDS_TALKS } } }));
    const talk = await tx.submission.findFirst({ where: { ...acceptedSubmissions(conferenceId), id: submissionId } });
    if (!talk) throw invalidField("submissionId", "errors.choose");
    const last = await tx.talkSlot.aggregate({ where: { itemId }, _max: { position: true } });
    const slot = { itemId, position: (last._max.position ?? -1) + 1 };
    await tx.talkSlot.upsert({ where: { submissionId }, create: { submissionId, ...slot }, update: slot });
    await record(tx, scope, "programme.audit.talkPlaced", { subject: `#${talk.number}` });
  });
}

export async function moveTalk(scope: Scope, submissionId: string, move: "earlier" | "out"): Promise<void> {
  await editProgramme(scope, async (tx, conferenceId) => {
    const slot = found(
      await tx.talkSlot.findFirst({ where: { submissionId, item: { conferenceId } }, include: { submission: true } }),
    );
    if (move === "out") await tx.talkSlot.delete({ where: { submissionId } });
    else {
      const previous = await tx.talkSlot.findFirst({
        where: { itemId: slot.itemId, position: { lt: slot.position } },
        orderBy: { position: "desc" },
      });
      if (!previous) return;
      await tx.talkSlot.update({ where: { submissionId }, data: { position: previous.position } });
      await tx.talkSlot.update({ where: { submissionId: previous.submissionId }, data: { position: slot.position } });
    }
    await record(tx, scope, "programme.audit.talkMoved", { subject: `#${slot.submission.number}` });
  });
}
