import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, notPossible } from "@/lib/core/errors/refusal";
import { allOf, assertAllowed, isNotArchived } from "@/lib/platform/access/permission";
import { ACCEPTED } from "@/lib/platform/access/publication";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { acquireLock, type Prisma, type Tx, transact } from "@/lib/platform/db/client";
import { mayEditProgramme } from "../policy";
import { loadItems } from "../queries/draft";
import { HOLDS_TALKS, patchSchema, roomsInput } from "../schema/input";
import { applyPatch, idOf, type Patch, type PlanItem, reversed } from "../schema/plan";

/** Changes to one conference's programme happen one after another. */
export const lockProgramme = (tx: Tx, conferenceId: string): Promise<void> =>
  acquireLock(tx, `programme ${conferenceId}`);

export function editProgramme<Result>(
  scope: Scope,
  work: (tx: Tx, conferenceId: string) => Promise<Result>,
): Promise<Result> {
  assertAllowed(allOf(mayEditProgramme(scope), isNotArchived(scope)));
  return transact(async (tx) => {
    await lockProgramme(tx, scope.conference.id);
    return work(tx, scope.conference.id);
  }, 120_000);
}

/** Everything that the items name must be this conference's. A withdrawn talk may be put back, so that undo works. */
async function checkReferences(tx: Tx, conferenceId: string, items: PlanItem[], createdIds: string[]): Promise<void> {
  const distinct = (ids: (string | null)[]): { in: string[] } => ({
    in: [...new Set(ids.filter((id) => id !== null))],
  });
  const [places, chairs, talks] = [
    distinct(items.map(({ placeId }) => placeId)),
    distinct(items.map(({ chairId }) => chairId)),
    distinct(items.flatMap((item) => item.talks.map(({ id }) => id))),
  ];
  const wasAccepted = {
    OR: [{ releasedDecision: ACCEPTED.releasedDecision }, { slot: { isNot: null } }],
  };
  if ((await tx.place.count({ where: { conferenceId, id: places } })) < places.in.length)
    throw invalidField("placeId", "errors.choose");
  if ((await tx.person.count({ where: { conferenceId, id: chairs } })) < chairs.in.length)
    throw invalidField("chairId", "errors.choose");
  if ((await tx.submission.count({ where: { conferenceId, id: talks, ...wasAccepted } })) < talks.in.length)
    throw invalidField("talks", "programme.notAccepted");
  if (items.some(({ kind, talks: held }) => held.length > 0 && !HOLDS_TALKS.includes(kind)))
    throw invalidField("kind", "programme.hasTalks");
  if (await tx.programmeItem.count({ where: { id: { in: createdIds } } }))
    throw notPossible("programme.changedMeanwhile");
}

/** Within `editProgramme`. Refuses the whole patch if someone else has changed any of its items. */
export async function writePatch(tx: Tx, conferenceId: string, patch: Patch): Promise<void> {
  const ids = patch.map(idOf);
  if (new Set(ids).size < ids.length || !applyPatch(await loadItems(tx, conferenceId), patch))
    throw notPossible("programme.changedMeanwhile");
  const written = patch.flatMap(({ after }) => after ?? []);
  const created = patch.flatMap(({ before, after }) => (before || !after ? [] : after));
  await checkReferences(
    tx,
    conferenceId,
    written,
    created.map(({ id }) => id),
  );

  await tx.talkSlot.deleteMany({ where: { itemId: { in: ids } } });
  await tx.programmeItem.deleteMany({
    where: { conferenceId, id: { in: patch.filter(({ after }) => !after).map(idOf) } },
  });
  await tx.programmeItem.createMany({ data: created.map(({ talks: _, ...item }) => ({ ...item, conferenceId })) });
  for (const { talks: _, ...item } of written.filter((entry) => !created.includes(entry)))
    await tx.programmeItem.update({ where: { id: item.id }, data: item, select: { id: true } });
  await tx.talkSlot.createMany({
    data: written.flatMap(({ id: itemId, talks }) =>
      talks.map(({ id, minutes }, position) => ({ submissionId: id, itemId, position, minutes })),
    ),
  });
}

/** Every edit of the draft, from moving one talk to copying a day, is one patch. */
export function changeDraft(scope: Scope, input: unknown): Promise<void> {
  return editProgramme(scope, async (tx, conferenceId) => {
    const patch = parseInput(patchSchema, input);
    // An editor that missed the answer sends its change again.
    const items = await loadItems(tx, conferenceId);
    if (patch.some(({ after }) => after) && !applyPatch(items, patch) && applyPatch(items, reversed(patch))) return;
    await writePatch(tx, conferenceId, patch);
    const titles = new Set(patch.map(({ before, after }) => (after ?? before)?.title));
    await logChange(tx, scope, "programme.audit.changed", {
      subject: [...titles].slice(0, 3).join(", ") + (titles.size > 3 ? ", …" : ""),
    });
  });
}

/** A renamed room keeps its items. One whose name is cleared leaves the list, and must be empty. */
export function saveRooms(scope: Scope, input: unknown): Promise<void> {
  return editProgramme(scope, async (tx, conferenceId) => {
    const { rooms: rows } = parseInput(roomsInput, input);
    const repeated = rows.findIndex(
      ({ name }, index) => name && rows.findIndex((other) => other.name === name) < index,
    );
    if (repeated >= 0) throw invalidField(`rooms.${repeated}.name`, "programme.rooms.repeated");
    const rooms = rows.filter(({ name }) => name);
    const items = await loadItems(tx, conferenceId);
    for (const [at, { was, name }] of rows.entries()) {
      const count = items.filter(({ room }) => was && room === was).length;
      if (!name && count > 0 && !rooms.some((other) => other.name === was))
        throw invalidField(`rooms.${at}.name`, "programme.rooms.inUse", { count, name: was });
    }
    for (const { was, name } of rooms) {
      const ids = items.filter(({ room }) => was && room === was).map(({ id }) => id);
      if (was !== name) await tx.programmeItem.updateMany({ where: { id: { in: ids } }, data: { room: name } });
    }
    await tx.room.deleteMany({ where: { conferenceId } });
    await tx.room.createMany({
      data: rooms.map(({ name, seats }, position) => ({ conferenceId, name, seats, position })),
    });
    await logChange(tx, scope, "programme.audit.roomsChanged");
  });
}

/** For an import, into a programme that is still empty. */
export async function importItems(
  tx: Tx,
  conferenceId: string,
  rooms: string[],
  items: Prisma.ProgrammeItemCreateManyInput[],
  slots: Prisma.TalkSlotCreateManyInput[],
): Promise<void> {
  await tx.room.createMany({ data: rooms.map((name, position) => ({ conferenceId, name, position })) });
  await tx.programmeItem.createMany({ data: items });
  await tx.talkSlot.createMany({ data: slots });
}
