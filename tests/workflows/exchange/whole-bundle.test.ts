import Ajv from "ajv/dist/2020";
import addFormats from "ajv-formats";
import { beforeAll, expect, test } from "vitest";
import { describeFailure } from "@/lib/interfaces/cli/output";
import { PLANS, seedDemo } from "@/lib/interfaces/demo/seed";
import { SYSTEM } from "@/lib/platform/access/actor";
import { enterConference } from "@/lib/platform/access/scope";
import { closeDb, db, Prisma } from "@/lib/platform/db/client";
import { applySettings } from "@/lib/platform/settings/settings";
import { exportBundle } from "@/lib/workflows/exchange/bundle/export";
import { importBundle } from "@/lib/workflows/exchange/bundle/import";
import { parseBundle, readJson } from "@/lib/workflows/exchange/bundle/read";
import { bundleJsonSchema } from "@/lib/workflows/exchange/bundle/schema";
import { SECTIONS } from "@/lib/workflows/exchange/records/sections";
import { createDatabase, withFreshDatabase } from "../../support/database";
import { expectRefusal, makeConference } from "../../support/factories";
import { brokenInvariants } from "../../support/invariants";
import { hasSharedData, readCadiz } from "../../support/shared-data";
import { fillGaps } from "./fill-gaps";

withFreshDatabase();

const MAIN_TABLES = `Conference Topic ContributionKind Place PastEdition Person Committee CommitteeMember Submission
  Authorship SubmissionTopic ProgrammeItem TalkSlot`.split(/\s+/);
const LEFT_BEHIND =
  `User UserEmail Session OneTimeLink ExternalIdentity RateLimit ApiToken CreationPolicy AuditEntry Task
  Revision Mail Invitation SpareCopy SubmissionSearch StarList ScheduleRun
  AssignmentProposal ProposedPair SecondFactor HandOver MailServer UnusedObject BackupRun Metric Webhook WebhookDelivery`.split(
    /\s+/,
  );
const carried = [
  ...MAIN_TABLES,
  ...Object.values(SECTIONS).map(({ model }) => model[0].toUpperCase() + model.slice(1)),
];

const asFile = async (scope) => JSON.parse(JSON.stringify(await exportBundle(scope)));
const exported = async (slug) => asFile(await enterConference(SYSTEM, slug));
const renamed = (file, slug) => structuredClone({ ...file, conference: { ...file.conference, slug } });

/** Read from the tables, so that a column which the bundle forgot shows. Ids and what is built again are blanked. */
async function storedRows() {
  const rebuilt = ["StoredFile", "ProgrammeRelease", "WorkingCopy"];
  const own = `version serial unlistedAs formVersion metaReviewVersion responseVersion proposalId badgeFileId badgeMissingGlyphs badgeHash writer formerIds sourceKey sourceHashes byOperator`;
  const rows = {};
  for (const table of carried.filter((name) => !rebuilt.includes(name))) {
    const dropped = [...own.split(" "), ...(table === "Conference" ? ["createdAt", "status"] : [])];
    const read = await db().$queryRawUnsafe(
      `SELECT (to_jsonb(t) - $1::text[])::text AS row FROM "${table}" t`,
      dropped,
    );
    const letters = (row) =>
      [...row.replace(/[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/g, "").split(/[,{}]/)].map((part) => part.trim());
    rows[table] = read.map(({ row }) => letters(row).sort().join()).sort();
  }
  return rows;
}

let files = [];
let before = {};
beforeAll(async () => {
  await seedDemo(PLANS.slice(-1));
  await fillGaps((await db().conference.findFirstOrThrow()).id);
  files = await Promise.all((await db().conference.findMany()).map(({ slug }) => exported(slug)));
  before = await storedRows();
  await closeDb();
  applySettings({ DATABASE_URL: await createDatabase() });
});
const richest = () => files.find(({ conference }) => conference.slug === "valdemar-meeting");

test("every table is carried or knowingly left behind", () => {
  expect([...carried, ...LEFT_BEHIND].sort()).toEqual(Object.keys(Prisma.ModelName).sort());
});

test("a whole conference moves to an empty installation, and comes out the same", async () => {
  expect(Object.keys(richest().records)).toEqual(Object.keys(SECTIONS));
  for (const file of files) {
    await importBundle(SYSTEM, parseBundle(file));
    expect(await exported(file.conference.slug)).toEqual(file);
  }
  expect(await storedRows()).toEqual(before);
  expect(await db().cardPayment.findMany()).toMatchObject([{ byOperator: false }]);
  expect((await brokenInvariants()).filter((rule) => !rule.includes("receipt"))).toEqual([]);
  expect([await db().mail.count(), await db().user.count()]).toEqual([0, 0]);
});

test("a copy beside its original gets tickets of its own, and a dry run leaves nothing", async () => {
  const copy = parseBundle(renamed(richest(), "copy"));
  await importBundle(SYSTEM, copy, { dryRun: true });
  await importBundle(SYSTEM, copy);
  const tickets = (file) => file.records.registrations.map(({ ticket }) => ticket);
  const both = [...tickets(richest()), ...tickets(await exported("copy"))];
  expect(new Set(both).size).toBe(2 * tickets(richest()).length);
});

test("the JSON Schema accepts what is exported, and no unknown field", () => {
  const isValid = addFormats(new Ajv({ strict: false, logger: false })).compile(bundleJsonSchema());
  for (const file of [...files, ...(hasSharedData ? [readCadiz()] : [])])
    expect(isValid(file) || isValid.errors).toBe(true);
  expect(isValid({ ...richest(), records: { users: [] } })).toBe(false);
});

test.each([
  ["records.reviews[0].reviewer", ({ reviews }) => Object.assign(reviews[0], { reviewer: "nobody" })],
  ["records.roles[0].role", ({ roles }) => Object.assign(roles[0], { role: "admin" })],
  ["records.roles[0].personId", ({ roles }) => Object.assign(roles[0], { personId: "elsewhere" })],
  ["records.files[0].name", ({ files }) => Object.assign(files[0], { name: "../a" })],
  ["records.reviews", ({ reviews }) => reviews.push({ ...reviews[0], id: "twin" })],
  ["records.ledger", ({ ledger }) => ledger.push({ ...ledger[0], id: "nought", amount: 0 })],
  ["records.registrations[0].paid", ({ registrations }) => Object.assign(registrations[0], { paid: 1 })],
  ["records.registering.lastInvoice", ({ registering }) => Object.assign(registering, { lastInvoice: 0 })],
])("a wrong %s is named, and nothing is imported", async (path, spoil) => {
  const file = renamed(richest(), "spoilt");
  spoil(file.records);
  const refusal = await expectRefusal("invalid", () => importBundle(SYSTEM, parseBundle(file)));
  expect(describeFailure(refusal)).toContain(`${path}: `);
  expect(await db().conference.count({ where: { slug: "spoilt" } })).toBe(0);
});

test("deep nesting is refused, and brackets in a text are no nesting", async () => {
  await expectRefusal("invalid", () => readJson(Buffer.from("[".repeat(65) + "]".repeat(65))));
  const text = `\\"${"[".repeat(100)}`;
  expect(readJson(Buffer.from(JSON.stringify([text])))).toEqual([text]);
});

test("a download holds only what its viewer may see", async () => {
  const { conference, member, submission } = await makeConference();
  const [chair, organizer] = [await member(["organizer", "chair"]), await member(["organizer"])];
  const reviewer = await member(["reviewer"]);
  const draft = { ratings: {}, answers: {}, confidence: null, forAuthors: "UNSENT", forCommittee: "" };
  const reviewed = (forCommittee) => ({ create: { reviewerId: reviewer.person.id, forCommittee, draft } });
  await submission({ authors: [chair.person], decision: "rejected", reviews: reviewed("OWN") });
  await submission({ decision: "waitlisted", reviews: reviewed("OTHER") });
  await submission({ state: "draft", title: "PRIVATE" });
  const seenBy = async (actor) => {
    const text = JSON.stringify(await exportBundle(await enterConference(actor, conference.slug)));
    return ["OTHER", "waitlisted", "OWN", "rejected", "UNSENT", "PRIVATE"].filter((word) => text.includes(word));
  };
  expect(await seenBy(organizer.actor)).toEqual([]);
  expect(await seenBy(chair.actor)).toEqual(["OTHER", "waitlisted"]);
  expect(await seenBy(SYSTEM)).toHaveLength(6);
});

test("a submission without authors, as a mailed manuscript may be, travels too", async () => {
  const { conference, submission } = await makeConference();
  await submission({ authors: [] });
  await importBundle(SYSTEM, parseBundle(renamed(await exported(conference.slug), "authorless")));
  expect((await exported("authorless")).submissions).toMatchObject([{ authors: [] }]);
});
