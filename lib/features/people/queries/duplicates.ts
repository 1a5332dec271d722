import { listQuery } from "@/lib/core/errors/fields";
import { compareNames, fullName } from "@/lib/core/text/names";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type Person } from "@/lib/platform/db/client";
import { type Paged, paged } from "@/lib/platform/db/paging";
import { alikePairs } from "../internal/likeness";

/** Pairs that may be one human, the fuller record first. Two ORCID iDs settle the matter either way. */
export async function suggestDuplicates(scope: Scope): Promise<[Person, Person][]> {
  assertAllowed(mayOrganize(scope));
  const people = await db().person.findMany({
    where: { conferenceId: scope.conference.id },
    orderBy: { serial: "asc" },
  });
  const byName = alikePairs(people.map(fullName))
    .map(([a, b]) => [people[a], people[b]] as [Person, Person])
    .filter(([a, b]) => !a.orcid || !b.orcid);
  const lastHolder = new Map(people.map((person) => [person.orcid, person]));
  const byOrcid = people.flatMap((person): [Person, Person][] => {
    const other = person.orcid && lastHolder.get(person.orcid);
    return other && other !== person ? [[person, other]] : [];
  });
  const fullness = (person: Person): number => (person.email ? 1000 : 0) + fullName(person).length;
  const toldApart = (a: Person, b: Person): boolean => [b.id, ...b.formerIds].some((id) => a.distinctFrom.includes(id));
  return [...byOrcid, ...byName]
    .filter(([a, b]) => !toldApart(a, b) && !toldApart(b, a))
    .map(([a, b]): [Person, Person] => (fullness(b) > fullness(a) ? [b, a] : [a, b]))
    .sort(([a], [b]) => compareNames(a, b));
}

export async function listDuplicates(scope: Scope, query: unknown): Promise<Paged<[Person, Person]>> {
  const pairs = await suggestDuplicates(scope);
  const { page } = listQuery.parse(query);
  return paged(page, Promise.resolve(pairs.length), async ({ skip, take }) => pairs.slice(skip, skip + take));
}
