import { z } from "zod";
import { text } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField } from "@/lib/core/errors/refusal";
import { fullName } from "@/lib/core/text/names";
import { type Actor, requireUser } from "@/lib/platform/access/actor";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { type Conference, db, type Invitation, type Prisma } from "@/lib/platform/db/client";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { readPastedList } from "../internal/pasted-list";
import { maySeePeople } from "../policy";
import type { Listed } from "../schema";
import type { TeamRole } from "./team";

const MOST_AT_ONCE = 1000;
export const include = { track: true, person: { include: { conference: true } } } as const;
export type Full = Prisma.InvitationGetPayload<{ include: typeof include }>;

export type InvitationView = TeamRole &
  Pick<Invitation, "id" | "status" | "createdAt" | "remindedAt"> & { name: string; email: string | null };
export type OpenInvitation = InvitationView & { token: string; conference: Conference };

function viewOf({ id, status, createdAt, remindedAt, role, track, person }: Full): InvitationView {
  return { id, status, createdAt, remindedAt, role, track, name: fullName(person), email: person.email };
}

const openInvitationOf = (row: Full): OpenInvitation => ({
  ...viewOf(row),
  token: row.token,
  conference: row.person.conference,
});

export const listInput = z.object({ list: text(200_000) });

export function readInvitees(scope: Scope, input: unknown): Listed[] {
  assertAllowed(maySeePeople(scope));
  const people = readPastedList(parseInput(listInput, input).list);
  if (people.length > MOST_AT_ONCE) throw invalidField("list", "errors.tooMany", { max: MOST_AT_ONCE });
  return people;
}

/** Those not accepted; the others are on the team. */
export async function listInvitations(scope: Scope): Promise<InvitationView[]> {
  assertAllowed(maySeePeople(scope));
  const rows = await db().invitation.findMany({
    where: { person: { conferenceId: scope.conference.id }, status: { not: "accepted" } },
    include,
    orderBy: [{ status: "asc" }, { person: { filingKey: "asc" } }],
  });
  return rows.map(viewOf);
}

export async function findInvitation(token: string): Promise<OpenInvitation | null> {
  const row = await db().invitation.findUnique({ where: { token }, include });
  return row && openInvitationOf(row);
}

export async function listOwnInvitations(actor: Actor): Promise<OpenInvitation[]> {
  const { emails, confinedTo: conferenceId } = requireUser(actor);
  const person = { email: { in: emails }, conferenceId, conference: { status: { not: "archived" } } } as const;
  return (await db().invitation.findMany({ where: { status: "pending", person }, include })).map(openInvitationOf);
}

export const invitationKey = ({ id }: { id: string }): string => `invitation ${id}`;
export const invitationLink = ({ token }: { token: string }): string => absoluteUrl(`/invitation?token=${token}`);
