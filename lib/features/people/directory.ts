// A conference's people, as its organizers see and correct them.

import { z } from "zod";
import { email, listQuery, orNull, version } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { found, invalidField, refuseIfStale } from "@/lib/core/errors/refusal";
import { fullName } from "@/lib/core/text/names";
import { mayEditConference } from "@/lib/features/conferences/policy";
import type { Scope } from "@/lib/platform/access/scope";
import { demand, mayOrganize } from "@/lib/platform/access/verdict";
import { record } from "@/lib/platform/audit/record";
import { db, isUniqueViolation, type Person, type Role, transact } from "@/lib/platform/db/client";
import { type Paged, type Pager, paged } from "@/lib/platform/db/paging";
import { inIndexOrder, peopleMatching } from "./listing";
import { particulars } from "./schema";

export type { Person };
export type PersonRow = Person & { roles: { role: Role }[] };

const peopleQuery = listQuery.extend({ sort: z.string().catch("name") });
const personInput = z.object({ ...particulars, email: orNull(email), version });

export async function listPeople(scope: Scope, query: unknown, pager: Pager = paged): Promise<Paged<PersonRow>> {
  demand(mayOrganize(scope));
  const { q, page, sort } = peopleQuery.parse(query);
  const where = { conferenceId: scope.conference.id, AND: peopleMatching(q, { byAddress: true }) };
  const way = sort.startsWith("-") ? "desc" : "asc";
  const orderBy = [...(sort.endsWith("affiliation") ? [{ affiliation: way } as const] : []), ...inIndexOrder(way)];
  const include = { roles: { select: { role: true }, orderBy: { role: "asc" } } } as const;
  return pager(page, db().person.count({ where }), (window) =>
    db().person.findMany({ where, orderBy, include, ...window }),
  );
}

export async function getPerson(scope: Scope, id: string): Promise<Person> {
  demand(mayOrganize(scope));
  return found(await db().person.findFirst({ where: { id: String(id), conferenceId: scope.conference.id } }));
}

export async function updatePerson(scope: Scope, id: string, input: unknown): Promise<void> {
  demand(mayEditConference(scope));
  const before = await getPerson(scope, id);
  const { version, ...details } = parseInput(personInput, input);
  await transact(async (tx) => {
    refuseIfStale(await tx.person.updateMany({ where: { id, version }, data: { ...details, version: version + 1 } }));
    await record(tx, scope, "people.audit.changed", { subject: fullName(details) });
    if (details.email === before.email) return;
    if (!details.email && (await tx.roleGrant.count({ where: { personId: id } })))
      throw invalidField("email", "people.directory.roleNeedsAddress");
    // The address decides who acts as this person, and mail that bounced should reach the corrected one.
    await tx.mail.updateMany({
      where: { personId: id, status: { in: ["held", "queued", "failed", "kept"] } },
      data: details.email ? { recipient: details.email } : { status: "cancelled" },
    });
    await record(tx, scope, "people.audit.addressChanged", {
      subject: `${fullName(details)}: ${before.email ?? "—"} → ${details.email ?? "—"}`,
    });
  }).catch((error: unknown) => {
    throw isUniqueViolation(error) ? invalidField("email", "people.directory.addressTaken") : error;
  });
}
