import { z } from "zod";
import { checkbox, day, line, orNull, requiredLine, timeZone } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, invalidFields } from "@/lib/core/errors/refusal";
import { LOCALES, type Locale } from "@/lib/core/i18n/locales";
import { isMessageKey, say } from "@/lib/core/i18n/translate";
import { DATE_ORDERS } from "@/lib/core/sheets/dates";
import { unreadable } from "@/lib/core/sheets/limits";
import { meaningsInput } from "@/lib/core/sheets/vocabulary";
import { cleanText, fold, slugify } from "@/lib/core/text/clean";
import { fullName } from "@/lib/core/text/names";
import { toWallClock } from "@/lib/core/time/wall-clock";
import { defaultKinds, insertConference, type KindDetails } from "@/lib/features/conferences/commands/conference";
import { findOrAddNames } from "@/lib/features/conferences/commands/importing";
import { mayCreateConference } from "@/lib/features/conferences/policy";
import { checkDays, slug } from "@/lib/features/conferences/schema";
import { PeopleIndex } from "@/lib/features/people/commands/people-index";
import { queueEdition } from "@/lib/features/proceedings/commands/editions";
import { snapshotDraft } from "@/lib/features/programme/commands/releases";
import { importSubmissions } from "@/lib/features/submissions/commands/importing";
import { UNDECIDED } from "@/lib/features/submissions/schema/imported";
import type { Actor } from "@/lib/platform/access/actor";
import { assertAllowed } from "@/lib/platform/access/permission";
import { logChange } from "@/lib/platform/audit/log";
import type { Conference, Tx } from "@/lib/platform/db/client";
import { runOrRollBack } from "../shared/dry-run";
import { importBundleFile } from "./bundle-file";
import { isBundle, readForeign } from "./detect";
import type { SourceFile } from "./easychair-tables";
import type { Details, ImportedConference, ImportReport, Omission } from "./imported-conference";
import { causeOf, FaultyEntries, type RejectedEntries, rejectedEntries } from "./rejected";
import { writeHosts, writeReviewing } from "./write-reviewing";
import { writeSchedule } from "./write-schedule";

export type MoveReport = ImportReport & { faulty?: RejectedEntries };

const MOST_ENTRIES = 20_000;
const NEEDED = ["name", "startDate", "endDate", "timeZone"] as const;

const givenInput = z.object({
  ...{ name: line(300), slug: line(), startDate: line(), endDate: line(), timeZone: line() },
  locale: z.enum(LOCALES).default("en"),
  encoding: line(),
  dateOrder: orNull(z.enum(DATE_ORDERS)),
  meanings: meaningsInput,
  /** Imports the other entries, even if some cannot be. */
  skipInvalid: checkbox,
  publish: checkbox,
  dryRun: checkbox,
});
const detailsInput = z
  .object({ name: requiredLine(300), slug: orNull(slug), startDate: day, endDate: day, timeZone })
  .superRefine(checkDays);
type CompleteDetails = Required<Details>;

/** What was given outranks the file. The days grow to hold every event. */
function completeDetails(imported: ImportedConference, given: Details): CompleteDetails {
  const pick = (field: keyof Details): string | undefined => given[field] || imported.details[field];
  const missing = NEEDED.filter((field) => !pick(field));
  if (missing.length > 0)
    throw invalidFields(Object.fromEntries(missing.map((field) => [field, { key: "imports.problems.notInFile" }])));
  const details = parseInput(
    detailsInput,
    Object.fromEntries([...NEEDED, "slug" as const].map((field) => [field, pick(field)])),
  );
  const days = imported.events.map(({ from }) => toWallClock(from, details.timeZone).slice(0, 10));
  const sorted = [details.startDate, details.endDate, ...days].sort();
  const grown = { ...details, startDate: sorted[0] ?? details.startDate, endDate: sorted.at(-1) ?? details.endDate };
  if (!detailsInput.safeParse(grown).success) {
    const [first = "", ...later] = days.toSorted();
    throw invalidField("startDate", "imports.problems.otherDays", { first, last: later.at(-1) ?? first });
  }
  if (grown.startDate !== details.startDate || grown.endDate !== details.endDate) imported.leaveOut("givenDays");
  return { ...grown, slug: details.slug ?? (slugify(details.name) || `conference-${details.startDate}`) };
}

function kindsOf(imported: ImportedConference, locale: Locale): KindDetails[] {
  const kinds = defaultKinds(locale);
  for (const [name, format] of imported.formats) {
    const known = kinds.find((kind) => [fold(kind.name), kind.ref].includes(fold(name)));
    if (known) continue;
    if (kinds.length < 100)
      kinds.push({ ref: `kind-${kinds.length}`, name, format, minutes: format === "poster" ? 0 : 30 });
    else imported.leaveOut("kind", { entry: name });
  }
  return kinds;
}

/** Names every entry that cannot be imported, and refuses files that bring nothing. */
function checkContent(
  imported: ImportedConference,
  faulty: RejectedEntries,
  skipInvalid: boolean,
  locale: Locale,
): void {
  const { papers, events, members, format } = imported;
  const isEmpty = papers.size + events.length + members.size === 0;
  if (faulty.rejected.length > 0 && (isEmpty || !skipInvalid)) throw new FaultyEntries(faulty, locale);
  for (const one of faulty.rejected) imported.leaveOut("fault", { name: causeOf(one, locale), entry: one.where });
  if (isEmpty) {
    const key = `imports.exports.${format}`;
    throw unreadable(isMessageKey(key) ? key : "imports.problems.unknownFormat");
  }
  if (Math.max(papers.size, events.length, members.size) > MOST_ENTRIES)
    throw unreadable("imports.problems.tooManyEntries", { max: MOST_ENTRIES });
}

function wordOmission(
  { what, name, owner, count, entries }: Omission,
  locale: Locale,
): ImportReport["leftOut"][number] {
  const part = `imports.parts.${name}`;
  const values = {
    count,
    name: what === "part" && isMessageKey(part) ? say(locale, { key: part }) : name,
    owner: owner ? say(locale, { key: `imports.owners.${owner}`, values: { count } }) : "",
  };
  return { key: `imports.leftOut.${what}`, values, entries: [...entries] };
}

async function countRows(tx: Tx, { id: conferenceId }: Conference): Promise<ImportReport["counts"]> {
  const [own, ofPapers] = [{ where: { conferenceId } }, { where: { submission: { conferenceId } } }];
  return {
    people: await tx.person.count(own),
    submissions: await tx.submission.count(own),
    members: await tx.committeeMember.count({ where: { committee: { conferenceId } } }),
    bids: await tx.bid.count(ofPapers),
    conflicts: await tx.conflict.count(ofPapers),
    reviews: await tx.review.count(ofPapers),
    items: await tx.programmeItem.count(own),
    registrations: await tx.registration.count(own),
  };
}

/** Makes a new conference from a bundle or another system's files, in one transaction and without mail. */
export async function importConference(actor: Actor, files: SourceFile[], input: unknown): Promise<MoveReport> {
  assertAllowed(await mayCreateConference(actor));
  const { publish, dryRun, locale, encoding, dateOrder, meanings, skipInvalid, ...given } = parseInput(
    givenInput,
    input,
  );
  const [first, second] = files;
  if (!first) throw invalidField("files", "errors.chooseFile");
  if (!second && isBundle(first)) return importBundleFile(actor, first, given, { publish, dryRun });
  const imported = await readForeign(files, { ...given, encoding, dateOrder, meanings });
  const faulty = rejectedEntries(imported, locale);
  checkContent(imported, faulty, skipInvalid, locale);
  const details = completeDetails(imported, given);
  const kinds = kindsOf(imported, locale);
  const description = cleanText(imported.description).slice(0, 20_000);
  if (imported.description.length > 20_000) imported.leaveOut("longDescription");
  const data = { ...details, description, locale, kinds, status: publish ? ("public" as const) : ("draft" as const) };

  const write = async (tx: Tx): Promise<MoveReport> => {
    const conference = await insertConference(tx, actor, data);
    const roster = await PeopleIndex.of(tx, conference.id);
    await findOrAddNames(tx, conference.id, "topic", imported.topics);
    const papers = [...imported.papers.values()];
    for (const { number, status, isReleased } of papers)
      if (!isReleased && !UNDECIDED.includes(status)) imported.leaveOut("unreleased", { entry: `#${number}` });
    const context = {
      tx,
      conference,
      imported,
      roster,
      paperIds: await importSubmissions(tx, conference.id, roster, papers),
    };
    await writeReviewing(context);
    await writeHosts(context);
    await writeSchedule(context);
    if (publish) {
      await snapshotDraft(tx, conference);
      await queueEdition(tx, conference.id, { publish });
    }
    await logChange(tx, { actor, conference }, "exchange.audit.imported", { subject: conference.name });
    for (const person of roster.withoutAddress)
      imported.leaveOut("sharedEmail", { entry: `${fullName(person)} <${person.email}>` });
    const leftOut = [...imported.omissions.values()].map((omission) => wordOmission(omission, locale));
    const counts = await countRows(tx, conference);
    return { ...details, format: imported.format, counts, leftOut, faulty, values: imported.words.lists() };
  };
  return runOrRollBack(write, () => !dryRun);
}
