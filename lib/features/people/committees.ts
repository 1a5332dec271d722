import { z } from "zod";
import { checkbox, email, id, orNull, requiredLine } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { conflict, found } from "@/lib/core/errors/refusal";
import { compareNames, fullName } from "@/lib/core/text/names";
import { afterMoving } from "@/lib/features/conferences/lists";
import { mayEditConference } from "@/lib/features/conferences/policy";
import type { Scope } from "@/lib/platform/access/scope";
import { demand, mayOrganize } from "@/lib/platform/access/verdict";
import { record } from "@/lib/platform/audit/record";
import { db, type Prisma, type Tx, transact } from "@/lib/platform/db/client";
import { checkPersonId, nameFields, personFor } from "./records";
import { names } from "./schema";

const withMembers = {
  members: {
    include: { person: { select: { ref: true, affiliation: true, ...nameFields } } },
    orderBy: { position: "asc" },
  },
} as const;

export type Committee = Prisma.CommitteeGetPayload<{ include: typeof withMembers }>;

export type CommitteeView = {
  id: string;
  name: string;
  members: { ref: string; name: string; affiliation: string; isChair: boolean }[];
};

/** The committees that are listed in public and have members. */
export async function listPublicCommittees(scope: Scope): Promise<CommitteeView[]> {
  const committees = await db().committee.findMany({
    where: { conferenceId: scope.conference.id, isPublic: true, members: { some: {} } },
    include: withMembers,
    orderBy: { position: "asc" },
  });
  return committees.map(({ id, name, members }) => ({
    id,
    name,
    members: members.map(({ person, affiliation, isChair }) => ({
      ref: person.ref,
      name: fullName(person),
      affiliation: affiliation ?? person.affiliation,
      isChair,
    })),
  }));
}

export function listCommittees(scope: Scope): Promise<Committee[]> {
  demand(mayOrganize(scope));
  const where = { conferenceId: scope.conference.id };
  return db().committee.findMany({ where, include: withMembers, orderBy: { position: "asc" } });
}

/** Puts the person at the end of the list. Says whether they were new to it. */
export async function seatOnCommittee(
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
  demand(mayEditConference(scope));
  await transact(async (tx) => {
    const where = { id: committeeId, conferenceId: scope.conference.id };
    const { name, members } = found(await tx.committee.findFirst({ where, include: withMembers }));
    await work(tx, members);
    await record(tx, scope, "people.audit.committeeChanged", { subject: name });
  });
}

/** Someone the conference knows, by `personId`, or a name. Being listed takes no address and gives no role. */
export function addMember(scope: Scope, committeeId: string, input: unknown): Promise<void> {
  return editMembers(scope, committeeId, async (tx) => {
    const { personId: known, isChair } = parseInput(z.object({ personId: orNull(id), isChair: checkbox }), input);
    await checkPersonId(tx, scope, "personId", known);
    const newcomer = z.object({ ...names, email: orNull(email) });
    const personId = known ?? (await personFor(tx, scope.conference.id, parseInput(newcomer, input))).id;
    if (!(await seatOnCommittee(tx, committeeId, personId, isChair))) throw conflict("people.committees.alreadyMember");
  });
}

export function updateMember(scope: Scope, committeeId: string, personId: string, input: unknown): Promise<void> {
  return editMembers(scope, committeeId, (tx) =>
    tx.committeeMember.updateMany({
      where: { committeeId, personId },
      data: parseInput(z.object({ affiliation: orNull(requiredLine(300)), isChair: checkbox }), input),
    }),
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
