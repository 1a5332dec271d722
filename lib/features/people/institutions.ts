import { fold } from "@/lib/core/text/clean";
import type { Actor } from "@/lib/platform/access/actor";
import { enterConference, hasRole } from "@/lib/platform/access/scope";
import { demand, isKnown } from "@/lib/platform/access/verdict";
import { db } from "@/lib/platform/db/client";
import { searchWords } from "@/lib/platform/db/search";

const MOST = 8;

type Use = { name: string; uses: number };

/** On committee pages and in published programmes. An unpublished byline would tell a blind reviewer who submitted. */
function publicInstitutions(): Promise<Use[]> {
  return db().$queryRaw<Use[]>`
    SELECT shown.name, count(*)::int AS uses FROM (
      SELECT COALESCE(m."affiliation", p."affiliation") AS name, c."conferenceId"
      FROM "CommitteeMember" m JOIN "Person" p ON p."id" = m."personId" JOIN "Committee" c ON c."id" = m."committeeId"
      WHERE c."isPublic"
      UNION ALL
      SELECT unnest(a."affiliations"), s."conferenceId"
      FROM "Authorship" a JOIN "Submission" s ON s."id" = a."submissionId"
      WHERE s."state" = 'submitted' AND s."releasedDecision" = 'accepted'
        AND EXISTS (SELECT FROM "ProgrammeRelease" r WHERE r."conferenceId" = s."conferenceId")
    ) shown JOIN "Conference" ON "id" = "conferenceId"
    WHERE "status" <> 'draft' GROUP BY shown.name`;
}

async function ownInstitutions(actor: Actor, slug: string): Promise<Use[]> {
  const scope = await enterConference(actor, slug);
  if (!hasRole(scope, "organizer", "chair")) return [];
  return db().$queryRaw<Use[]>`SELECT "affiliation" AS name, count(*)::int AS uses FROM "Person"
    WHERE "conferenceId" = ${scope.conference.id} GROUP BY name`;
}

/**
 * Institutions that hold every typed word, the most used first, each in its commonest spelling. With a conference's
 * `slug`, its organizers and chairs also get those of its people.
 */
export async function suggestInstitutions(actor: Actor, typed: string, slug?: string): Promise<string[]> {
  demand(isKnown(actor));
  if (typed.trim().length < 2) return [];
  const words = searchWords(fold(typed));
  const known = (await Promise.all([publicInstitutions(), slug ? ownInstitutions(actor, slug) : []])).flat();
  if (actor.kind === "user") known.push({ name: actor.affiliation, uses: 1 });
  const spellings = new Map<string, string>();
  for (const { name } of known.sort((a, b) => b.uses - a.uses || a.name.localeCompare(b.name))) {
    const plain = fold(name);
    if (!spellings.has(plain) && words.every((word) => plain.includes(word))) spellings.set(plain, name);
    if (spellings.size === MOST) break;
  }
  return [...spellings.values()];
}
