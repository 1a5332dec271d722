import { randomUUID } from "node:crypto";
import { invalidField } from "@/lib/core/errors/refusal";
import { pickLocale } from "@/lib/core/i18n/locales";
import { translator } from "@/lib/core/i18n/translate";
import { PERSON_COLUMNS } from "@/lib/core/sheets/people";
import { fold } from "@/lib/core/text/clean";
import { fullName } from "@/lib/core/text/names";
import { addCommittee } from "@/lib/features/conferences/commands/importing";
import { mayEditConference } from "@/lib/features/conferences/policy";
import { addCommitteeMembers, storeMembership } from "@/lib/features/people/commands/committees";
import { PeopleIndex } from "@/lib/features/people/commands/people-index";
import { addRoles } from "@/lib/features/people/commands/team";
import type { Prisma } from "@/lib/platform/db/client";
import { differing, type Importer, isYes, personIn } from "./importer";

const columns = {
  ...PERSON_COLUMNS,
  committee: ["committee", "comité"],
  chair: ["chair", "role", "presidente", "presidencia", "cargo", "rol"],
};
const CHAIR = /^((general|program|programme|pc|super) ?)?(co-?)?(chair|president[ea]?)$/;

export const committeeImporter: Importer<keyof typeof columns> = {
  columns,
  needs: [["familyName", "name"]],
  maxRows: 20_000,
  allowed: mayEditConference,

  async write({ tx, scope, choices, findings }, rows) {
    const conferenceId = scope.conference.id;
    const roster = await PeopleIndex.of(tx, conferenceId);
    const known = await tx.committee.findMany({
      where: { conferenceId },
      include: { members: true },
      orderBy: { position: "asc" },
    });
    const usual =
      known.find(({ kind }) => kind === "scientific")?.name ??
      translator(pickLocale(scope.conference.locale))("people.committees.scientific");
    const ids = new Map(known.map(({ id, name }) => [fold(name), id]));
    const members = known.flatMap((committee) => committee.members);
    const seats = new Map(members.map((seat) => [seat.committeeId + seat.personId, seat]));
    const grants = await tx.roleGrant.findMany({ where: { role: "reviewer", person: { conferenceId } } });
    const reviewers = new Set(grants.map(({ personId }) => personId));
    const firstFree = members.reduce((last, { position }) => Math.max(last, position), -1) + 1;
    const newSeats: Prisma.CommitteeMemberCreateManyInput[] = [];
    const newGrants: Prisma.RoleGrantCreateManyInput[] = [];
    const seen = new Set<string>();

    const committeeNamed = async (name: string): Promise<string> => {
      const id = ids.get(fold(name)) ?? randomUUID();
      if (ids.has(fold(name))) return id;
      if (name.length > 200) throw invalidField("committee", "errors.tooLong", { max: 200 });
      if (ids.size >= 100) throw invalidField("committee", "errors.tooMany", { max: 100 });
      const kind = name === usual ? "scientific" : "other";
      await addCommittee(tx, { id, conferenceId, name, kind, position: ids.size });
      ids.set(fold(name), id);
      return id;
    };

    await findings.each(rows, async (values) => {
      const listed = personIn(values);
      if (choices.reviewers && !listed.email) throw invalidField("email", "imports.problems.reviewerNeedsEmail");
      const committeeId = await committeeNamed(String(values.committee) || choices.committee || usual);
      const person = roster.identify(listed);
      const [personId, label] = [person.id, fullName(listed)];
      if (seen.has(committeeId + personId)) return { label, outcome: "skip" };
      seen.add(committeeId + personId);
      const becomesReviewer = choices.reviewers && !reviewers.has(personId);
      if (becomesReviewer) newGrants.push({ personId, role: "reviewer" });
      reviewers.add(personId);

      // An empty cell leaves things as they are. Another affiliation goes on the seat, not on the person's record.
      const seat = seats.get(committeeId + personId);
      const role = fold(String(values.chair));
      const isChair = role ? isYes(role) || CHAIR.test(role) : (seat?.isChair ?? false);
      const shown = listed.affiliation || (seat?.affiliation ?? person.affiliation);
      const data = { isChair, affiliation: shown === person.affiliation ? null : shown };
      if (!seat) {
        newSeats.push({ ...data, committeeId, personId, position: firstFree + newSeats.length });
        return { label, outcome: "add" };
      }
      const changed = differing({
        affiliation: (seat.affiliation ?? person.affiliation) !== shown,
        chair: seat.isChair !== isChair,
      });
      if (changed.length > 0) await storeMembership(tx, committeeId, personId, data);
      return { label, changed, outcome: changed.length > 0 || becomesReviewer ? "change" : "skip" };
    });
    await roster.save(tx);
    await addCommitteeMembers(tx, newSeats);
    await addRoles(tx, newGrants);
  },
};
