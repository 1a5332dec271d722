import { fullName } from "@/lib/core/text/names";
import { assertAllowed } from "@/lib/platform/access/permission";
import { PUBLIC_COMMITTEES } from "@/lib/platform/access/publication";
import type { Scope } from "@/lib/platform/access/scope";
import type { Tx } from "@/lib/platform/db/client";
import { db, type Prisma, type Role } from "@/lib/platform/db/client";
import { maySeePeople } from "../policy";
import { nameFields } from "./records";

export const withMembers = {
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
    where: { conferenceId: scope.conference.id, ...PUBLIC_COMMITTEES },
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
  assertAllowed(maySeePeople(scope));
  const where = { conferenceId: scope.conference.id };
  return db().committee.findMany({ where, include: withMembers, orderBy: { position: "asc" } });
}

/** Reviewers and chairs join the scientific committee's list, and organizers the organizing one's. */
export function committeeKindOf(role: Role): "organizing" | "scientific" | null {
  return role === "desk" ? null : role === "organizer" ? "organizing" : "scientific";
}

export async function committeeFor(
  conferenceId: string,
  role: Role,
  tx: Tx = db(),
): Promise<{ id: string; name: string; isPublic: boolean } | null> {
  const kind = committeeKindOf(role);
  return kind && tx.committee.findFirst({ where: { conferenceId, kind }, orderBy: { position: "asc" } });
}
