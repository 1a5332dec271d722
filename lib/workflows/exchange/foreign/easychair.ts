import { splitKeywords } from "@/lib/core/markup/import/manuscript";
import { readCountry } from "@/lib/core/sheets/countries";
import { isBlank } from "@/lib/core/sheets/grid";
import { fold } from "@/lib/core/text/clean";
import { groupBy } from "@/lib/core/text/group-by";
import { splitName } from "@/lib/core/text/split-name";
import { isWallClock, toInstant } from "@/lib/core/time/wall-clock";
import type { ImportedPerson } from "@/lib/features/people/commands/people-index";
import { readBid } from "../shared/bids";
import { splitAuthors } from "../shared/papers";
import { isYes } from "../sheets/importer";
import type { TableRow } from "./easychair-cells";
import type { Tables } from "./easychair-tables";
import { ImportedConference } from "./imported-conference";

type Rows = Tables["rows"];
const PERSON_FIELDS = [
  "#",
  "submission #",
  "person #",
  "first name",
  "last name",
  "email",
  "country",
  "affiliation",
  "organization",
  "corresponding",
  "role",
];
const PAPER_FIELDS = [
  "#",
  "title",
  "authors",
  "submitted",
  "keywords",
  "decision",
  "notified",
  "abstract",
  "deleted",
  "track #",
  "track name",
];

function instantIn(imported: ImportedConference, row: TableRow, field: string, timeZone: string): Date | undefined {
  const wallClock = row[field] ?? "";
  if (isWallClock(wallClock)) return toInstant(wallClock, timeZone);
  if (wallClock) imported.leaveOut("field", field);
  return undefined;
}

function personOf(imported: ImportedConference, row: TableRow): ImportedPerson {
  imported.leaveOutOthers(row, PERSON_FIELDS);
  const country = isBlank(row.country ?? "") ? null : readCountry(row.country ?? "");
  if (country === undefined) imported.leaveOut("country", row.country);
  const affiliation = row.affiliation ?? row.organization;
  return imported.person({
    givenName: row["first name"],
    familyName: row["last name"],
    email: row.email,
    affiliation,
    country,
  });
}

/** One a line, or as some scripts write them: ['one', 'two']. */
function keywordsOf(cell = ""): string[] {
  if (/^\[.*\]$/s.test(cell))
    return [...cell.matchAll(/'([^']+)'|"([^"]+)"/g)].map((match) => match[1] ?? match[2] ?? "");
  return cell.includes("\n") ? cell.split("\n").filter((word) => word.trim()) : splitKeywords(cell);
}

/** An address is one person here. Where EasyChair has two people under it, the later one comes without it. */
function withOwnAddresses(imported: ImportedConference, rows: Rows): Rows {
  const owners = new Map<string, TableRow>();
  const own = (row: TableRow): TableRow => {
    const address = row.email?.toLowerCase();
    if (!address) return row;
    const owner = owners.get(address) ?? row;
    owners.set(address, owner);
    const differs = (field: string): boolean => fold(owner[field] ?? "") !== fold(row[field] ?? "");
    if (!differs("person #") || !(differs("first name") || differs("last name"))) return row;
    imported.leaveOut("sharedEmail");
    return { ...row, email: "" };
  };
  return { ...rows, committee: rows.committee?.map(own), authors: rows.authors?.map(own) };
}

function readPapers(imported: ImportedConference, rows: Rows, timeZone: string): void {
  const authorsOf = groupBy(rows.authors ?? [], (row) => row["submission #"]);
  const topicsOf = groupBy(rows.paperTopics ?? [], (row) => row["submission #"]);
  const tracks = new Map(rows.tracks?.map((row) => [row["#"], row.name]));
  const numbers = new Set(rows.submissions?.map((row) => row["#"]));
  for (const row of rows.authors ?? []) if (!numbers.has(row["submission #"])) imported.leaveOut("strayAuthor");
  for (const row of rows.submissions ?? []) {
    if (row.deleted && !/^(no|false)$/i.test(row.deleted)) {
      imported.leaveOut("deleted");
      continue;
    }
    imported.leaveOutOthers(row, PAPER_FIELDS);
    const submittedAt = instantIn(imported, row, "submitted", timeZone);
    const listed = authorsOf
      .get(row["#"])
      ?.map((one) => ({ ...personOf(imported, one), isContact: isYes(one.corresponding ?? "") }));
    imported.addPaper({
      number: Number(row["#"]),
      title: row.title ?? "",
      body: row.abstract,
      authors: listed ?? splitAuthors(row.authors ?? "").map((name) => imported.person(splitName(name))),
      keywords: keywordsOf(row.keywords),
      topics: topicsOf.get(row["#"])?.flatMap(({ topic }) => topic || []),
      track: row["track name"] ?? tracks.get(row["track #"]),
      status: imported.status(row.decision ?? ""),
      isReleased: row.notified === undefined || isYes(row.notified),
      submittedAt,
    });
  }
}

function readCommittee(imported: ImportedConference, rows: Rows): void {
  const topicsOf = groupBy(rows.memberTopics ?? [], (row) => row["member #"]);
  for (const row of rows.committee ?? []) {
    // A member has a row for each track or role.
    const isChair = /^(super)?chair$/i.test(row.role ?? "") || imported.members.get(row["#"] ?? "")?.isChair === true;
    if (!isChair && !/^(ordinary )?(pc member)?$/i.test(row.role ?? "")) imported.leaveOut("role", row.role);
    const topics = topicsOf.get(row["#"])?.flatMap(({ topic }) => topic || []) ?? [];
    imported.members.set(row["#"] ?? "", { person: personOf(imported, row), isChair, topics });
  }
}

/** Without committee.csv, a member is known by name alone. */
function pairOf(imported: ImportedConference, row: TableRow): { member: string; number: number } {
  const member = row["member #"] ?? row["member name"] ?? "";
  if (row["member name"] && !imported.members.has(member))
    imported.members.set(member, {
      person: imported.person(splitName(row["member name"])),
      isChair: false,
      topics: [],
    });
  return { member, number: Number(row["submission #"]) };
}

/** Scores are put on the scale from 1 to 5: from EasyChair's usual −3 to 3 if any is below 1, else from 1 to the highest. */
function readReviews(imported: ImportedConference, rows: Rows, timeZone: string): void {
  const overall = (row: TableRow): number =>
    Number.parseFloat(/overall[^:\n]*:\s*(-?\d+)/i.exec(row.scores ?? "")?.[1] ?? row["total score"] ?? "");
  const reviews = (rows.reviews ?? []).toSorted((a, b) => Number(a.version ?? 0) - Number(b.version ?? 0));
  const scores = [...new Set(reviews.map(overall))].filter(Number.isFinite);
  const isSigned = scores.some((score) => score < 1);
  const high = Math.max(isSigned ? 3 : 5, ...scores.map(Math.abs));
  const low = isSigned ? -high : 1;
  for (const row of rows.assignments ?? []) imported.reviews.push({ ...pairOf(imported, row), written: null });
  for (const row of reviews) {
    const score = Number.isFinite(overall(row)) ? 1 + (4 * (overall(row) - low)) / (high - low) : null;
    if (score !== null) imported.leaveOut("scale", `${low}…${high}`);
    // What was meant for the committee alone must not reach the authors.
    const [forAuthors = "", ...confidential] = (row.text ?? "").split(/^(?=.{0,20}confidential remarks)/im);
    const isAllConfidential = /^.{0,20}confidential remarks/i.test(forAuthors);
    imported.reviews.push({
      ...pairOf(imported, row),
      written: {
        score,
        forAuthors: isAllConfidential ? "" : forAuthors.trim(),
        forCommittee: [isAllConfidential && forAuthors, ...confidential, row.scores].filter(Boolean).join("\n\n"),
        at: instantIn(imported, row, "date", timeZone) ?? new Date(),
      },
    });
  }
}

export function readEasyChair({ rows: listed, unread, guessed }: Tables, timeZone: string): ImportedConference {
  const imported = new ImportedConference("EasyChair");
  const rows = withOwnAddresses(imported, listed);
  for (const name of unread) imported.leaveOut("file", name);
  for (const name of guessed) imported.leaveOut("encoding", name);
  for (const { topic, header } of rows.topics ?? []) {
    if (isYes(header ?? "")) imported.leaveOut("heading");
    else if (topic) imported.topics.push(topic);
  }
  readPapers(imported, rows, timeZone);
  readCommittee(imported, rows);
  for (const row of rows.bids ?? []) {
    const value = readBid(row.bid ?? "");
    if (value) imported.bids.push({ ...pairOf(imported, row), value });
    else imported.leaveOut("stray");
  }
  readReviews(imported, rows, timeZone);
  return imported;
}
