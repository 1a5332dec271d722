// A registration is in the hands of the account with its address, and of whoever has the link mailed to that address.

import { timingSafeEqual } from "node:crypto";
import { found } from "@/lib/core/errors/refusal";
import type { Scope } from "@/lib/platform/access/scope";
import { demand, isKnown } from "@/lib/platform/access/verdict";
import { db } from "@/lib/platform/db/client";
import { signature } from "@/lib/platform/settings/secrets";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { ACTIVE, type Row, whole } from "./rows";

type Addressed = { id: string; person: { email: string | null } };

/** It stops working when the address is changed or erased. */
function tokenOf({ id, person }: Addressed): string {
  return `${id}_${signature(`${id} ${person.email}`)}`;
}

export function holderLink(conference: { slug: string }, row: Addressed): string {
  return absoluteUrl(`/c/${conference.slug}/register?token=${tokenOf(row)}`);
}

async function rowOfToken(scope: Scope, token: string): Promise<Row> {
  const id = found(/^([\da-f-]{36})_[\da-f]{32}$/.exec(token)?.[1]);
  const row = await db().registration.findUnique({ where: { id, conferenceId: scope.conference.id }, include: whole });
  return found(row?.person.email && timingSafeEqual(Buffer.from(token), Buffer.from(tokenOf(row))) ? row : null);
}

export async function findHeld(scope: Scope, token?: string | null): Promise<Row | null> {
  if (token) return rowOfToken(scope, token);
  const rows = await db().registration.findMany({ where: { personId: { in: scope.personIds } }, include: whole });
  return rows.find(({ status }) => ACTIVE.includes(status)) ?? rows[0] ?? null;
}

export async function heldRow(scope: Scope, token?: string | null): Promise<Row> {
  if (!token) demand(isKnown(scope.actor));
  return found(await findHeld(scope, token));
}
