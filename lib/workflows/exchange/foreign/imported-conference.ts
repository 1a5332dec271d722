// What the readers of other systems' files produce.

import { email } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { type FieldProblems, invalidFields, Refusal } from "@/lib/core/errors/refusal";
import type { MessageKey, Phrase } from "@/lib/core/i18n/translate";
import { type Meanings, type ValueList, ValueReader, vocabulary } from "@/lib/core/sheets/vocabulary";
import { cleanLine } from "@/lib/core/text/clean";
import { splitName } from "@/lib/core/text/split-name";
import type { ImportedPerson } from "@/lib/features/people/commands/people-index";
import type { ItemKind } from "@/lib/features/programme/schema/input";
import type { BidWord } from "@/lib/features/reviews/commands/importing";
import { type Paper, type PaperStatus, paperInput, personInput } from "@/lib/features/submissions/schema/imported";
import type { ContributionFormat } from "@/lib/platform/db/client";
import { BIDS } from "../shared/bids";
import { asMarkup, type Notation } from "../shared/foreign-text";
import { FORMAT_PHRASES, kindInDecision, STATUSES } from "../shared/papers";
import type { Entry } from "./entry";
import { inWords, isInternal, type Owner, ownerOf, partOf } from "./field-names";

export type Details = Partial<Record<"name" | "slug" | "startDate" | "endDate" | "timeZone", string>>;
export type Member = { person: ImportedPerson; isChair: boolean; isExternal?: boolean; topics: string[] };
export type ImportedReview = {
  member: string;
  number: number;
  /** Null for an assignment that is still to do. */
  written: { forAuthors: string; forCommittee: string; score: number | null; at: Date } | null;
};
export type ImportedEvent = {
  title: string;
  room: string;
  from: Date;
  minutes: number;
  /** Where the file does not say, its talks or its title do. */
  kind?: ItemKind;
  place?: string;
  chair?: ImportedPerson;
  talks: { number: number; minutes: number | null }[];
};

type Leaf<Key> = Key extends `imports.leftOut.${infer Name}` ? Name : never;
/** `entries` name what it concerns, as the file does. */
export type Omission = { what: Leaf<MessageKey>; name: string; owner?: Owner; count: number; entries: Set<string> };

/** An entry that cannot be imported, with a problem for each of its fields, or for "". */
export type Fault = { where: string; problems: FieldProblems; paper?: GivenPaper; source: string };

export type GivenAuthor = Partial<Paper["authors"][number]>;
/** Its title and abstract are as the file has them, and `decision` is in its words. */
export type GivenPaper = Partial<Omit<Paper, "authors" | "body">> & {
  authors: GivenAuthor[];
  body?: string | string[];
  decision?: string;
};

type Counted = "people" | "submissions" | "members" | "bids" | "conflicts" | "reviews" | "items" | "registrations";
export type ImportReport = Required<Details> & {
  format: string;
  counts: Record<Counted, number>;
  leftOut: (Phrase & { entries?: string[] })[];
  values: ValueList[];
};

const authorlessInput = paperInput.extend({ authors: paperInput.shape.authors.element.array() });

const OTHER_TALKS = ["short talk", "long talk", "lightning talk", "spotlight", "tutorial", "workshop", "panel"];
const FORMATS = vocabulary(
  (["talk", "poster", "invited"] as const).map((value) => ({
    ...{ value, label: { key: `conferences.formats.${value}` } as const },
    phrases: [...FORMAT_PHRASES[value], ...(value === "talk" ? OTHER_TALKS : [])],
  })),
);

export class ImportedConference {
  details: Details = {};
  description = "";
  topics: string[] = [];
  readonly papers = new Map<number, Paper>();
  /** By the other system's own key. */
  readonly members = new Map<string, Member>();
  readonly bids: { member: string; number: number; value: BidWord }[] = [];
  readonly reviews: ImportedReview[] = [];
  readonly events: ImportedEvent[] = [];
  readonly biographies: { person: ImportedPerson; text: string }[] = [];
  /** The kinds that papers name. */
  readonly formats = new Map<string, ContributionFormat>();
  readonly omissions = new Map<string, Omission>();
  readonly faults: Fault[] = [];
  /** Those who chair the whole event, which gives them no role. */
  readonly hosts: ImportedPerson[] = [];
  /** Places by name, with their addresses, whether or not an event is there. */
  readonly places = new Map<string, string>();
  readonly rooms: string[] = [];
  readonly words: ValueReader;
  /** The paper of the entry that is being read. */
  private pending?: GivenPaper;

  constructor(
    readonly format: string,
    private readonly notation: Notation,
    meanings: Meanings,
  ) {
    this.words = new ValueReader({ status: STATUSES, kind: FORMATS, bid: BIDS }, meanings);
  }

  leaveOut(what: Omission["what"], about: { name?: string; entry?: string; owner?: Owner } = {}): void {
    const { name = "", entry = "", owner } = about;
    const key = `${what} ${name} ${owner}`;
    const omission = this.omissions.get(key) ?? { what, owner, name: name.slice(0, 120), count: 0, entries: new Set() };
    this.omissions.set(key, omission);
    omission.count++;
    if (entry) omission.entries.add(cleanLine(entry).slice(0, 80));
  }

  /** Reports every field that no reader asked for. Fields that hold one thing, such as attached files, count once. */
  leaveOutUnread(root: Entry): void {
    const counted = new Map<Entry | undefined, Set<string>>();
    for (const { key: last, steps } of root.unread()) {
      const key = [...steps.map((step) => step.key), last].findLast((one) => one !== "value") ?? last;
      if (isInternal(key)) {
        this.leaveOut("internal", { entry: key });
        continue;
      }
      const [{ owner, entry }, part] = [ownerOf(steps), partOf(key)];
      const [name, seen] = [part ?? inWords(key), counted.get(entry) ?? new Set<string>()];
      if (!seen.has(name)) this.leaveOut(part ? "part" : "field", { name, owner });
      counted.set(entry, seen.add(name));
    }
  }

  /** Reads one entry. Its refusal is noted, and the others are still read. */
  attempt(where: string, entry: Entry, read: () => void): void {
    try {
      read();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const problems = Object.keys(error.fields).length > 0 ? error.fields : { "": error.reason };
      const fault = { problems, paper: this.pending, source: JSON.stringify(entry) };
      this.faults.push({ where: cleanLine(where).slice(0, 80), ...fault });
      entry.settle();
    }
    this.pending = undefined;
  }

  markup(text: string): string {
    return asMarkup(text, this.notation);
  }

  status(text: string, entry: string): PaperStatus {
    const status = this.words.read("status", text);
    if (!status) this.leaveOut("decision", { name: text, entry });
    return (status ?? "submitted") as PaperStatus;
  }

  /** A bad address costs only the address, and someone with one name has it as family name. */
  person(given: Partial<Record<keyof ImportedPerson, string | null>>): ImportedPerson {
    const address = email.safeParse(given.email).data;
    if (given.email && !address) this.leaveOut("email", { entry: given.email });
    const name = given.familyName
      ? { givenName: given.givenName ?? "", familyName: given.familyName }
      : splitName(given.givenName || address?.split("@")[0] || "?", given);
    return parseInput(personInput, {
      ...name,
      email: address,
      affiliation: given.affiliation ?? "",
      country: given.country,
      sourceId: given.sourceId || undefined,
    });
  }

  /** Returns whether it is taken. */
  addPaper(entered: GivenPaper, { needsAuthors = true } = {}): boolean {
    const { decision, ...given } = entered;
    const entry = `#${given.number}`;
    const hasAuthors = given.authors.length > 0;
    if (!hasAuthors && needsAuthors) {
      this.leaveOut("authorless", { entry: given.title || entry });
      return false;
    }
    this.pending = entered;
    const keywords = given.keywords?.filter((word) => word.length <= 200).slice(0, 30);
    if (keywords?.length !== given.keywords?.length) this.leaveOut("keywords", { entry });
    const paper = parseInput(hasAuthors ? paperInput : authorlessInput, {
      ...{ ...given, keywords, kind: given.kind || kindInDecision(decision ?? "") },
      ...{
        title: asMarkup(given.title ?? "", "plain"),
        body: [given.body ?? ""]
          .flat()
          .map((text) => this.markup(text))
          .join("\n\n"),
      },
      status: given.status ?? this.status(decision ?? "", entry),
    });
    if (this.papers.has(paper.number))
      throw new Refusal("invalid", { key: "exchange.repeated", values: { value: entry } });
    this.papers.set(paper.number, paper);
    if (!hasAuthors) this.leaveOut("speakerless", { entry: `${entry} ${given.title}` });
    const format = paper.kind && this.words.read("kind", paper.kind);
    if (format === null) this.leaveOut("format", { name: paper.kind });
    if (paper.kind) this.formats.set(paper.kind, (format ?? "talk") as ContributionFormat);
    return true;
  }
}

/** The first wrong fields as one reason, which says where they lie, since no form field shows it. */
export function faultIn(where: string, { fields }: Refusal): Refusal {
  const cause = invalidFields(Object.fromEntries(Object.entries(fields).slice(0, 3))).message;
  return new Refusal("invalid", { key: "imports.problems.inFile", values: { where, cause } });
}

/** A reader of one system's JSON, or of what has been given its shape. */
export type Reader = {
  format: string;
  notation: Notation;
  read(root: Entry, imported: ImportedConference, given: Details): void;
};
