import { compareNames, type Named } from "@/lib/core/text/names";
import { nameFields } from "@/lib/features/people/queries/records";
import { presentersOf } from "@/lib/features/submissions/schema/presenters";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import { acceptedSubmissions } from "@/lib/platform/access/publication";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type SpeakerProfile } from "@/lib/platform/db/client";

export type SpeakerRow = Named & { id: string; affiliation: string; speakerProfile: SpeakerProfile | null };

/** Everyone with a profile, and the presenters of invited talks who still lack one. */
export async function listSpeakers(scope: Scope): Promise<SpeakerRow[]> {
  assertAllowed(mayOrganize(scope));
  const conferenceId = scope.conference.id;
  const talks = await db().submission.findMany({
    where: { ...acceptedSubmissions(conferenceId), kind: { format: "invited" } },
    select: { authors: { orderBy: { position: "asc" } } },
  });
  const presenterIds = talks.flatMap(({ authors }) => presentersOf(authors).map(({ personId }) => personId));
  const people = await db().person.findMany({
    where: { conferenceId, OR: [{ id: { in: presenterIds } }, { speakerProfile: { isNot: null } }] },
    select: { id: true, affiliation: true, ...nameFields, speakerProfile: true },
  });
  return people.sort(compareNames);
}
