import { z } from "zod";
import { checkbox, day, line, orNull, requiredLine, timeZone } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, invalidFields } from "@/lib/core/errors/refusal";
import { LOCALES, type Locale } from "@/lib/core/i18n/locales";
import type { Phrase } from "@/lib/core/i18n/translate";
import { DATE_ORDERS } from "@/lib/core/sheets/dates";
import { unreadable } from "@/lib/core/sheets/limits";
import { fold, slugify } from "@/lib/core/text/clean";
import { toWallClock } from "@/lib/core/time/wall-clock";
import { defaultKinds, insertConference, type KindDetails } from "@/lib/features/conferences/commands/conference";
import { findOrAddNames } from "@/lib/features/conferences/commands/importing";
import { mayCreateConference } from "@/lib/features/conferences/policy";
import { checkDays, slug } from "@/lib/features/conferences/schema";
import { PeopleIndex } from "@/lib/features/people/commands/people-index";
import { queueEdition } from "@/lib/features/proceedings/commands/editions";
import { snapshotDraft } from "@/lib/features/programme/commands/releases";
import { importSubmissions } from "@/lib/features/submissions/commands/importing";
import type { Actor } from "@/lib/platform/access/actor";
import { assertAllowed } from "@/lib/platform/access/permission";
import { logChange } from "@/lib/platform/audit/log";
import type { Conference, Tx } from "@/lib/platform/db/client";
import { runOrRollBack } from "../shared/dry-run";
import { importBundleFile } from "./bundle-file";
import { isBundle, readForeign } from "./detect";
import type { SourceFile } from "./easychair-tables";
import type { Details, ImportedConference, ImportReport } from "./imported-conference";
import { writeReviewing } from "./write-reviewing";
import { writeSchedule } from "./write-schedule";

const MOST_ENTRIES = 20_000;
const NEEDED = ["name", "startDate", "endDate", "timeZone"] as const;

const givenInput = z.object({
  ...{ name: line(300), slug: line(), startDate: line(), endDate: line(), timeZone: line() },
  locale: z.enum(LOCALES).default("en"),
  encoding: line(),
  dateOrder: orNull(z.enum(DATE_ORDERS)),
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
  const grown = parseInput(detailsInput, { ...details, startDate: sorted[0], endDate: sorted.at(-1) });
  return { ...grown, slug: details.slug ?? (slugify(details.name) || `conference-${details.startDate}`) };
}

function kindsOf({ papers }: ImportedConference, locale: Locale): KindDetails[] {
  const kinds = defaultKinds(locale);
  for (const name of new Set([...papers.values()].map(({ kind }) => kind))) {
    const isKnown = kinds.some((kind) => [fold(kind.name), kind.ref].includes(fold(name)));
    if (name && !isKnown && kinds.length < 100)
      kinds.push({ ref: `kind-${kinds.length}`, name, format: "talk", minutes: 30 });
  }
  return kinds;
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
export async function importConference(actor: Actor, files: SourceFile[], input: unknown): Promise<ImportReport> {
  assertAllowed(await mayCreateConference(actor));
  const { publish, dryRun, locale, encoding, dateOrder, ...given } = parseInput(givenInput, input);
  const [first, second] = files;
  if (!first) throw invalidField("files", "errors.chooseFile");
  if (!second && isBundle(first)) return importBundleFile(actor, first, given, { publish, dryRun });
  const imported = await readForeign(files, { ...given, encoding, dateOrder });
  if (Math.max(imported.papers.size, imported.events.length, imported.members.size) > MOST_ENTRIES)
    throw unreadable("imports.problems.tooManyEntries", { max: MOST_ENTRIES });
  const details = completeDetails(imported, given);
  const kinds = kindsOf(imported, locale);
  const data = { ...details, locale, kinds, status: publish ? ("public" as const) : ("draft" as const) };

  const write = async (tx: Tx): Promise<ImportReport> => {
    const conference = await insertConference(tx, actor, data);
    const roster = await PeopleIndex.of(tx, conference.id);
    await findOrAddNames(tx, conference.id, "topic", imported.topics);
    const papers = [...imported.papers.values()];
    for (const { status, isReleased } of papers)
      if (!isReleased && status !== "submitted" && status !== "withdrawn") imported.leaveOut("unreleased");
    const context = {
      tx,
      conference,
      imported,
      roster,
      paperIds: await importSubmissions(tx, conference.id, roster, papers),
    };
    await writeReviewing(context);
    await writeSchedule(context);
    if (publish) {
      await snapshotDraft(tx, conference);
      await queueEdition(tx, conference.id, { publish });
    }
    await logChange(tx, { actor, conference }, "exchange.audit.imported", { subject: conference.name });
    const leftOut = [...imported.omissions.values()].map(
      ({ what, ...values }): Phrase => ({ key: `imports.leftOut.${what}`, values }),
    );
    return { ...details, format: imported.format, counts: await countRows(tx, conference), leftOut };
  };
  return runOrRollBack(write, () => !dryRun);
}
