import { randomBytes } from "node:crypto";
import type { z } from "zod";
import { parseInput } from "@/lib/core/errors/parse";
import { notPossible, orNotFound } from "@/lib/core/errors/refusal";
import { pickLocale } from "@/lib/core/i18n/locales";
import { fullName } from "@/lib/core/text/names";
import { mayEditConference } from "@/lib/features/conferences/policy";
import { queueMail } from "@/lib/features/mail/commands/compose";
import { cancelUnsentMail } from "@/lib/features/mail/commands/unsent";
import type { Actor } from "@/lib/platform/access/actor";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { acquireLock, type Tx, transact } from "@/lib/platform/db/client";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { type Full, include, listInput, readInvitees } from "../queries/invitations";
import { type Listed, memberInput, roleInput } from "../schema";
import { findOrCreatePerson } from "./records";
import { checkRole, giveRole, roleName } from "./team";

function mailInvitation(tx: Tx, invitation: Full, template: "invitation" | "invitationReminder"): Promise<void> {
  const { conference } = invitation.person;
  return queueMail(tx, {
    template: `people.mails.${template}`,
    conference,
    to: invitation.person,
    supersedeKey: `invitation ${invitation.id}`,
    values: {
      role: roleName(invitation, pickLocale(conference.locale)),
      link: absoluteUrl(`/invitation?token=${invitation.token}`),
    },
  });
}

/** Passes over those who hold the role, or have been asked and not answered. Returns how many were invited. */
function invite(scope: Scope, people: Listed[], wanted: z.output<typeof roleInput>): Promise<number> {
  return transact(async (tx) => {
    await acquireLock(tx, `invitations ${scope.conference.id}`);
    const post = await checkRole(tx, scope, wanted);
    let invited = 0;
    for (const details of people) {
      const person = await findOrCreatePerson(tx, scope.conference.id, details);
      const where = { personId: person.id, role: post.role, trackId: post.track?.id ?? null };
      if (await tx.roleGrant.count({ where })) continue;
      if (await tx.invitation.count({ where: { ...where, status: "pending" } })) continue;
      await tx.invitation.deleteMany({ where });
      const token = randomBytes(24).toString("base64url");
      await mailInvitation(tx, await tx.invitation.create({ data: { ...where, token }, include }), "invitation");
      await logChange(tx, scope, "people.audit.invited", { subject: fullName(person) });
      invited++;
    }
    if (invited === 0) throw notPossible("people.invitations.nobodyNew");
    return invited;
  }, 120_000);
}

export async function invitePerson(scope: Scope, input: unknown): Promise<number> {
  assertAllowed(mayEditConference(scope));
  const details = parseInput(memberInput, input);
  return invite(scope, [details], details);
}

export async function inviteList(scope: Scope, input: unknown): Promise<number> {
  assertAllowed(mayEditConference(scope));
  const { list, ...post } = parseInput(roleInput.extend(listInput.shape), input);
  return invite(scope, readInvitees(scope, { list }), post);
}

/** Reminds one person or, without an id, all who have not answered. */
export async function remindInvited(scope: Scope, id: string | null): Promise<void> {
  assertAllowed(mayEditConference(scope));
  const where = { id: id ?? undefined, status: "pending", person: { conferenceId: scope.conference.id } } as const;
  await transact(async (tx) => {
    const pending = await tx.invitation.findMany({ where, include });
    if (pending.length === 0) throw notPossible("people.invitations.answered");
    for (const invitation of pending) await mailInvitation(tx, invitation, "invitationReminder");
    await tx.invitation.updateMany({ where, data: { remindedAt: new Date() } });
    await logChange(tx, scope, "people.audit.reminded");
  }, 120_000);
}

export async function withdrawInvitation(scope: Scope, id: string): Promise<void> {
  assertAllowed(mayOrganize(scope));
  await transact(async (tx) => {
    const where = { id, person: { conferenceId: scope.conference.id } };
    const { person } = orNotFound(await tx.invitation.findFirst({ where, include }));
    await tx.invitation.deleteMany({ where });
    await cancelUnsentMail(tx, `invitation ${id}`);
    await logChange(tx, scope, "people.audit.invitationWithdrawn", { subject: fullName(person) });
  });
}

/** Needs no account. The role goes to the invited address, whoever holds the token. */
export function answerInvitation(actor: Actor, token: string, accepts: boolean): Promise<void> {
  const status = accepts ? "accepted" : "declined";
  return transact(async (tx) => {
    const invitation = orNotFound(await tx.invitation.findUnique({ where: { token }, include }));
    const { person } = invitation;
    if (person.conference.status === "archived") throw notPossible("errors.archived");
    const { count } = await tx.invitation.updateMany({ where: { token, status: "pending" }, data: { status } });
    if (count === 0) throw notPossible("people.invitations.answered");
    if (accepts) await giveRole(tx, person, invitation);
    await logChange(tx, { actor, conference: person.conference }, `people.audit.${status}`, {
      subject: fullName(person),
    });
  });
}
