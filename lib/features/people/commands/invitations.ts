import { randomBytes } from "node:crypto";
import type { z } from "zod";
import { parseInput } from "@/lib/core/errors/parse";
import { notPossible, orNotFound } from "@/lib/core/errors/refusal";
import { pickLocale } from "@/lib/core/i18n/locales";
import { translator } from "@/lib/core/i18n/translate";
import { fullName } from "@/lib/core/text/names";
import { queueMail } from "@/lib/features/mail/commands/compose";
import { cancelUnsentMail } from "@/lib/features/mail/commands/unsent";
import type { Actor } from "@/lib/platform/access/actor";
import { ANONYMOUS } from "@/lib/platform/access/actor";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { acquireLock, type Tx, transact } from "@/lib/platform/db/client";
import type { Events } from "@/lib/platform/events/events";
import { mayChangeRoles, mayEditPeople } from "../policy";
import { committeeFor } from "../queries/committees";
import { type Full, include, invitationKey, invitationLink, listInput, readInvitees } from "../queries/invitations";
import { type Listed, memberInput, roleInput } from "../schema";
import { findOrCreatePerson } from "./records";
import { checkRole, giveRole, roleName, tellOfChair } from "./team";

const newToken = (): string => randomBytes(24).toString("base64url");

async function mailInvitation(tx: Tx, invitation: Full, template: "invitation" | "invitationReminder"): Promise<void> {
  const { conference } = invitation.person;
  const locale = pickLocale(conference.locale);
  const committee = await committeeFor(conference.id, invitation.role, tx);
  await queueMail(tx, {
    template: `people.mails.${template}`,
    conference,
    to: invitation.person,
    supersedeKey: invitationKey(invitation),
    values: {
      role: roleName(invitation, locale),
      listing: committee?.isPublic
        ? translator(locale)("people.invitations.listing", { committee: committee.name })
        : "",
      link: invitationLink(invitation),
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
      const token = newToken();
      await mailInvitation(tx, await tx.invitation.create({ data: { ...where, token }, include }), "invitation");
      await logChange(tx, scope, "people.audit.invited", { subject: fullName(person) });
      invited++;
    }
    if (invited === 0) throw notPossible("people.invitations.nobodyNew");
    return invited;
  }, 120_000);
}

export async function invitePerson(scope: Scope, input: unknown): Promise<number> {
  assertAllowed(mayEditPeople(scope));
  const details = parseInput(memberInput, input);
  return invite(scope, [details], details);
}

export async function inviteList(scope: Scope, input: unknown): Promise<number> {
  assertAllowed(mayEditPeople(scope));
  const { list, ...post } = parseInput(roleInput.extend(listInput.shape), input);
  return invite(scope, readInvitees(scope, { list }), post);
}

/** Reminds one person or, without an id, all who have not answered. */
export async function remindInvited(scope: Scope, id: string | null): Promise<void> {
  assertAllowed(mayEditPeople(scope));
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
  assertAllowed(mayChangeRoles(scope));
  await transact(async (tx) => {
    const where = { id, person: { conferenceId: scope.conference.id } };
    const { person } = orNotFound(await tx.invitation.findFirst({ where, include }));
    await tx.invitation.deleteMany({ where });
    await cancelUnsentMail(tx, invitationKey({ id }));
    await logChange(tx, scope, "people.audit.invitationWithdrawn", { subject: fullName(person) });
  });
}

/** A corrected address gets the invitation afresh, and the link that went to the wrong one stops working. */
export async function renewInvitations(tx: Tx, { before, after }: Events["personChanged"]): Promise<void> {
  if (before.email === after.email) return;
  for (const { id } of await tx.invitation.findMany({ where: { personId: after.id, status: "pending" } }))
    await mailInvitation(
      tx,
      await tx.invitation.update({ where: { id }, data: { token: newToken() }, include }),
      "invitation",
    );
}

/** Needs no account. The role goes to the invited address, whoever holds the token. Returns the invited person. */
export function answerInvitation(
  actor: Actor,
  token: string,
  accepts: boolean,
  { isListed = true } = {},
): Promise<Full["person"]> {
  const status = accepts ? "accepted" : "declined";
  return transact(async (tx) => {
    const invitation = orNotFound(await tx.invitation.findUnique({ where: { token }, include }));
    const { person } = invitation;
    if (person.conference.status === "archived") throw notPossible("errors.archived");
    const { count } = await tx.invitation.updateMany({ where: { token, status: "pending" }, data: { status } });
    if (count === 0) throw notPossible("people.invitations.answered");
    if (accepts) await giveRole(tx, person, invitation, isListed);
    const { conference } = person;
    if (accepts) await tellOfChair(tx, { actor: ANONYMOUS, conference }, person, invitation, "chairAdded");
    await logChange(tx, { actor, conference }, `people.audit.${status}`, {
      subject: `${fullName(person)} (${roleName(invitation, pickLocale(conference.locale))})`,
    });
    return person;
  });
}
