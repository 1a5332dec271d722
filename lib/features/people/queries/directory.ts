import { z } from "zod";
import { listQuery } from "@/lib/core/errors/fields";
import { orNotFound } from "@/lib/core/errors/refusal";
import { assertAllowed } from "@/lib/platform/access/permission";
import { listedPeople } from "@/lib/platform/access/publication";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type Person, type Role } from "@/lib/platform/db/client";
import { type Paged, type Pager, paged } from "@/lib/platform/db/paging";
import { maySeePeople } from "../policy";
import { inIndexOrder, peopleMatching } from "../schema";

export type PersonRow = Person & { roles: { role: Role }[] };

const peopleQuery = listQuery.extend({ sort: z.string().catch("name") });

export async function listPeople(scope: Scope, query: unknown, pager: Pager = paged): Promise<Paged<PersonRow>> {
  assertAllowed(maySeePeople(scope));
  const { q, page, sort } = peopleQuery.parse(query);
  const where = { ...listedPeople(scope.conference.id), AND: peopleMatching(q, { byAddress: true }) };
  const way = sort.startsWith("-") ? "desc" : "asc";
  const orderBy = [...(sort.endsWith("affiliation") ? [{ affiliation: way } as const] : []), ...inIndexOrder(way)];
  const include = { roles: { select: { role: true }, orderBy: { role: "asc" } } } as const;
  return pager(page, db().person.count({ where }), (window) =>
    db().person.findMany({ where, orderBy, include, ...window }),
  );
}

export async function getPerson(scope: Scope, id: string): Promise<Person> {
  assertAllowed(maySeePeople(scope));
  return orNotFound(await db().person.findFirst({ where: { id: String(id), ...listedPeople(scope.conference.id) } }));
}
