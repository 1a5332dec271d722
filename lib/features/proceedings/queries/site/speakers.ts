import { compareNames, type Named } from "@/lib/core/text/names";
import { nameFields } from "@/lib/features/people/queries/records";
import { presentersOf } from "@/lib/features/submissions/schema/presenters";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import { ACCEPTED } from "@/lib/platform/access/publication";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type SpeakerProfile } from "@/lib/platform/db/client";

export type SpeakerRow = Named & {
  id: string;
  affiliation: string;
  email: string | null;
  speakerProfile: SpeakerProfile | null;
  talk: { number: number; title: string; isDraft: boolean; wasAsked: boolean } | null;
};

/** Everyone with a profile, and the presenters of invited talks who still lack one. */
export async function listSpeakers(scope: Scope): Promise<SpeakerRow[]> {
  assertAllowed(mayOrganize(scope));
  const conferenceId = scope.conference.id;
  const talks = await db().submission.findMany({
    where: { conferenceId, kind: { format: "invited" }, OR: [ACCEPTED, { state: "draft", enteredByTeam: true }] },
    orderBy: { state: "desc" },
    select: { number: true, title: true, state: true, extendedUntil: true, authors: { orderBy: { position: "asc" } } },
  });
  const presentersIn = ({ authors }: (typeof talks)[number]): string[] =>
    presentersOf(authors).map(({ personId }) => personId);
  const presenterIds = talks.flatMap(presentersIn);
  const people = await db().person.findMany({
    where: { conferenceId, OR: [{ id: { in: presenterIds } }, { speakerProfile: { isNot: null } }] },
    select: { id: true, affiliation: true, email: true, ...nameFields, speakerProfile: true },
  });
  return people.sort(compareNames).map((person) => {
    const talk = talks.find((one) => presentersIn(one).includes(person.id));
    return {
      ...person,
      talk: talk
        ? {
            number: talk.number,
            title: talk.title,
            isDraft: talk.state === "draft",
            wasAsked: talk.extendedUntil !== null,
          }
        : null,
    };
  });
}
