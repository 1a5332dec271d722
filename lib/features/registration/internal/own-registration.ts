// A registration is in the hands of the account with its address, and of whoever has the link mailed to that address.

import { timingSafeEqual } from "node:crypto";
import { orNotFound } from "@/lib/core/errors/refusal";
import { assertAllowed, isSignedIn } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import { signature } from "@/lib/platform/settings/secrets";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { ACTIVE, type RegistrationRow, registrationInclude } from "../schema/rows";

type Addressed = { id: string; person: { email: string | null } };

/** It stops working when the address is changed or erased. */
function tokenOf({ id, person }: Addressed): string {
  return `${id}_${signature(`${id} ${person.email}`)}`;
}

export function registrationLink(conference: { slug: string }, row: Addressed): string {
  return absoluteUrl(`/c/${conference.slug}/register?token=${tokenOf(row)}`);
}

async function rowOfToken(scope: Scope, token: string): Promise<RegistrationRow> {
  const id = orNotFound(/^([\da-f-]{36})_[\da-f]{32}$/.exec(token)?.[1]);
  const row = await db().registration.findUnique({
    where: { id, conferenceId: scope.conference.id },
    include: registrationInclude,
  });
  return orNotFound(row?.person.email && timingSafeEqual(Buffer.from(token), Buffer.from(tokenOf(row))) ? row : null);
}

export async function findOwnRow(scope: Scope, token?: string | null): Promise<RegistrationRow | null> {
  if (token) return rowOfToken(scope, token);
  const rows = await db().registration.findMany({
    where: { personId: { in: scope.personIds } },
    include: registrationInclude,
  });
  return rows.find(({ status }) => ACTIVE.includes(status)) ?? rows[0] ?? null;
}

export async function requireOwnRow(scope: Scope, token?: string | null): Promise<RegistrationRow> {
  if (!token) assertAllowed(isSignedIn(scope.actor));
  return orNotFound(await findOwnRow(scope, token));
}

/** An address, so that a phone's own camera app leads to the desk page too. */
export function ticketLink(conference: { slug: string }, ticket: string): string {
  return absoluteUrl(`/c/${conference.slug}/manage/desk?ticket=${ticket}`);
}
