// Version 1 of the conference bundle. Unknown fields are refused, since dropping them would lose data silently.

import { z } from "zod";
import { clock, country, day, email, line, requiredLine, text, timeZone, webAddress } from "@/lib/core/errors/fields";
import { LOCALES } from "@/lib/core/i18n/locales";
import { MAX_AUTHORS } from "@/lib/core/text/byline";
import { accent, checkDays, slug } from "@/lib/features/conferences/schema";
import { ITEM_KINDS } from "@/lib/features/programme/schema/input";
import { MAX_BODY_LENGTH } from "@/lib/features/submissions/schema/input";
import { Decision } from "@/lib/platform/db/client";
import { instant, maybe, natural, ref, wordList, words } from "../records/section";
import { recordsSchema } from "../records/sections";
import { conferenceDetails, itemDetails, personDetails, submissionDetails } from "./details";

const list = <Item extends z.ZodType>(item: Item, max: number): z.ZodDefault<z.ZodArray<Item>> =>
  z.array(item).max(max).default([]);

const conference = z
  .strictObject({
    slug,
    name: requiredLine(300),
    city: line(),
    country: maybe(country),
    timeZone,
    startDate: day,
    endDate: day,
    preface: text(50_000),
    topics: list(requiredLine(), 2000),
    editors: list(ref, 100),
    pastEditions: list(
      z.strictObject({ city: line(), startDate: day, endDate: day, url: webAddress.optional() }).superRefine(checkDays),
      500,
    ),
    description: text(20_000),
    locale: z.enum(LOCALES).optional(),
    accent: accent.optional(),
    contactEmail: email.optional(),
    logo: ref.optional(),
    lastNumber: natural.optional(),
    ...conferenceDetails,
  })
  .superRefine(checkDays);

const kind = z.strictObject({
  id: ref,
  name: requiredLine(),
  format: z.enum(["invited", "talk", "poster"]),
  minutes: z.int().min(0).max(1440),
});

const person = z.strictObject({
  id: ref,
  givenName: line(),
  familyName: requiredLine(),
  email: maybe(email),
  affiliation: maybe(line(500)),
  country: maybe(country),
  filingName: requiredLine().optional(),
  distinctFrom: wordList,
  /** The ids of people who were merged into this one. Their public addresses lead here. */
  formerIds: list(ref, 20_000),
  ...personDetails,
});

const committee = z.strictObject({
  name: requiredLine(),
  kind: z.enum(["scientific", "organizing", "other"]),
  members: list(
    z.strictObject({ person: ref, affiliation: maybe(line(500)), chair: z.boolean().default(false) }),
    20_000,
  ),
  unlisted: z.boolean().default(false),
});

const place = z.strictObject({
  id: ref,
  name: requiredLine(),
  purpose: line(),
  address: line(500),
  latitude: z.number().min(-90).max(90).optional(),
  longitude: z.number().min(-180).max(180).optional(),
});

const author = z.strictObject({
  person: ref,
  printedName: maybe(requiredLine(400)),
  affiliations: list(requiredLine(500), 10),
  presenter: z.boolean().default(false),
  contact: z.boolean().default(false),
});

const submission = z
  .strictObject({
    id: ref,
    kind: ref,
    title: line(500),
    body: text(MAX_BODY_LENGTH),
    acknowledgement: maybe(text(2000)),
    authors: z.array(author).max(MAX_AUTHORS),
    status: z
      .enum(["draft", "submitted", "withdrawn", "accepted", "rejected", "waitlisted", "revision"])
      .default("accepted"),
    keywords: list(requiredLine(), 30),
    topics: list(requiredLine(), 200),
    number: natural.min(1).optional(),
    track: ref.optional(),
    submitter: ref.optional(),
    answers: z.record(ref, z.array(words).max(100)).default({}),
    /** What the authors had been told before they withdrew. */
    withdrawnAfter: z.enum(Decision).optional(),
    /** The chairs' decision, where it is not the one that `status` tells. */
    workingDecision: z.enum(Decision).nullable().optional(),
    decidedKind: ref.optional(),
    createdAt: instant.optional(),
    updatedAt: instant.optional(),
    ...submissionDetails,
  })
  // It may lack authors, as a mailed manuscript without a byline does.
  .refine(({ status, title }) => status === "draft" || title, { path: ["title"], message: "errors.required" });

const item = z.strictObject({
  kind: z.enum(ITEM_KINDS),
  title: requiredLine(300),
  number: maybe(z.int().min(0).max(9999)),
  date: day,
  start: clock,
  end: maybe(clock),
  place: maybe(ref),
  talks: list(ref, 2000),
  room: line(),
  chair: ref.optional(),
  talkMinutes: z.array(natural.max(1440).nullable()).max(2000).default([]),
  ...itemDetails,
});

export const bundleSchema = z.strictObject({
  format: z.literal("conference-bundle"),
  version: z.literal(1, "exchange.unknownVersion"),
  conference,
  kinds: z.array(kind).max(100).optional(),
  people: list(person, 200_000),
  committees: list(committee, 100),
  places: list(place, 1000),
  submissions: list(submission, 50_000),
  programme: list(item, 20_000),
  records: recordsSchema.optional(),
  /** What did not fit, for the import to report. */
  leftOut: list(z.enum(["editions"]), 1),
});

/** How a release names an item of `programme`. */
export const itemName = (index: number): string => `item-${index + 1}`;

export const bundleJsonSchema = (): object => ({
  title: "Conference bundle, version 1",
  ...z.toJSONSchema(bundleSchema, { io: "input", unrepresentable: "any" }),
});

export type Bundle = z.output<typeof bundleSchema>;
export type BundleFile = z.input<typeof bundleSchema>;
