import { splitKeywords } from "@/lib/core/markup/import/manuscript";
import { authorOrderOf, splitAuthors } from "@/lib/core/sheets/authors";
import { readCountry } from "@/lib/core/sheets/countries";
import { isBlank } from "@/lib/core/sheets/grid";
import type { Meanings } from "@/lib/core/sheets/vocabulary";
import { fold } from "@/lib/core/text/clean";
import { groupBy } from "@/lib/core/text/group-by";
import { fullName } from "@/lib/core/text/names";
import { toInstant } from "@/lib/core/time/wall-clock";
import type { ImportedPerson } from "@/lib/features/people/commands/people-index";
import type { BidWord } from "@/lib/features/reviews/commands/importing";
import { isYes } from "../sheets/importer";
import type { TableRow } from "./easychair-cells";
import { readReviews } from "./easychair-reviews";
import type { TableName, Tables } from "./easychair-tables";
import { isInternal } from "./field-names";
import { type GivenAuthor, ImportedConference } from "./imported-conference";

/** One a line, or as some scripts write them: ['one', 'two']. */
function keywordsOf(cell: string): string[] {
  if (/^\[.*\]$/s.test(cell))
    return [...cell.matchAll(/'([^']+)'|"([^"]+)"/g)].map((match) => match[1] ?? match[2] ?? "");
  return cell.includes("\n") ? cell.split("\n").filter((word) => word.trim()) : splitKeywords(cell);
}

/** Any table but that of the submissions may be missing. */
class EasyChairReader {
  /** By address, the first row that has it. */
  private readonly owners = new Map<string, { number: string; name: string }>();

  constructor(
    readonly imported: ImportedConference,
    private readonly tables: Tables,
    private readonly timeZone: string,
  ) {}

  rows(name: TableName): TableRow[] {
    return this.tables.rows[name] ?? [];
  }

  each(name: TableName, read: (row: TableRow) => void): void {
    for (const row of this.rows(name)) this.imported.attempt(row.place, row, () => read(row));
  }

  instant(row: TableRow, field: string): Date | undefined {
    const wallClock = this.tables.readDate(row, field);
    return wallClock ? toInstant(wallClock, this.timeZone) : undefined;
  }

  /** Without the committee's table, a member is known by name alone. */
  pair(row: TableRow): { member: string; number: number } {
    const { imported } = this;
    const [member, name] = [row.text("member #", "member name"), row.text("member name")];
    if (name && !imported.members.has(member))
      imported.members.set(member, { person: imported.person({ givenName: name }), isChair: false, topics: [] });
    return { member, number: Number(row.text("submission #")) };
  }

  /** An address is one person here. Where EasyChair has two people under it, the later one comes without it. */
  private person(row: TableRow): ImportedPerson {
    const { imported } = this;
    const country = isBlank(row.text("country")) ? null : readCountry(row.text("country"));
    if (country === undefined) imported.leaveOut("country", { name: row.text("country") });
    const person = imported.person({
      ...{ givenName: row.text("first name", "author"), familyName: row.text("last name"), country },
      ...{ email: row.text("email"), affiliation: row.text("affiliation") },
    });
    const own = { number: row.text("person #"), name: fold(fullName(person)) };
    const owner = this.owners.get(person.email ?? "") ?? own;
    if (person.email) this.owners.set(person.email, owner);
    if (owner.number === own.number || owner.name === own.name) return person;
    imported.leaveOut("sharedEmail", { entry: `${fullName(person)} <${person.email}>` });
    return { ...person, email: null };
  }

  private topicsBy(table: TableName, key: string): (of: string) => string[] {
    const groups = groupBy(this.rows(table), (row) => String(row.peek(key)));
    return (of) =>
      (groups.get(of) ?? []).flatMap((row) => {
        row.repeats(key, "member name");
        return row.text("topic") || [];
      });
  }

  /** The list of authors names the corresponding ones twice, and the sheet of all gives the order. */
  private authors(rows: TableRow[]): GivenAuthor[] {
    const read = rows.map((row) => ({
      ...this.person(row),
      isContact: isYes(row.text("corresponding")),
      isListed: row.keys.includes("author"),
    }));
    const isCopy = (one: (typeof read)[number]): boolean =>
      one.isListed && one.isContact && read.some((other) => !other.isContact && fullName(other) === fullName(one));
    const contacts = new Set(read.filter(isCopy).map(fullName));
    return read
      .filter((one) => !isCopy(one))
      .map((one) => ({ ...one, isContact: one.isContact || contacts.has(fullName(one)) }));
  }

  papers(): void {
    const { imported } = this;
    const authorRows = this.rows("authors").length > 0 ? this.rows("authors") : this.rows("authorList");
    const authorsOf = groupBy(authorRows, (row) => row.text("submission #", "#"));
    const topicsOf = this.topicsBy("paperTopics", "submission #");
    const tracks = new Map(this.rows("tracks").map((row) => [row.text("#"), row.text("name")]));
    const order = authorOrderOf(this.rows("submissions").map((row) => row.text("authors"))) ?? "givenFirst";
    this.each("submissions", (row) => {
      const number = row.text("#");
      const listed = authorsOf.get(number);
      authorsOf.delete(number);
      if (!/^(|no|false)$/i.test(row.text("deleted"))) {
        for (const entry of [row, ...(listed ?? [])]) entry.settle();
        imported.leaveOut("deleted", { entry: `#${number}` });
        return;
      }
      const named = (): GivenAuthor[] =>
        splitAuthors(row.text("authors"), order).map(({ name, ...rest }) =>
          imported.person({ givenName: name, ...rest }),
        );
      imported.addPaper({
        ...{
          number: Number(number),
          title: row.text("title"),
          body: row.text("abstract"),
          decision: row.text("decision"),
        },
        authors: listed ? this.authors(listed) : named(),
        keywords: keywordsOf(row.text("keywords")),
        topics: [
          ...topicsOf(number),
          ...row
            .text("topics")
            .split(/ *\n| *; /)
            .filter(Boolean),
        ],
        track: row.text("track name", "track") || tracks.get(row.text("track #")),
        isReleased: !row.keys.includes("notified") || isYes(row.text("notified")),
        submittedAt: this.instant(row, "submitted") ?? this.instant(row, "date"),
      });
    });
    for (const [number, strays] of authorsOf)
      for (const stray of strays) {
        stray.settle();
        imported.leaveOut("strayAuthor", { entry: `#${number}` });
      }
  }

  committee(): void {
    const { imported } = this;
    const topicsOf = this.topicsBy("memberTopics", "member #");
    this.each("committee", (row) => {
      const [key, role] = [row.text("#"), row.text("role")];
      // A member has a row for each track or role.
      const isChair = /^(super)?chair$/i.test(role) || imported.members.get(key)?.isChair === true;
      const person = this.person(row);
      if (!isChair && !/^(ordinary )?(pc member)?$/i.test(role)) imported.leaveOut("role", { name: role });
      imported.members.set(key, { person, isChair, topics: topicsOf(key) });
    });
  }
}

export function readEasyChair(tables: Tables, timeZone: string, meanings: Meanings): ImportedConference {
  const imported = new ImportedConference("EasyChair", "plain", meanings);
  const reader = new EasyChairReader(imported, tables, timeZone);
  for (const name of tables.unread) imported.leaveOut("file", { name });
  for (const name of tables.guessed) imported.leaveOut("encoding", { name });
  for (const entry of tables.titles) imported.leaveOut("title", { entry });
  for (const fault of tables.faults) imported.faults.push(fault);
  reader.each("topics", (row) => {
    const topic = row.text("topic");
    if (isYes(row.text("header"))) imported.leaveOut("heading", { entry: topic });
    else if (topic) imported.topics.push(topic);
  });
  reader.committee();
  reader.papers();
  reader.each("bids", (row) => {
    const [pair, value] = [reader.pair(row), imported.words.read("bid", row.text("bid"))];
    if (value) imported.bids.push({ ...pair, value: value as BidWord });
    else imported.leaveOut("bid", { name: row.text("bid"), entry: `#${pair.number}` });
  });
  readReviews(reader);
  for (const row of [...reader.rows("paperTopics"), ...reader.rows("memberTopics")]) {
    if (![...row.unread()].some(({ key }) => key === "topic")) continue;
    row.settle();
    imported.leaveOut("strayTopic");
  }
  for (const row of Object.values(tables.rows).flat())
    for (const { key } of row.unread()) {
      const name = row.headers.get(key) ?? key;
      if (isInternal(key)) imported.leaveOut("internal", { entry: name });
      else imported.leaveOut("column", { name, entry: row.sheet });
    }
  return imported;
}
