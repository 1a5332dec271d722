import { listQuery } from "@/lib/core/errors/fields";
import { fullName } from "@/lib/core/text/names";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Role, Scope } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import { type Paged, type Pager, paged } from "@/lib/platform/db/paging";
import { maySeePeople } from "../policy";
import { inIndexOrder, peopleMatching } from "../schema";
import { nameFields } from "./records";

export type TeamRole = { role: Role; track: { id: string; name: string } | null };

export type TeamMember = {
  id: string;
  name: string;
  email: string | null;
  affiliation: string;
  roles: (TeamRole & { id: string })[];
};

export async function listTeam(scope: Scope, query: unknown = {}, pager: Pager = paged): Promise<Paged<TeamMember>> {
  assertAllowed(maySeePeople(scope));
  const { q, page } = listQuery.parse(query);
  const where = { conferenceId: scope.conference.id, roles: { some: {} }, AND: peopleMatching(q, { byAddress: true }) };
  const roles = { select: { id: true, role: true, track: true }, orderBy: { role: "asc" } } as const;
  const select = { id: true, ...nameFields, email: true, affiliation: true, roles } as const;
  return pager(page, db().person.count({ where }), async (window) => {
    const people = await db().person.findMany({ where, select, orderBy: inIndexOrder(), ...window });
    return people.map(({ id, email, affiliation, roles, ...name }) => ({
      id,
      name: fullName(name),
      email,
      affiliation,
      roles,
    }));
  });
}
