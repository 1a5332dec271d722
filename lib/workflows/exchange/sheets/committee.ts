import { randomUUID } from "node:crypto";
import { invalidField } from "@/lib/core/errors/refusal";
import { pickLocale } from "@/lib/core/i18n/locales";
import { translator } from "@/lib/core/i18n/translate";
import type { Cell } from "@/lib/core/sheets/grid";
import { PERSON_COLUMNS } from "@/lib/core/sheets/people";
import { inEveryLanguage, phraseKey, type Vocabulary } from "@/lib/core/sheets/vocabulary";
import { fold } from "@/lib/core/text/clean";
import { fullName } from "@/lib/core/text/names";
import { addCommittee } from "@/lib/features/conferences/commands/importing";
import { mayEditConference } from "@/lib/features/conferences/policy";
import { addCommitteeMembers, storeMembership } from "@/lib/features/people/commands/committees";
import { PeopleIndex } from "@/lib/features/people/commands/people-index";
import { addRoles } from "@/lib/features/people/commands/team";
import type { Prisma } from "@/lib/platform/db/client";
import { differing, type Finding, type Importer, isYes, personIn, sharedAddressNote, skipped } from "./importer";
import { RepeatedRows } from "./repeated";

const columns = {
  ...PERSON_COLUMNS,
  committee: ["committee", "comité"],
  chair: ["chair", "role", "presidente", "presidencia", "cargo", "rol"],
};
const CHAIR = /^((general|program|programme|pc|super) ?)?(co ?)?(chair|president[ea]?)$/;
/** A seat is a chair's or not, so any other role is a member's. The preview shows it, and the user can say otherwise. */
const ROLES: Vocabulary = {
  options: [
    { value: "chair", label: { key: "imports.values.chair" } },
    { value: "member", label: { key: "imports.values.member" } },
  ],
  read: (text) =>
    isYes(text) || CHAIR.test(phraseKey(text)) || inEveryLanguage("imports.values.chair").includes(text)
      ? "chair"
      : "member",
};

export const committeeImporter: Importer<keyof typeof columns> = {
  columns,
  needs: [["familyName", "name"]],
  maxRows: 20_000,
  allowed: mayEditConference,

  async open({ tx, scope, choices }) {
    const conferenceId = scope.conference.id;
    const roster = await PeopleIndex.of(tx, conferenceId);
    const known = await tx.committee.findMany({
      where: { conferenceId },
      include: { members: true },
      orderBy: { position: "asc" },
    });
    const [usual, organizing] = (["scientific", "organizing"] as const).map(
      (kind) =>
        known.find((committee) => committee.kind === kind)?.name ??
        translator(pickLocale(scope.conference.locale))(`people.committees.${kind}`),
    ) as [string, string];
    const ids = new Map(known.map(({ id, name }) => [fold(name), id]));
    const members = known.flatMap((committee) => committee.members);
    const seats = new Map(members.map((seat) => [seat.committeeId + seat.personId, seat]));
    const grants = await tx.roleGrant.findMany({ where: { role: "reviewer", person: { conferenceId } } });
    const reviewers = new Set(grants.map(({ personId }) => personId));
    const firstFree = members.reduce((last, { position }) => Math.max(last, position), -1) + 1;
    const newSeats: Prisma.CommitteeMemberCreateManyInput[] = [];
    const newGrants: Prisma.RoleGrantCreateManyInput[] = [];
    const seen = new RepeatedRows();

    const committeeNamed = async (name: string): Promise<string> => {
      const id = ids.get(fold(name)) ?? randomUUID();
      if (ids.has(fold(name))) return id;
      if (name.length > 200) throw invalidField("committee", "errors.tooLong", { max: 200 });
      if (ids.size >= 100) throw invalidField("committee", "errors.tooMany", { max: 100 });
      const kind = name === usual ? "scientific" : name === organizing ? "organizing" : "other";
      await addCommittee(tx, { id, conferenceId, name, kind, position: ids.size });
      ids.set(fold(name), id);
      return id;
    };

    /** Sheets that are read together are committees of their own: "Organizing" is the organizing committee. */
    const committeeOfSheet = (sheet: string): string => {
      if (/^(|(sheet|hoja|feuil|tabelle|foglio) ?\d+)$/i.test(sheet)) return usual;
      const names = [...known.map(({ name }) => name), usual, organizing];
      return names.find((name) => ` ${phraseKey(name)} `.includes(` ${phraseKey(sheet)} `)) ?? sheet;
    };

    const take = async (values: Record<keyof typeof columns, Cell>, { sheet }: { sheet: string }): Promise<Finding> => {
      // As in "Ana Ruiz (co-chair)".
      const named = values.familyName === "" ? /^(.*\S)\s*\(([^()]+)\)$/.exec(String(values.name).slice(0, 400)) : null;
      const [, bare = "", remark = ""] = named ?? [];
      const isNamedChair = CHAIR.test(phraseKey(remark));
      const isPlace = named !== null && !isNamedChair && values.affiliation === "";
      const listed = personIn(
        isNamedChair || isPlace ? { ...values, name: bare, ...(isPlace && { affiliation: remark }) } : values,
      );
      if (choices.reviewers && !listed.email) throw invalidField("email", "imports.problems.reviewerNeedsEmail");
      const name = String(values.committee) || choices.committee || committeeOfSheet(sheet);
      const committeeId = await committeeNamed(name);
      const person = roster.identify(listed);
      const [personId, label] = [person.id, sheet ? `${fullName(listed)} · ${name}` : fullName(listed)];
      const notes = sharedAddressNote(listed, person);
      if (choices.reviewers && notes.length > 0)
        throw invalidField("email", "imports.problems.sharedAddress", { email: listed.email ?? "" });
      if (seen.isRepeat(committeeId + personId, values)) return skipped(label, "imports.kept.repeated");

      const becomesReviewer = choices.reviewers && !reviewers.has(personId);
      if (becomesReviewer) newGrants.push({ personId, role: "reviewer" });
      reviewers.add(personId);

      // An empty cell leaves things as they are. Another affiliation goes on the seat, not on the person's record.
      const seat = seats.get(committeeId + personId);
      const isChair = values.chair ? values.chair === "chair" : isNamedChair || (seat?.isChair ?? false);
      const shown = listed.affiliation || (seat?.affiliation ?? person.affiliation);
      const data = { isChair, affiliation: shown === person.affiliation ? null : shown };
      if (!seat) {
        newSeats.push({ ...data, committeeId, personId, position: firstFree + newSeats.length });
        return { label, notes, people: [listed], outcome: "add" };
      }
      const changed = differing({
        affiliation: (seat.affiliation ?? person.affiliation) !== shown,
        chair: seat.isChair !== isChair,
      });
      if (changed.length > 0) await storeMembership(tx, committeeId, personId, data);
      return { label, notes, changed, outcome: changed.length > 0 || becomesReviewer ? "change" : "skip" };
    };
    const save = async (): Promise<void> => {
      await roster.save(tx);
      await addCommitteeMembers(tx, newSeats);
      await addRoles(tx, newGrants);
    };
    return { vocabularies: { chair: ROLES }, take, save };
  },
};
