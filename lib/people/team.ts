import { z } from "zod";
import type { Role, Scope } from "@/lib/access/scope";
import { demand, mayOrganize } from "@/lib/access/verdict";
import { record } from "@/lib/audit/record";
import { db, takeTurn, transact } from "@/lib/db/client";
import { email, line, requiredLine } from "@/lib/errors/fields";
import { parseInput } from "@/lib/errors/parse";
import { conflict, found } from "@/lib/errors/refusal";
import { pickLocale } from "@/lib/i18n/locales";
import { translator } from "@/lib/i18n/translate";
import { sendMail } from "@/lib/mail/compose";
import { absoluteUrl } from "@/lib/settings/settings";
import { compareNames, fullName } from "@/lib/text/names";
import { nameFields, personFor } from "./records";

export const GRANTABLE_ROLES = ["reviewer", "chair", "organizer", "desk"] as const;

const memberInput = z.object({
  givenName: line(),
  familyName: requiredLine(),
  email,
  affiliation: line(300),
  role: z.enum(GRANTABLE_ROLES),
});

export type TeamMember = {
  id: string;
  name: string;
  email: string | null;
  affiliation: string;
  roles: { id: string; role: Role }[];
};

export async function listTeam(scope: Scope): Promise<TeamMember[]> {
  demand(mayOrganize(scope));
  const people = await db().person.findMany({
    where: { conferenceId: scope.conference.id, roles: { some: {} } },
    select: {
      id: true,
      ...nameFields,
      email: true,
      affiliation: true,
      roles: { select: { id: true, role: true }, orderBy: { role: "asc" } },
    },
  });
  return people
    .sort(compareNames)
    .map(({ id, email, affiliation, roles, ...name }) => ({ id, name: fullName(name), email, affiliation, roles }));
}

/** Reviewers and chairs also join the scientific committee's public list, organizers the organizing one's. */
export async function grantRole(scope: Scope, input: unknown): Promise<void> {
  demand(mayOrganize(scope));
  const { role, ...details } = parseInput(memberInput, input);
  const { conference } = scope;
  await transact(async (tx) => {
    const person = await personFor(tx, conference.id, details);
    const { count } = await tx.roleGrant.createMany({ data: { personId: person.id, role }, skipDuplicates: true });
    if (count === 0) throw conflict("people.alreadyHasRole");
    const kind = role === "organizer" ? "organizing" : "scientific";
    const committee = await tx.committee.findFirst({
      where: { conferenceId: conference.id, kind },
      include: { _count: true },
    });
    if (committee && role !== "desk") {
      const member = {
        committeeId: committee.id,
        personId: person.id,
        isChair: role === "chair",
        position: committee._count.members,
      };
      await tx.committeeMember.createMany({ data: member, skipDuplicates: true });
    }
    const values = {
      role: translator(pickLocale(conference.locale))(`people.roles.${role}`),
      link: absoluteUrl(`/c/${conference.slug}/me`),
    };
    await sendMail(tx, { template: "people.mails.roleGranted", conference, to: person, values });
    await record(tx, scope, "people.audit.roleGranted", { subject: fullName(person), detail: { role } });
  });
}

export async function revokeRole(scope: Scope, grantId: string): Promise<void> {
  demand(mayOrganize(scope));
  const person = { conferenceId: scope.conference.id };
  await transact(async (tx) => {
    await takeTurn(tx, `roles ${scope.conference.id}`);
    const grant = found(await tx.roleGrant.findFirst({ where: { id: grantId, person }, include: { person: true } }));
    if (grant.role === "organizer" && (await tx.roleGrant.count({ where: { role: "organizer", person } })) === 1) {
      throw conflict("people.lastOrganizer");
    }
    await tx.roleGrant.delete({ where: { id: grant.id } });
    await record(tx, scope, "people.audit.roleRevoked", {
      subject: fullName(grant.person),
      detail: { role: grant.role },
    });
  });
}
