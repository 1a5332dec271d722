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
import { defaultKinds, foundConference, isSlugFree, type KindDetails } from "@/lib/features/conferences/commands";
import { mayCreateConference } from "@/lib/features/conferences/policy";
import { checkDays, slug } from "@/lib/features/conferences/schema";
import { queueEdition } from "@/lib/features/proceedings/editions";
import { snapshotDraft } from "@/lib/features/programme/releases";
import type { Actor } from "@/lib/platform/access/actor";
import { demand } from "@/lib/platform/access/verdict";
import { record } from "@/lib/platform/audit/record";
import type { Conference, Tx } from "@/lib/platform/db/client";
import { nameIds, writePapers } from "../papers";
import { rehearse } from "../rehearsal";
import { Roster } from "../roster";
import type { Arrival, Details, MoveReport } from "./arrival";
import { isBundle, readForeign } from "./detect";
import type { SourceFile } from "./easychair-tables";
import { moveBundleIn } from "./move-bundle";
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
type Settled = Required<Details>;

/** What was given outranks the file. The days grow to hold every event. */
function settleDetails(arrival: Arrival, given: Details): Settled {
  const pick = (field: keyof Details): string | undefined => given[field] || arrival.details[field];
  const missing = NEEDED.filter((field) => !pick(field));
  if (missing.length > 0)
    throw invalidFields(Object.fromEntries(missing.map((field) => [field, { key: "imports.problems.notInFile" }])));
  const details = parseInput(
    detailsInput,
    Object.fromEntries([...NEEDED, "slug" as const].map((field) => [field, pick(field)])),
  );
  const days = arrival.events.map(({ from }) => toWallClock(from, details.timeZone).slice(0, 10));
  const sorted = [details.startDate, details.endDate, ...days].sort();
  const grown = parseInput(detailsInput, { ...details, startDate: sorted[0], endDate: sorted.at(-1) });
  return { ...grown, slug: details.slug ?? (slugify(details.name) || `conference-${details.startDate}`) };
}

function kindsOf({ papers }: Arrival, locale: Locale): KindDetails[] {
  const kinds = defaultKinds(locale);
  for (const name of new Set([...papers.values()].map(({ kind }) => kind))) {
    const isKnown = kinds.some((kind) => [fold(kind.name), kind.ref].includes(fold(name)));
    if (name && !isKnown && kinds.length < 100)
      kinds.push({ ref: `kind-${kinds.length}`, name, format: "talk", minutes: 30 });
  }
  return kinds;
}

async function countRows(tx: Tx, { id: conferenceId }: Conference): Promise<MoveReport["counts"]> {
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
export async function moveIn(actor: Actor, files: SourceFile[], input: unknown): Promise<MoveReport> {
  demand(await mayCreateConference(actor));
  const { publish, dryRun, locale, encoding, dateOrder, ...given } = parseInput(givenInput, input);
  const [first, second] = files;
  if (!first) throw invalidField("files", "errors.chooseFile");
  if (!second && isBundle(first)) return moveBundleIn(actor, first, given, { publish, dryRun });
  const arrival = await readForeign(files, { ...given, encoding, dateOrder });
  if (Math.max(arrival.papers.size, arrival.events.length, arrival.members.size) > MOST_ENTRIES)
    throw unreadable("imports.problems.tooManyEntries", { max: MOST_ENTRIES });
  const details = settleDetails(arrival, given);
  const kinds = { create: kindsOf(arrival, locale).map((kind, position) => ({ ...kind, position })) };
  const data = { ...details, locale, kinds, status: publish ? ("public" as const) : ("draft" as const) };

  const write = async (tx: Tx): Promise<MoveReport> => {
    if (!(await isSlugFree(tx, data.slug))) throw invalidField("slug", "conferences.slugTaken", { slug: data.slug });
    const conference = await (actor.kind === "user"
      ? foundConference(tx, actor, data)
      : tx.conference.create({ data }));
    const roster = await Roster.of(tx, conference.id);
    await nameIds(tx, conference.id, "topic", arrival.topics);
    const papers = [...arrival.papers.values()];
    for (const { status, isReleased } of papers)
      if (!isReleased && status !== "submitted" && status !== "withdrawn") arrival.leaveOut("unreleased");
    const moving = { tx, conference, arrival, roster, paperIds: await writePapers(tx, conference.id, roster, papers) };
    await writeReviewing(moving);
    await writeSchedule(moving);
    if (publish) {
      await snapshotDraft(tx, conference);
      await queueEdition(tx, conference.id, { publish });
    }
    await record(tx, { actor, conference }, "exchange.audit.imported", { subject: conference.name });
    const leftOut = [...arrival.omissions.values()].map(
      ({ what, ...values }): Phrase => ({ key: `imports.leftOut.${what}`, values }),
    );
    return { ...details, format: arrival.format, counts: await countRows(tx, conference), leftOut };
  };
  return rehearse(write, () => !dryRun);
}
