import { z } from "zod";
import { checkbox } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, notPossible, orNotFound } from "@/lib/core/errors/refusal";
import { type Locale, pickLocale } from "@/lib/core/i18n/locales";
import { translator } from "@/lib/core/i18n/translate";
import { fullName } from "@/lib/core/text/names";
import { queueMail, queueMailToAll } from "@/lib/features/mail/commands/compose";
import { actsAs } from "@/lib/platform/access/actor";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import type { Person } from "@/lib/platform/db/client";
import { acquireLock, type Prisma, type Role, type Tx, transact } from "@/lib/platform/db/client";
import type { Events } from "@/lib/platform/events/events";
import { announce } from "@/lib/platform/events/events";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { mayChangeRoles } from "../policy";
import { committeeFor, committeeKindOf } from "../queries/committees";
import type { TeamRole } from "../queries/team";
import { memberInput, type roleInput } from "../schema";
import { addToCommittee } from "./committees";
import { findOrCreateOwnPerson, findOrCreatePerson } from "./records";

export function roleName({ role, track }: TeamRole, locale: Locale): string {
  const name = translator(locale)(`people.roles.${role}`);
  return track ? `${name} (${track.name})` : name;
}

/** A track chair needs one of this conference's tracks, and no other role has any. */
export async function checkRole(
  tx: Tx,
  scope: Scope,
  { role, trackId }: z.output<typeof roleInput>,
): Promise<TeamRole> {
  if (role !== "trackChair") return { role, track: null };
  const track = await tx.track.findFirst({ where: { id: trackId ?? "", conferenceId: scope.conference.id } });
  if (!track) throw invalidField("trackId", "people.team.chooseTrack");
  return { role, track };
}

/** Whoever chairs reads reviews, so no chair comes or goes without the others and the organizers hearing of it. */
export async function tellOfChair(
  tx: Tx,
  { actor, conference }: Pick<Scope, "actor" | "conference">,
  person: Person,
  post: TeamRole,
  change: "chairAdded" | "chairRemoved",
): Promise<void> {
  if (post.role !== "chair" && post.role !== "trackChair") return;
  const concerned = [
    { roles: { some: { role: { in: ["chair", "organizer"] } } } },
    ...(change === "chairRemoved" ? [{ id: person.id }] : []),
  ] satisfies Prisma.PersonWhereInput[];
  const people = await tx.person.findMany({ where: { conferenceId: conference.id, OR: concerned } });
  const others = people.filter((one) => !actsAs(actor, one) && (change === "chairRemoved" || one.id !== person.id));
  const values = {
    chair: `${fullName(person)} (${person.email})`,
    role: roleName(post, pickLocale(conference.locale)),
    sender: actor.kind === "user" ? fullName(actor) : fullName(person),
  };

  await queueMailToAll(tx, { template: `people.mails.${change}`, conference, values }, others);
}

/** Says whether the role is new to them. */
export async function giveRole(
  tx: Tx,
  person: { id: string; conferenceId: string },
  post: TeamRole,
  isListed = true,
): Promise<boolean> {
  const { role } = post;
  const grant = { personId: person.id, role, trackId: post.track?.id ?? null };
  const { count } = await tx.roleGrant.createMany({ data: grant, skipDuplicates: true });
  await tx.invitation.updateMany({ where: grant, data: { status: "accepted" } });
  const committee = isListed && (await committeeFor(person.conferenceId, role, tx));
  if (committee) await addToCommittee(tx, committee.id, person.id, role === "chair");
  return count > 0;
}

/** Gives the role without asking, to someone who has agreed already. */
export async function grantRole(scope: Scope, input: unknown): Promise<void> {
  assertAllowed(mayChangeRoles(scope));
  const details = parseInput(memberInput, input);
  const { conference } = scope;
  await transact(async (tx) => {
    const post = await checkRole(tx, scope, details);
    const person = await findOrCreatePerson(tx, conference.id, details);
    if (!(await giveRole(tx, person, post))) throw notPossible("people.alreadyHasRole");
    const values = { role: roleName(post, pickLocale(conference.locale)), link: absoluteUrl("/home") };
    const facts = { role: post.role, trackId: post.track?.id ?? null };
    await queueMail(tx, { template: "people.mails.roleGranted", conference, to: person, values, facts });
    await tellOfChair(tx, scope, person, post, "chairAdded");
    await logChange(tx, scope, "people.audit.roleGranted", { subject: `${fullName(person)}: ${values.role}` });
  });
}

/** Whether an organizer remains without these people. The answer holds until the transaction ends. */
export async function hasOtherOrganizer(tx: Tx, conferenceId: string, personIds: string[]): Promise<boolean> {
  await acquireLock(tx, `roles ${conferenceId}`);
  const person = { conferenceId, id: { notIn: personIds }, email: { not: null } };
  return (await tx.roleGrant.count({ where: { role: "organizer", person } })) > 0;
}

/** Undoes what `giveRole` did to the committee's list, as far as the person's other roles allow. */
async function unlist(
  tx: Tx,
  conferenceId: string,
  { personId, role }: { personId: string; role: Role },
): Promise<void> {
  const committee = await committeeFor(conferenceId, role, tx);
  if (!committee) return;
  const where = { committeeId: committee.id, personId };
  const others = await tx.roleGrant.findMany({ where: { personId } });
  if (!others.some((other) => committeeKindOf(other.role) === committeeKindOf(role)))
    await tx.committeeMember.deleteMany({ where });
  else if (role === "chair") await tx.committeeMember.updateMany({ where, data: { isChair: false } });
}

export async function revokeRole(scope: Scope, grantId: string, input: unknown = {}): Promise<void> {
  const { staysListed } = parseInput(z.object({ staysListed: checkbox }), input);
  assertAllowed(mayChangeRoles(scope));
  const { id: conferenceId, locale } = scope.conference;
  await transact(async (tx) => {
    const grant = orNotFound(
      await tx.roleGrant.findFirst({
        where: { id: grantId, person: { conferenceId } },
        include: { person: true, track: true },
      }),
    );
    if (grant.role === "organizer" && !(await hasOtherOrganizer(tx, conferenceId, [grant.personId])))
      throw notPossible("people.lastOrganizer");
    await tx.roleGrant.deleteMany({ where: { id: grant.id } });
    if (!staysListed) await unlist(tx, conferenceId, grant);
    await announce(tx, "rolesRevoked", { scope });
    await tellOfChair(tx, scope, grant.person, grant, "chairRemoved");
    await logChange(tx, scope, "people.audit.roleRevoked", {
      subject: `${fullName(grant.person)}: ${roleName(grant, pickLocale(locale))}`,
    });
  });
}

/** Passes over roles that are held already. Nobody is told. */
export async function addRoles(tx: Tx, data: Prisma.RoleGrantCreateManyInput[]): Promise<void> {
  await tx.roleGrant.createMany({ data, skipDuplicates: true });
}

/** Whoever makes a conference is its organizer and programme chair, or its draft would be closed to them. */
export async function appointCreator(tx: Tx, { conference, creator }: Events["conferenceCreated"]): Promise<void> {
  const { id: personId } = await findOrCreateOwnPerson(tx, { actor: creator, conference, personIds: [] });
  await addRoles(
    tx,
    (["organizer", "chair"] as const).map((role) => ({ personId, role })),
  );
}
