import { compareNames, fullName } from "@/lib/core/text/names";
import { nameFields } from "@/lib/features/people/queries/records";
import type { Tx } from "@/lib/platform/db/client";
import { onCommittee } from "../policy/roles";

export type Member = {
  id: string;
  name: string;
  email: string | null;
  affiliation: string;
  /** False for a chair who has not also been made a reviewer. */
  isReviewer: boolean;
  expertise: string;
  hasPublications: boolean;
  topicIds: string[];
  trackIds: string[];
  minLoad: number | null;
  maxLoad: number | null;
};

/** Everyone who may review, in index order. For callers that have checked the actor. */
export async function readCommittee(tx: Tx, conferenceId: string): Promise<Member[]> {
  const tracks = new Set((await tx.track.findMany({ where: { conferenceId } })).map(({ id }) => id));
  const people = await tx.person.findMany({
    where: onCommittee(conferenceId),
    select: {
      id: true,
      ...nameFields,
      email: true,
      affiliation: true,
      roles: { select: { role: true } },
      reviewerProfile: { include: { topics: true, _count: { select: { publications: true } } } },
    },
  });
  return people.sort(compareNames).map(({ id, email, affiliation, roles, reviewerProfile: profile, ...name }) => ({
    id,
    email,
    affiliation,
    name: fullName(name),
    isReviewer: roles.some(({ role }) => role === "reviewer"),
    expertise: profile?.expertise ?? "",
    hasPublications: Boolean(profile?._count.publications),
    topicIds: profile?.topics.map(({ topicId }) => topicId) ?? [],
    trackIds: profile?.trackIds.filter((trackId) => tracks.has(trackId)) ?? [],
    minLoad: profile?.minLoad ?? null,
    maxLoad: profile?.maxLoad ?? null,
  }));
}
