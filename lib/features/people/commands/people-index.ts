import { randomUUID } from "node:crypto";
import { fold } from "@/lib/core/text/clean";
import { fullName, type Named } from "@/lib/core/text/names";
import type { Tx } from "@/lib/platform/db/client";

export type ImportedPerson = {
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

  private constructor(private readonly conferenceId: string) {}

  static async of(tx: Tx, conferenceId: string): Promise<PeopleIndex> {
    const roster = new PeopleIndex(conferenceId);
    const people = await tx.person.findMany({ where: { conferenceId }, orderBy: { serial: "asc" } });
    for (const person of people) roster.index(person);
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

  /** Among namesakes nobody is picked: a new record can be merged later, but a wrong one gives away access. */
  identify(person: ImportedPerson): Known {
    const matches = this.matching(person);
    const match = matches.length === 1 ? matches[0] : matches.find(({ email }) => !email);
    if (match) return match;
    const { givenName, familyName, email, affiliation, country } = person;
    const added = { id: randomUUID(), givenName, familyName, email, affiliation, country };
    this.index(added);
    this.unsaved.push(added);
    return added;
  }

  async save(tx: Tx): Promise<void> {
    const data = this.unsaved.splice(0).map((person) => ({ ...person, conferenceId: this.conferenceId }));
    await tx.person.createMany({ data });
  }
}
