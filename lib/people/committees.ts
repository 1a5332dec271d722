import type { Scope } from "@/lib/access/scope";
import { db } from "@/lib/db/client";
import { fullName } from "@/lib/text/names";
import { nameFields } from "./records";

export type CommitteeView = {
  id: string;
  name: string;
  members: { ref: string; name: string; affiliation: string; isChair: boolean }[];
};

/** The committees that are listed in public and have members. */
export async function listPublicCommittees(scope: Scope): Promise<CommitteeView[]> {
  const committees = await db().committee.findMany({
    where: { conferenceId: scope.conference.id, isPublic: true, members: { some: {} } },
    include: {
      members: {
        include: { person: { select: { ref: true, affiliation: true, ...nameFields } } },
        orderBy: { position: "asc" },
      },
    },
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
