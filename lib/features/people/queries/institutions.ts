import { fold } from "@/lib/core/text/clean";
import type { Actor } from "@/lib/platform/access/actor";
import { assertAllowed, isSignedIn } from "@/lib/platform/access/permission";
import { LISTED_CONFERENCES, PUBLIC_COMMITTEES, PUBLIC_SUBMISSIONS } from "@/lib/platform/access/publication";
import { enterConference, hasRole } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import { searchWords } from "@/lib/platform/db/search";

const MOST = 8;

type Use = { name: string; uses: number };

/** On committee pages and under public abstracts. An unpublished byline would tell a blind reviewer who submitted. */
async function publicInstitutions(): Promise<Use[]> {
  const [members, bylines] = await Promise.all([
    db().committeeMember.findMany({
      where: { committee: { ...PUBLIC_COMMITTEES, conference: LISTED_CONFERENCES } },
      select: { affiliation: true, person: { select: { affiliation: true } } },
    }),
    db().authorship.groupBy({
      by: ["affiliations"],
      where: { submission: { AND: [PUBLIC_SUBMISSIONS, { conference: LISTED_CONFERENCES }] } },
      _count: true,
    }),
  ]);
  const uses = new Map<string, number>();
  const count = (name: string, times: number): unknown => uses.set(name, (uses.get(name) ?? 0) + times);
  for (const { affiliation, person } of members) count(affiliation ?? person.affiliation, 1);
  for (const { affiliations, _count } of bylines) for (const name of affiliations) count(name, _count);
  return [...uses].map(([name, times]) => ({ name, uses: times }));
}

async function ownInstitutions(actor: Actor, slug: string): Promise<Use[]> {
  const scope = await enterConference(actor, slug);
  if (!hasRole(scope, "organizer", "chair")) return [];
  return db().$queryRaw<Use[]>`SELECT "affiliation" AS name, count(*)::int AS uses FROM "Person"
    WHERE "conferenceId" = ${scope.conference.id} AND NOT "isUnlisted" GROUP BY name`;
}

/**
 * Institutions that hold every typed word, the most used first, each in its commonest spelling. With a conference's
 * `slug`, its organizers and chairs also get those of its people.
 */
export async function suggestInstitutions(actor: Actor, typed: string, slug?: string): Promise<string[]> {
  assertAllowed(isSignedIn(actor));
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
