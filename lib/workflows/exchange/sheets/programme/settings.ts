// An item's chair, place and number, of which any of its rows may speak.

import { randomUUID } from "node:crypto";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField } from "@/lib/core/errors/refusal";
import type { Phrase } from "@/lib/core/i18n/translate";
import { splitAuthors } from "@/lib/core/sheets/authors";
import { type Cell, isBlank } from "@/lib/core/sheets/grid";
import { readWhole } from "@/lib/core/sheets/numbers";
import { cleanLine, fold, normaliseEmail } from "@/lib/core/text/clean";
import { fullName } from "@/lib/core/text/names";
import { splitName } from "@/lib/core/text/split-name";
import { addPlaces } from "@/lib/features/conferences/commands/importing";
import type { PeopleIndex } from "@/lib/features/people/commands/people-index";
import type { PlanItem } from "@/lib/features/programme/schema/plan";
import { personInput } from "@/lib/features/submissions/schema/imported";
import type { Prisma } from "@/lib/platform/db/client";
import { type Run, unknownValue } from "../importer";
import type { Field } from "./columns";

export class Settings {
  private readonly newPlaces: Prisma.PlaceCreateManyInput[] = [];
  /** By item and field, what an earlier row has said. */
  private readonly said = new Map<string, string>();

  private constructor(
    private readonly run: Run,
    private readonly roster: PeopleIndex,
    private readonly places: Map<string, string>,
  ) {}

  static async of(run: Run, roster: PeopleIndex): Promise<Settings> {
    const places = await run.tx.place.findMany({ where: { conferenceId: run.scope.conference.id } });
    return new Settings(run, roster, new Map(places.map(({ id, name }) => [fold(name), id])));
  }

  private placeNamed(name: string): string {
    if (name.length > 200) throw invalidField("place", "errors.tooLong", { max: 200 });
    const id = this.places.get(fold(name)) ?? randomUUID();
    const place = { id, name, conferenceId: this.run.scope.conference.id, position: this.places.size };
    if (!this.places.has(fold(name))) this.newPlaces.push(place);
    this.places.set(fold(name), id);
    return id;
  }

  private chairNamed(text: string, present: string | null, notes: Phrase[]): string {
    const isAddress = /^\S+@\S+$/.test(text);
    const [first = { name: text, email: "", affiliation: "" }, ...others] = isAddress ? [] : splitAuthors(text);
    if (others.length > 0)
      notes.push({ key: "imports.kept.oneChair", values: { names: others.map(({ name }) => name).join("; ") } });
    const email = normaliseEmail(isAddress ? text : first.email) || null;
    const listed = { ...splitName(first.name), email, affiliation: first.affiliation, country: null };
    const matches = this.roster.matching(listed);
    const match = matches.find(({ id }) => id === present) ?? matches[0];
    if (matches.length > 1 && match?.id !== present)
      throw invalidField("chair", "imports.problems.namesakePeople", { value: text });
    if (match) return match.id;
    if (isAddress) throw unknownValue("chair", text);
    notes.push({ key: "imports.kept.newPerson", values: { name: fullName(listed) } });
    return this.roster.identify(parseInput(personInput, listed)).id;
  }

  apply(item: PlanItem, values: Record<Field, Cell>, notes: Phrase[]): void {
    const news = (field: Field): string => {
      const text = isBlank(values[field]) ? "" : cleanLine(String(values[field]));
      const earlier = this.said.get(item.id + field);
      if (text && earlier && fold(text) !== fold(earlier))
        throw invalidField(field, "imports.problems.differsInSession", { value: earlier });
      if (text) this.said.set(item.id + field, text);
      return earlier ? "" : text;
    };
    const [place, chair, number] = [news("place"), news("chair"), news("sessionNumber")];
    if (place) item.placeId = this.placeNamed(place);
    if (chair) item.chairId = this.chairNamed(chair, item.chairId, notes);
    if (number) item.number = readWhole(number);
    if (number && item.number === null) throw invalidField("sessionNumber", "errors.number");
  }

  async save(): Promise<void> {
    await addPlaces(this.run.tx, this.newPlaces);
    await this.roster.save(this.run.tx);
  }
}
