// What the readers of other systems' files produce.

import type { z } from "zod";
import { email } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidFields, Refusal } from "@/lib/core/errors/refusal";
import type { MessageKey, Phrase } from "@/lib/core/i18n/translate";
import { splitName } from "@/lib/core/text/split-name";
import type { ImportedPerson } from "@/lib/features/people/commands/people-index";
import type { BidWord } from "@/lib/features/reviews/commands/importing";
import { type Paper, type PaperStatus, paperInput, personInput } from "@/lib/features/submissions/schema/imported";
import { readStatus } from "../shared/papers";

export type Details = Partial<Record<"name" | "slug" | "startDate" | "endDate" | "timeZone", string>>;
export type Member = { person: ImportedPerson; isChair: boolean; isExternal?: boolean; topics: string[] };
export type ImportedReview = {
  member: string;
  number: number;
  /** Null for an assignment that is still to do. */
  written: { forAuthors: string; forCommittee: string; score: number | null; at: Date } | null;
};
export type ImportedEvent = { title: string; room: string; from: Date; minutes: number; number: number | null };

type Leaf<Key> = Key extends `imports.leftOut.${infer Name}` ? Name : never;
export type Omission = { what: Leaf<MessageKey>; name: string; count: number };

type Counted = "people" | "submissions" | "members" | "bids" | "conflicts" | "reviews" | "items" | "registrations";
export type ImportReport = Required<Details> & { format: string; counts: Record<Counted, number>; leftOut: Phrase[] };

export class ImportedConference {
  details: Details = {};
  topics: string[] = [];
  readonly papers = new Map<number, Paper>();
  /** By the other system's own key. */
  readonly members = new Map<string, Member>();
  readonly bids: { member: string; number: number; value: BidWord }[] = [];
  readonly reviews: ImportedReview[] = [];
  readonly events: ImportedEvent[] = [];
  readonly omissions = new Map<string, Omission>();

  constructor(readonly format: string) {}

  leaveOut(what: Omission["what"], name = ""): void {
    const key = `${what} ${name}`;
    this.omissions.set(key, { what, name: name.slice(0, 80), count: (this.omissions.get(key)?.count ?? 0) + 1 });
  }

  /** Notes each field that says something and is not among those read. */
  leaveOutOthers(entry: object, read: string[]): void {
    for (const [name, value] of Object.entries(entry)) {
      const isEmpty = !value || (typeof value === "object" && Object.keys(value).length === 0);
      if (!isEmpty && !read.includes(name)) this.leaveOut("field", name);
    }
  }

  status(words: string): PaperStatus {
    const status = readStatus(words);
    if (!status) this.leaveOut("decision", words);
    return status ?? "submitted";
  }

  /** A bad address costs only the address, and someone with one name has it as family name. */
  person(given: Partial<Record<keyof ImportedPerson, string | null>>): ImportedPerson {
    const address = email.safeParse(given.email).data;
    if (given.email && !address) this.leaveOut("email");
    const name = given.familyName
      ? { givenName: given.givenName ?? "", familyName: given.familyName }
      : splitName(given.givenName || address?.split("@")[0] || "?", given);
    return checked(
      personInput,
      { ...name, email: address, affiliation: given.affiliation ?? "", country: given.country },
      name.familyName.slice(0, 40),
    );
  }

  addPaper(given: Partial<Omit<Paper, "authors">> & { authors: object[] }): void {
    if (given.authors.length === 0) return void this.leaveOut("authorless");
    const keywords = given.keywords?.filter((word) => word.length <= 200).slice(0, 30);
    if (keywords?.length !== given.keywords?.length) this.leaveOut("keywords");
    const paper = checked(paperInput, { ...given, keywords }, `#${given.number}`);
    if (this.papers.has(paper.number))
      throw new Refusal("invalid", { key: "exchange.repeated", values: { value: `#${paper.number}` } });
    this.papers.set(paper.number, paper);
  }
}

/** The first wrong fields as one reason, which says where they lie, since no form field shows it. */
export function faultIn(where: string, { fields }: Refusal): Refusal {
  const cause = invalidFields(Object.fromEntries(Object.entries(fields).slice(0, 3))).message;
  return new Refusal("invalid", { key: "imports.problems.inFile", values: { where, cause } });
}

export function checked<Schema extends z.ZodType>(schema: Schema, input: unknown, where: string): z.output<Schema> {
  try {
    return parseInput(schema, input);
  } catch (error) {
    throw error instanceof Refusal ? faultIn(where, error) : error;
  }
}
