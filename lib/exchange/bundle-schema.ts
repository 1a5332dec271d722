// Version 1 of the conference bundle. Unknown fields are refused, since dropping them would lose data silently.
import { z } from "zod";
import { accent, checkDays, slug } from "@/lib/conferences/schema";
import { clock, country, day, email, line, requiredLine, text, timeZone, webAddress } from "@/lib/errors/fields";
import { LOCALES } from "@/lib/i18n/locales";
import { ITEM_KINDS } from "@/lib/programme/schema";
import { MAX_BODY_LENGTH } from "@/lib/submissions/schema";

const ref = requiredLine(100);
const list = <Item extends z.ZodType>(item: Item, max: number): z.ZodDefault<z.ZodArray<Item>> =>
  z.array(item).max(max).default([]);
const maybe = <Value>(value: z.ZodType<Value>): z.ZodType<Value | null> => value.nullable().default(null);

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
});

const submission = z.strictObject({
  id: ref,
  kind: ref,
  title: requiredLine(500),
  body: text(MAX_BODY_LENGTH),
  acknowledgement: maybe(text(2000)),
  authors: z.array(author).min(1).max(100),
  status: z.enum(["submitted", "withdrawn", "accepted", "rejected", "waitlisted", "revision"]).default("accepted"),
  keywords: list(requiredLine(), 30),
  topics: list(requiredLine(), 200),
});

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
});

export type Bundle = z.output<typeof bundleSchema>;
export type BundleFile = z.input<typeof bundleSchema>;
