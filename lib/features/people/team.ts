import type { z } from "zod";
import { listQuery } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { conflict, found, invalidField } from "@/lib/core/errors/refusal";
import { type Locale, pickLocale } from "@/lib/core/i18n/locales";
import { translator } from "@/lib/core/i18n/translate";
import { fullName } from "@/lib/core/text/names";
import { sendMail } from "@/lib/features/mail/compose";
import type { Role, Scope } from "@/lib/platform/access/scope";
import { demand, mayOrganize } from "@/lib/platform/access/verdict";
import { record } from "@/lib/platform/audit/record";
import { db, type Tx, takeTurn, transact } from "@/lib/platform/db/client";
import { type Paged, type Pager, paged } from "@/lib/platform/db/paging";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { seatOnCommittee } from "./committees";
import { inIndexOrder, peopleMatching } from "./listing";
import { nameFields, personFor } from "./records";
import { memberInput, type roleInput } from "./schema";

export type Post = { role: Role; track: { id: string; name: string } | null };

export type TeamMember = {
  id: string;
  name: string;
  email: string | null;
  affiliation: string;
  roles: (Post & { id: string })[];
};

export function postName({ role, track }: Post, locale: Locale): string {
  const name = translator(locale)(`people.roles.${role}`);
  return track ? `${name} (${track.name})` : name;
}

export async function listTeam(scope: Scope, query: unknown = {}, pager: Pager = paged): Promise<Paged<TeamMember>> {
  demand(mayOrganize(scope));
  const { q, page } = listQuery.parse(query);
  const where = { conferenceId: scope.conference.id, roles: { some: {} }, AND: peopleMatching(q, { byAddress: true }) };
  const roles = { select: { id: true, role: true, track: true }, orderBy: { role: "asc" } } as const;
  const select = { id: true, ...nameFields, email: true, affiliation: true, roles } as const;
  return pager(page, db().person.count({ where }), async (window) => {
    const people = await db().person.findMany({ where, select, orderBy: inIndexOrder(), ...window });
    return people.map(({ id, email, affiliation, roles, ...name }) => ({
      id,
      name: fullName(name),
      email,
      affiliation,
      roles,
    }));
  });
}

/** A track chair needs one of this conference's tracks, and no other role has any. */
export async function checkPost(tx: Tx, scope: Scope, { role, trackId }: z.output<typeof roleInput>): Promise<Post> {
  if (role !== "trackChair") return { role, track: null };
  const track = await tx.track.findFirst({ where: { id: trackId ?? "", conferenceId: scope.conference.id } });
  if (!track) throw invalidField("trackId", "people.team.chooseTrack");
  return { role, track };
}

/** Reviewers and chairs also join the scientific committee's list, organizers the organizing one's. */
export async function takePost(tx: Tx, person: { id: string; conferenceId: string }, post: Post): Promise<boolean> {
  const { role } = post;
  const grant = { personId: person.id, role, trackId: post.track?.id ?? null };
  const { count } = await tx.roleGrant.createMany({ data: grant, skipDuplicates: true });
  await tx.invitation.updateMany({ where: grant, data: { status: "accepted" } });
  const kind = role === "organizer" ? "organizing" : "scientific";
  const committee = await tx.committee.findFirst({ where: { conferenceId: person.conferenceId, kind } });
  if (committee && role !== "desk") await seatOnCommittee(tx, committee.id, person.id, role === "chair");
  return count > 0;
}

/** Gives the role without asking, to someone who has agreed already. */
export async function grantRole(scope: Scope, input: unknown): Promise<void> {
  demand(mayOrganize(scope));
  const details = parseInput(memberInput, input);
  const { conference } = scope;
  await transact(async (tx) => {
    const post = await checkPost(tx, scope, details);
    const person = await personFor(tx, conference.id, details);
    if (!(await takePost(tx, person, post))) throw conflict("people.alreadyHasRole");
    const values = { role: postName(post, pickLocale(conference.locale)), link: absoluteUrl("/home") };
    await sendMail(tx, { template: "people.mails.roleGranted", conference, to: person, values });
    await record(tx, scope, "people.audit.roleGranted", { subject: `${fullName(person)}: ${values.role}` });
  });
}

/** Whether an organizer remains without these people. The answer holds until the transaction ends. */
export async function hasOtherOrganizer(tx: Tx, conferenceId: string, personIds: string[]): Promise<boolean> {
  await takeTurn(tx, `roles ${conferenceId}`);
  const person = { conferenceId, id: { notIn: personIds }, email: { not: null } };
  return (await tx.roleGrant.count({ where: { role: "organizer", person } })) > 0;
}

export async function revokeRole(scope: Scope, grantId: string): Promise<void> {
  demand(mayOrganize(scope));
  const { id: conferenceId, locale } = scope.conference;
  await transact(async (tx) => {
    const grant = found(
      await tx.roleGrant.findFirst({
        where: { id: grantId, person: { conferenceId } },
        include: { person: true, track: true },
      }),
    );
    if (grant.role === "organizer" && !(await hasOtherOrganizer(tx, conferenceId, [grant.personId])))
      throw conflict("people.lastOrganizer");
    await tx.roleGrant.deleteMany({ where: { id: grant.id } });
    await record(tx, scope, "people.audit.roleRevoked", {
      subject: `${fullName(grant.person)}: ${postName(grant, pickLocale(locale))}`,
    });
  });
}
