import { randomBytes } from "node:crypto";
import { z } from "zod";
import { text } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { conflict, found, invalidField } from "@/lib/core/errors/refusal";
import { pickLocale } from "@/lib/core/i18n/locales";
import { fullName } from "@/lib/core/text/names";
import { mayEditConference } from "@/lib/features/conferences/policy";
import { sendMail } from "@/lib/features/mail/compose";
import { type Actor, signedIn } from "@/lib/platform/access/actor";
import type { Scope } from "@/lib/platform/access/scope";
import { demand, mayOrganize } from "@/lib/platform/access/verdict";
import { record } from "@/lib/platform/audit/record";
import {
  type Conference,
  db,
  type Invitation,
  type Prisma,
  type Tx,
  takeTurn,
  transact,
} from "@/lib/platform/db/client";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { type Listed, readPastedList } from "./pasted-list";
import { personFor } from "./records";
import { memberInput, roleInput } from "./schema";
import { checkPost, type Post, postName, takePost } from "./team";

const MOST_AT_ONCE = 1000;
const include = { track: true, person: { include: { conference: true } } } as const;
type Full = Prisma.InvitationGetPayload<{ include: typeof include }>;

export type InvitationView = Post &
  Pick<Invitation, "id" | "status" | "createdAt" | "remindedAt"> & { name: string; email: string | null };
export type Offer = InvitationView & { token: string; conference: Conference };

function viewOf({ id, status, createdAt, remindedAt, role, track, person }: Full): InvitationView {
  return { id, status, createdAt, remindedAt, role, track, name: fullName(person), email: person.email };
}

const offerOf = (row: Full): Offer => ({ ...viewOf(row), token: row.token, conference: row.person.conference });

function mailOffer(tx: Tx, invitation: Full, template: "invitation" | "invitationReminder"): Promise<void> {
  const { conference } = invitation.person;
  return sendMail(tx, {
    template: `people.mails.${template}`,
    conference,
    to: invitation.person,
    supersedeKey: `invitation ${invitation.id}`,
    values: {
      role: postName(invitation, pickLocale(conference.locale)),
      link: absoluteUrl(`/invitation?token=${invitation.token}`),
    },
  });
}

/** Passes over those who hold the role, or have been asked and not answered. Returns how many were invited. */
function invite(scope: Scope, people: Listed[], wanted: z.output<typeof roleInput>): Promise<number> {
  return transact(async (tx) => {
    await takeTurn(tx, `invitations ${scope.conference.id}`);
    const post = await checkPost(tx, scope, wanted);
    let invited = 0;
    for (const details of people) {
      const person = await personFor(tx, scope.conference.id, details);
      const where = { personId: person.id, role: post.role, trackId: post.track?.id ?? null };
      if (await tx.roleGrant.count({ where })) continue;
      if (await tx.invitation.count({ where: { ...where, status: "pending" } })) continue;
      await tx.invitation.deleteMany({ where });
      const token = randomBytes(24).toString("base64url");
      await mailOffer(tx, await tx.invitation.create({ data: { ...where, token }, include }), "invitation");
      await record(tx, scope, "people.audit.invited", { subject: fullName(person) });
      invited++;
    }
    if (invited === 0) throw conflict("people.invitations.nobodyNew");
    return invited;
  }, 120_000);
}

export async function invitePerson(scope: Scope, input: unknown): Promise<number> {
  demand(mayEditConference(scope));
  const details = parseInput(memberInput, input);
  return invite(scope, [details], details);
}

const listInput = z.object({ list: text(200_000) });

export function readInvitees(scope: Scope, input: unknown): Listed[] {
  demand(mayOrganize(scope));
  const people = readPastedList(parseInput(listInput, input).list);
  if (people.length > MOST_AT_ONCE) throw invalidField("list", "errors.tooMany", { max: MOST_AT_ONCE });
  return people;
}

export async function inviteList(scope: Scope, input: unknown): Promise<number> {
  demand(mayEditConference(scope));
  const { list, ...post } = parseInput(roleInput.extend(listInput.shape), input);
  return invite(scope, readInvitees(scope, { list }), post);
}

/** Those not accepted; the others are on the team. */
export async function listInvitations(scope: Scope): Promise<InvitationView[]> {
  demand(mayOrganize(scope));
  const rows = await db().invitation.findMany({
    where: { person: { conferenceId: scope.conference.id }, status: { not: "accepted" } },
    include,
    orderBy: [{ status: "asc" }, { person: { filingKey: "asc" } }],
  });
  return rows.map(viewOf);
}

/** Reminds one person or, without an id, all who have not answered. */
export async function remindInvited(scope: Scope, id: string | null): Promise<void> {
  demand(mayEditConference(scope));
  const where = { id: id ?? undefined, status: "pending", person: { conferenceId: scope.conference.id } } as const;
  await transact(async (tx) => {
    const pending = await tx.invitation.findMany({ where, include });
    if (pending.length === 0) throw conflict("people.invitations.answered");
    for (const invitation of pending) await mailOffer(tx, invitation, "invitationReminder");
    await tx.invitation.updateMany({ where, data: { remindedAt: new Date() } });
    await record(tx, scope, "people.audit.reminded");
  }, 120_000);
}

export async function withdrawInvitation(scope: Scope, id: string): Promise<void> {
  demand(mayOrganize(scope));
  await transact(async (tx) => {
    const where = { id, person: { conferenceId: scope.conference.id } };
    const { person } = found(await tx.invitation.findFirst({ where, include }));
    await tx.invitation.deleteMany({ where });
    await tx.mail.updateMany({
      where: { supersedeKey: `invitation ${id}`, status: { in: ["queued", "failed", "kept"] } },
      data: { status: "cancelled" },
    });
    await record(tx, scope, "people.audit.invitationWithdrawn", { subject: fullName(person) });
  });
}

export async function findOffer(token: string): Promise<Offer | null> {
  const row = await db().invitation.findUnique({ where: { token }, include });
  return row && offerOf(row);
}

export async function listOwnOffers(actor: Actor): Promise<Offer[]> {
  const person = { email: { in: signedIn(actor).emails }, conference: { status: { not: "archived" } } } as const;
  return (await db().invitation.findMany({ where: { status: "pending", person }, include })).map(offerOf);
}

/** Needs no account. The role goes to the invited address, whoever holds the token. */
export function answerInvitation(actor: Actor, token: string, accepts: boolean): Promise<void> {
  const status = accepts ? "accepted" : "declined";
  return transact(async (tx) => {
    const invitation = found(await tx.invitation.findUnique({ where: { token }, include }));
    const { person } = invitation;
    if (person.conference.status === "archived") throw conflict("errors.archived");
    const { count } = await tx.invitation.updateMany({ where: { token, status: "pending" }, data: { status } });
    if (count === 0) throw conflict("people.invitations.answered");
    if (accepts) await takePost(tx, person, invitation);
    await record(tx, { actor, conference: person.conference }, `people.audit.${status}`, { subject: fullName(person) });
  });
}
