import { signedIn } from "@/lib/access/actor";
import type { Scope } from "@/lib/access/scope";
import { demand, mayOrganize } from "@/lib/access/verdict";
import { db, type RegistrationStatus } from "@/lib/db/client";
import { type Paged, paged } from "@/lib/db/paging";
import { listQuery } from "@/lib/errors/fields";
import { fullName } from "@/lib/text/names";
import { maySeeRegistrations } from "./policy";

export type RegistrationForm = {
  isRegistered: boolean;
  givenName: string;
  familyName: string;
  affiliation: string;
  country: string | null;
  needs: string;
};
export type RegistrationRow = {
  id: string;
  name: string;
  email: string | null;
  affiliation: string;
  status: RegistrationStatus;
  needs: string;
};

/** Prefilled from what the conference, or else the profile, already knows. */
export async function getRegistrationForm(scope: Scope): Promise<RegistrationForm> {
  const user = signedIn(scope.actor);
  const person = await db().person.findFirst({
    where: { id: { in: scope.personIds } },
    include: { registration: true },
    orderBy: { serial: "asc" },
  });
  const { givenName, familyName, affiliation } = person ?? user;
  return {
    givenName,
    familyName,
    affiliation,
    country: person?.country ?? null,
    needs: person?.registration?.needs ?? "",
    isRegistered: person?.registration?.status === "confirmed",
  };
}

export async function isRegistered(scope: Scope): Promise<boolean> {
  return (await db().registration.count({ where: { personId: { in: scope.personIds }, status: "confirmed" } })) > 0;
}

export function listRegistrations(scope: Scope, query: unknown): Promise<Paged<RegistrationRow>> {
  demand(maySeeRegistrations(scope));
  const where = { conferenceId: scope.conference.id };
  return paged(listQuery.parse(query).page, db().registration.count({ where }), async (window) => {
    const rows = await db().registration.findMany({
      where,
      include: { person: true },
      orderBy: [{ person: { familyName: "asc" } }, { id: "asc" }],
      ...window,
    });
    return rows.map(({ id, status, needs, person }) => ({
      id,
      status,
      name: fullName(person),
      email: person.email,
      affiliation: person.affiliation,
      needs: mayOrganize(scope).ok ? needs : "",
    }));
  });
}
