import { randomBytes, randomUUID } from "node:crypto";
import { fold } from "@/lib/core/text/clean";
import { fullName, type Named } from "@/lib/core/text/names";
import { mayBeSameName } from "@/lib/core/text/same-name";
import type { Tx } from "@/lib/platform/db/client";
import { insertRows } from "@/lib/platform/db/insert-rows";
import { listPerson } from "./records";

export type ImportedPerson = {
  /** The other system's own mark for the person. Among namesakes without an address, it tells who is who. */
  sourceId?: string;
  givenName: string;
  familyName: string;
  email: string | null;
  affiliation: string;
  country: string | null;
};
export type Known = ImportedPerson & { id: string };

const nameKey = (person: Named): string => fold(fullName(person)).replace(/[\s.-]+/g, " ");

/** A conference's people in memory, so that an import finds each without a query and adds all with one. */
export class PeopleIndex {
  private readonly byEmail = new Map<string, Known>();
  private readonly byName = new Map<string, Known[]>();
  private readonly unsaved: Known[] = [];
  private readonly sourceIds = new Map<Known, string>();
  /** Who first came with each address that is new. */
  private readonly claims = new Map<string, Named>();
  /** Addresses with the other names that their owners have in bylines. */
  private readonly printedAs = new Set<string>();
  /** Those who came with another person's address, as they were listed. */
  readonly withoutAddress: ImportedPerson[] = [];
  /** The ids of unlisted people by their addresses. An import treats them as new. */
  private readonly unlisted = new Map<string | null, string>();

  private constructor(private readonly conferenceId: string) {}

  static async of(tx: Tx, conferenceId: string): Promise<PeopleIndex> {
    const roster = new PeopleIndex(conferenceId);
    const people = await tx.person.findMany({ where: { conferenceId }, orderBy: { serial: "asc" } });
    for (const person of people) {
      if (!person.isUnlisted) roster.index(person);
      else if (person.email) roster.unlisted.set(person.email, person.id);
    }
    const bylines = await tx.authorship.findMany({
      where: { person: { conferenceId }, printedName: { not: null } },
      select: { printedName: true, person: { select: { email: true } } },
    });
    for (const { printedName, person } of bylines) roster.printedAs.add(`${person.email} ${fold(printedName ?? "")}`);
    return roster;
  }

  private index(person: Known): void {
    if (person.email) this.byEmail.set(person.email, person);
    const namesakes = this.byName.get(nameKey(person));
    if (namesakes) namesakes.push(person);
    else this.byName.set(nameKey(person), [person]);
  }

  /** An address decides. Without one, the name does, unless the affiliations differ. */
  matching(person: ImportedPerson): Known[] {
    if (person.email) return [this.byEmail.get(person.email) ?? []].flat();
    const namesakes = this.byName.get(nameKey(person)) ?? [];
    const colleagues = namesakes.filter(({ affiliation }) => fold(affiliation) === fold(person.affiliation));
    if (colleagues.length > 0) return colleagues;
    return namesakes.filter(({ affiliation }) => !affiliation || !person.affiliation);
  }

  /** An address is one person's. Someone else who is listed with it, such as a colleague in one office, comes without it. */
  withOwnAddress(person: ImportedPerson): ImportedPerson {
    const { email } = person;
    if (!email) return person;
    const owner = this.byEmail.get(email) ?? this.claims.get(email) ?? person;
    this.claims.set(email, owner);
    const isNameless = (one: Named): boolean => ["", email, email.split("@")[0]].includes(fullName(one).toLowerCase());
    if (isNameless(owner) || isNameless(person) || mayBeSameName(owner, person)) return person;
    if (this.printedAs.has(`${email} ${fold(fullName(person))}`)) return person;
    this.withoutAddress.push(person);
    return { ...person, email: null };
  }

  /** For a byline, in which a name that stands twice is two people. */
  identifyAll<Listed extends ImportedPerson>(people: Listed[]): { listed: Listed; person: Known }[] {
    const taken = new Set<Known>();
    return people.map((listed) => {
      const found = this.identify(listed);
      if (taken.has(found) && listed.email) this.withoutAddress.push(listed);
      const person = taken.has(found) ? this.add({ ...listed, email: null }) : found;
      taken.add(person);
      return { listed, person };
    });
  }

  /** Among namesakes nobody is picked: a new record can be merged later, but a wrong one gives away access. */
  identify(listed: ImportedPerson): Known {
    const person = this.withOwnAddress(listed);
    if (person.sourceId && !person.email) return this.identifyBySource(person, person.sourceId);
    const matches = this.matching(person);
    // Whoever shares an address has none, and is not a namesake who has one.
    if (listed.email && !person.email) return matches.find(({ email }) => !email) ?? this.add(person);
    const match = matches.length === 1 ? matches[0] : matches.find(({ email }) => !email);
    return match ?? this.add(person);
  }

  private identifyBySource(person: ImportedPerson, sourceId: string): Known {
    const namesakes = this.byName.get(nameKey(person)) ?? [];
    const match =
      namesakes.find((one) => this.sourceIds.get(one) === sourceId) ??
      this.matching(person).find((one) => !one.email && !this.sourceIds.has(one)) ??
      this.add(person);
    this.sourceIds.set(match, sourceId);
    return match;
  }

  private add({ givenName, familyName, email, affiliation, country }: ImportedPerson): Known {
    const added = { id: this.unlisted.get(email) ?? randomUUID(), givenName, familyName, email, affiliation, country };
    this.index(added);
    this.unsaved.push(added);
    return added;
  }

  async save(tx: Tx): Promise<void> {
    const data = this.unsaved.splice(0).map((person) => ({ ...person, conferenceId: this.conferenceId }));
    for (const { id, ...details } of data) if (this.unlisted.has(details.email)) await listPerson(tx, id, details);
    await insertPeople(
      tx,
      data.filter(({ email }) => !this.unlisted.has(email)),
    );
  }
}

/** `ref` has the shape of the schema's default, which only Prisma fills in. */
function insertPeople(tx: Tx, people: object[]): Promise<void> {
  const rows = people.map((person) => ({ ...person, ref: randomBytes(8).toString("base64url").slice(0, 10) }));
  return insertRows(tx, "Person", rows, "fail");
}
