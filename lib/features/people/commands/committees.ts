import { z } from "zod";
import { checkbox, email, id, orNull, requiredLine } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { notPossible, orNotFound } from "@/lib/core/errors/refusal";
import { compareNames } from "@/lib/core/text/names";
import { afterMoving } from "@/lib/features/conferences/commands/lists";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { type CommitteeMember, type Prisma, type Tx, transact } from "@/lib/platform/db/client";
import { mayEditPeople } from "../policy";
import { type Committee, withMembers } from "../queries/committees";
import { checkPersonId } from "../queries/records";
import { names } from "../schema";
import { findOrCreatePerson } from "./records";

/** Puts the person at the end of the list. Says whether they were new to it. */
export async function addToCommittee(
  tx: Tx,
  committeeId: string,
  personId: string,
  isChair: boolean,
): Promise<boolean> {
  const { _max } = await tx.committeeMember.aggregate({ where: { committeeId }, _max: { position: true } });
  const data = { committeeId, personId, isChair, position: (_max.position ?? -1) + 1 };
  return (await tx.committeeMember.createMany({ data, skipDuplicates: true })).count > 0;
}

async function editMembers(
  scope: Scope,
  committeeId: string,
  work: (tx: Tx, members: Committee["members"]) => Promise<unknown>,
): Promise<void> {
  assertAllowed(mayEditPeople(scope));
  await transact(async (tx) => {
    const where = { id: committeeId, conferenceId: scope.conference.id };
    const { name, members } = orNotFound(await tx.committee.findFirst({ where, include: withMembers }));
    await work(tx, members);
    await logChange(tx, scope, "people.audit.committeeChanged", { subject: name });
  });
}

/** Someone the conference knows, by `personId`, or a name. Being listed takes no address and gives no role. */
export function addMember(scope: Scope, committeeId: string, input: unknown): Promise<void> {
  return editMembers(scope, committeeId, async (tx) => {
    const { personId: known, isChair } = parseInput(z.object({ personId: orNull(id), isChair: checkbox }), input);
    await checkPersonId(tx, scope, "personId", known);
    const newcomer = z.object({ ...names, email: orNull(email) });
    const personId = known ?? (await findOrCreatePerson(tx, scope.conference.id, parseInput(newcomer, input))).id;
    if (!(await addToCommittee(tx, committeeId, personId, isChair)))
      throw notPossible("people.committees.alreadyMember");
  });
}

export function updateMember(scope: Scope, committeeId: string, personId: string, input: unknown): Promise<void> {
  return editMembers(scope, committeeId, (tx) =>
    storeMembership(
      tx,
      committeeId,
      personId,
      parseInput(z.object({ affiliation: orNull(requiredLine(300)), isChair: checkbox }), input),
    ),
  );
}

export function removeMember(scope: Scope, committeeId: string, personId: string): Promise<void> {
  return editMembers(scope, committeeId, (tx) => tx.committeeMember.deleteMany({ where: { committeeId, personId } }));
}

function storeOrder(tx: Tx, committeeId: string, order: string[]): Promise<number> {
  return tx.$executeRaw`UPDATE "CommitteeMember" SET "position" = array_position(${order}::text[], "personId") - 1
    WHERE "committeeId" = ${committeeId} AND "personId" = ANY(${order}::text[])`;
}

const idsOf = (members: Committee["members"]): string[] => members.map(({ personId }) => personId);

export function moveMember(scope: Scope, committeeId: string, personId: string, step: number): Promise<void> {
  return editMembers(scope, committeeId, (tx, members) =>
    storeOrder(tx, committeeId, afterMoving(idsOf(members), personId, step)),
  );
}

/** Chairs first, then as in an index. */
export function sortMembers(scope: Scope, committeeId: string): Promise<void> {
  return editMembers(scope, committeeId, (tx, members) => {
    const sorted = members.toSorted(
      (a, b) => Number(b.isChair) - Number(a.isChair) || compareNames(a.person, b.person),
    );
    return storeOrder(tx, committeeId, idsOf(sorted));
  });
}

/** For imports. Those who are members already stay as they are. */
export async function addCommitteeMembers(tx: Tx, data: Prisma.CommitteeMemberCreateManyInput[]): Promise<void> {
  await tx.committeeMember.createMany({ data, skipDuplicates: true });
}

export async function storeMembership(
  tx: Tx,
  committeeId: string,
  personId: string,
  data: Pick<CommitteeMember, "affiliation" | "isChair">,
): Promise<void> {
  await tx.committeeMember.updateMany({ where: { committeeId, personId }, data });
}
