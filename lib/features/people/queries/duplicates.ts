import { listQuery } from "@/lib/core/errors/fields";
import { alikePairs } from "@/lib/core/text/alike-names";
import { compareNames, fullName } from "@/lib/core/text/names";
import { assertAllowed } from "@/lib/platform/access/permission";
import { listedPeople } from "@/lib/platform/access/publication";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type Person } from "@/lib/platform/db/client";
import { type Paged, paged } from "@/lib/platform/db/paging";
import { maySeePeople } from "../policy";

type Comparable = Pick<Person, "id" | "givenName" | "familyName" | "orcid" | "formerIds" | "distinctFrom">;

/** Pairs that may be one human. Two ORCID iDs settle the matter either way. */
export function likelyDuplicates<One extends Comparable>(people: One[]): [One, One][] {
  const byName = alikePairs(people.map(fullName))
    .map(([a, b]) => [people[a], people[b]] as [One, One])
    .filter(([a, b]) => !a.orcid || !b.orcid);
  const lastHolder = new Map(people.map((person) => [person.orcid, person]));
  const byOrcid = people.flatMap((person): [One, One][] => {
    const other = person.orcid && lastHolder.get(person.orcid);
    return other && other !== person ? [[person, other]] : [];
  });

  const toldApart = (a: One, b: One): boolean => [b.id, ...b.formerIds].some((id) => a.distinctFrom.includes(id));
  return [...byOrcid, ...byName].filter(([a, b]) => !toldApart(a, b) && !toldApart(b, a));
}

/** The fuller record of each pair comes first. */
export async function suggestDuplicates(scope: Scope): Promise<[Person, Person][]> {
  assertAllowed(maySeePeople(scope));
  const people = await db().person.findMany({
    where: listedPeople(scope.conference.id),
    orderBy: { serial: "asc" },
  });
  const fullness = (person: Person): number => (person.email ? 1000 : 0) + fullName(person).length;
  return likelyDuplicates(people)
    .map(([a, b]): [Person, Person] => (fullness(b) > fullness(a) ? [b, a] : [a, b]))
    .sort(([a], [b]) => compareNames(a, b));
}

export async function listDuplicates(scope: Scope, query: unknown): Promise<Paged<[Person, Person]>> {
  const pairs = await suggestDuplicates(scope);
  const { page } = listQuery.parse(query);
  return paged(page, Promise.resolve(pairs.length), async ({ skip, take }) => pairs.slice(skip, skip + take));
}
