// A registration is in the hands of the account with its address, and of whoever has the link mailed to that address.

import { timingSafeEqual } from "node:crypto";
import { orNotFound } from "@/lib/core/errors/refusal";
import { assertAllowed, isSignedIn, mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import { signature } from "@/lib/platform/settings/secrets";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { isGroupToken } from "../schema/billing";
import type { GroupRow } from "../schema/rows";
import { ACTIVE, groupInclude, type RegistrationRow, registrationInclude } from "../schema/rows";

type Mailbox = { email: string | null };
type Addressed = { id: string; person: Mailbox; contact?: Mailbox | null };

/** It stops working when the address is changed or erased. */
const tokenOf = (id: string, email: string | null): string => `${id}_${signature(`${id} ${email}`)}`;
const addressOf = ({ person, contact }: Addressed): string | null => person.email ?? contact?.email ?? null;
const idIn = (token: string): string => orNotFound(/^([\da-f-]{36})_[\da-f]{32}$/.exec(token)?.[1]);
const opens = (token: string, email: string | null): boolean =>
  email !== null && timingSafeEqual(Buffer.from(token), Buffer.from(tokenOf(idIn(token), email)));

export const registrationPath = (conference: { slug: string }, row: Addressed): string =>
  `/c/${conference.slug}/register?token=${tokenOf(row.id, addressOf(row))}`;
export const registrationLink = (conference: { slug: string }, row: Addressed): string =>
  absoluteUrl(registrationPath(conference, row));

export const groupPath = (conference: { slug: string }, { id, payer }: GroupRow): string =>
  `/c/${conference.slug}/register/group?token=${tokenOf(id, payer.email)}`;

async function rowOfToken(scope: Scope, token: string): Promise<RegistrationRow> {
  const row = await db().registration.findUnique({
    where: { id: idIn(token), conferenceId: scope.conference.id },
    include: registrationInclude,
  });
  return orNotFound(row && opens(token, addressOf(row)) ? row : null);
}

export async function findGroupOfToken(scope: Scope, token: string): Promise<GroupRow | null> {
  const where = { id: idIn(token), conferenceId: scope.conference.id };
  const group = await db().registrationGroup.findUnique({ where, include: groupInclude });
  return group && opens(token, group.payer.email) ? group : null;
}

export async function openGroup(scope: Scope, key: string): Promise<{ id: string; byTeam: boolean }> {
  if (isGroupToken(key)) return { id: orNotFound(await findGroupOfToken(scope, key)).id, byTeam: false };
  assertAllowed(mayOrganize(scope));
  return { id: key, byTeam: true };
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
