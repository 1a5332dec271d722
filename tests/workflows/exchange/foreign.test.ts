import { randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import writeWorkbook from "write-excel-file/node";
import { toInstant } from "@/lib/core/time/wall-clock";
import { SYSTEM } from "@/lib/platform/access/actor";
import { enterConference } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import { readForeign } from "@/lib/workflows/exchange/foreign/detect";
import { importConference } from "@/lib/workflows/exchange/foreign/import";
import { withFreshDatabase } from "../../support/database";
import { expectRefusal, makeConference, makeUser } from "../../support/factories";
import { hasSharedData, sharedPath } from "../../support/shared-data";
import { sampleBundle } from "./sample-bundle";

withFreshDatabase();

const ABOUT = { name: "Moved", startDate: "2027-04-01", endDate: "2027-04-02", timeZone: "Europe/Madrid" };
const file = (name, data) => ({ name, content: Buffer.from(typeof data === "string" ? data : JSON.stringify(data)) });
const shared = (path) => ({ name: path, content: readFileSync(sharedPath(path)) });

async function move(files, given: object = ABOUT) {
  const report = await importConference(SYSTEM, files, { slug: randomUUID(), ...given });
  const where = { conference: { slug: report.slug } };
  const include = { track: true, reviews: true, authors: { include: { person: true }, orderBy: { position: "asc" } } };
  const papers = () => db().submission.findMany({ where, include, orderBy: { number: "asc" } });
  return { ...report, where, papers, leftOut: report.leftOut.map(({ key }) => key.split(".").at(-1)) };
}

test
  .skipIf(!hasSharedData)
  .each(["pretalx-democon.xml", "pretalx-democon.json", "frab-camp2019.json", "debconf23.xml", "36c3_merged.xml"])(
  "every event of %s starts at its instant",
  async (name) => {
    const source = shared(`schedules/${name}`);
    const { where, timeZone } = await move([source], {});
    const stated = [...String(source.content).matchAll(/(?:<date>|"date":\s*")([\d-]+T[^<"]+)/g)].map(([, at]) =>
      Date.parse(at),
    );
    const items = await db().programmeItem.findMany({ where });
    expect(stated.length).toBeGreaterThan(30);
    expect(items.map(({ date, start }) => toInstant(`${date}T${start}`, timeZone).getTime()).sort()).toEqual(
      stated.sort(),
    );
  },
);

test.skipIf(!hasSharedData)("a large EasyChair export is read whole", async () => {
  const arrival = await readForeign(
    readdirSync(sharedPath("easychair")).map((name) => shared(`easychair/${name}`)),
    ABOUT,
  );
  // Of the 2,801 committee rows, 138 repeat a member.
  expect([arrival.papers.size, arrival.members.size, arrival.bids.length]).toEqual([952, 2663, 53_262]);
  const countries = [...arrival.omissions.values()].filter(({ what }) => what === "country");
  expect(countries.map(({ name }) => name)).toEqual(["Netherlands Antilles"]);
  const authors = [...arrival.papers.values()].flatMap((paper) => paper.authors);
  const people = [...authors, ...[...arrival.members.values()].map(({ person }) => person)].filter(
    ({ email }) => email,
  );
  const distinct = (key) => new Set(people.map(key)).size;
  expect(distinct(({ email, familyName }) => email + familyName)).toBe(distinct(({ email }) => email));
  expect(arrival.papers.get(2).keywords).toEqual(["pretty", "appear", "throw", "administration"]);
});

test("zipped EasyChair tables keep numbers, join on the member, and keep confidential remarks from authors", async () => {
  const tables = {
    "submission.csv":
      "#,title,authors,decision,notified,abstract,deleted?\n7,Kept,x,ACCEPT,no,Text,no\n8,Gone,x,,no,,yes",
    "author.csv": "submission #,first name,last name,email,country\n7,Ana,Ruiz,ana@example.org,Spain",
    "committee.csv":
      "#,person #,first name,last name,email,role\n1,2,Bo,Li,bo@example.org,PC member\n2,1,Cy,Wu,cy@example.org,chair",
    "bidding.csv": "member #,member name,submission #,bid\n1,Bo Li,7,yes\n2,Cy Wu,7,conflict\n1,Bo Li,8,yes",
    "review.csv": `#,submission #,member #,version,text,scores,date,time\n1,7,1,2,"Good.\nConfidential remarks: hm",Overall evaluation: 0,2027-01-02,10:00\n1,7,1,1,Old,Overall evaluation: -3,2027-01-01,10:00`,
  };
  const content = zipSync(Object.fromEntries(Object.entries(tables).map(([name, text]) => [name, Buffer.from(text)])));
  const { counts, papers, leftOut } = await move([{ name: "all.zip", content }]);
  expect(counts).toMatchObject({ submissions: 1, members: 2, bids: 1, conflicts: 1, reviews: 1 });
  expect(await papers()).toMatchObject([
    {
      number: 7,
      decision: "accepted",
      releasedDecision: null,
      reviews: [{ score: 3, forAuthors: "Good.", forCommittee: expect.stringContaining("hm") }],
    },
  ]);
  expect(leftOut).toEqual(expect.arrayContaining(["deleted", "stray", "unreleased"]));
  expect(await db().mail.count()).toBe(0);
});

test("HotCRP, old and new, needs the conference's details, and a dry run stores nothing", async () => {
  const source = file("data.json", [
    {
      pid: 3,
      title: "New",
      authors: [{ given_name: "Ana", family_name: "Ruiz" }],
      status: "accepted",
      pc_conflicts: { "bo@example.org": "advisor" },
    },
    { pid: 5, title: "Old", authors: [{ first: "Cy", last: "Wu" }], status: "withdrawn", options: { a: 1 } },
  ]);
  const { fields } = await expectRefusal("invalid", () => move([source], { name: "Only" }));
  expect(Object.keys(fields)).toEqual(["startDate", "endDate", "timeZone"]);
  expect(await (await move([source], { ...ABOUT, dryRun: true })).papers()).toEqual([]);
  const { papers, counts, leftOut } = await move([source]);
  expect(await papers()).toMatchObject([
    { number: 3, releasedDecision: "accepted", authors: [{ person: { familyName: "Ruiz" } }] },
    { number: 5, state: "withdrawn", authors: [{ person: { familyName: "Wu" } }] },
  ]);
  expect([counts.conflicts, leftOut]).toEqual([1, ["nameless", "part"]]);
});

test("Indico's tracks and speakers are kept", async () => {
  const persons = [
    { first_name: "Bo", last_name: "Li", author_type: "none", is_speaker: true },
    { first_name: "Ana", last_name: "Ruiz", author_type: "primary" },
  ];
  const abstracts = [
    { friendly_id: 4, title: "T", content: "C", state: "accepted", accepted_track: { title: "Theory" }, persons },
  ];
  expect(await (await move([file("abstracts.json", { version: 1, abstracts })])).papers()).toMatchObject([
    { number: 4, track: { name: "Theory" }, authors: [{ person: { familyName: "Ruiz" } }, { isPresenter: true }] },
  ]);
});

test.each([
  ["deep XML", file("a.xml", `<schedule>${"<a>".repeat(10_000)}`), "tooIntricate"],
  ["other XML", file("a.xml", "<html></html>"), "unknownFormat"],
  ["a cut archive", file("a.zip", "PK\x03\x04cut"), "unknownFormat"],
  ["a paper without a title", file("a.json", [{ pid: 1, authors: [{ last: "Li" }] }]), "inEntries"],
])("%s is refused", async (_, source, reason) => {
  expect((await expectRefusal("invalid", () => move([source]))).reason.key).toBe(`imports.problems.${reason}`);
});

test("XML is read in its declared code page, and a table below a title row", async () => {
  const xml = `<?xml version="1.0" encoding="ISO-8859-1"?><schedule><conference><title>Cádiz</title></conference></schedule>`;
  expect((await readForeign([{ name: "a.xml", content: Buffer.from(xml, "latin1") }], {})).details.name).toBe("Cádiz");
  const { papers } = await readForeign([file("a.csv", "Our papers\n\n#;Title;Authors\n2;Flows;Ana Ruiz")], {});
  expect(papers.get(2).title).toBe("Flows");
});

test("an EasyChair workbook brings tracks, dates, assignments and conflicts, and no comment passes for a review", async () => {
  const at = (text) => ({ value: new Date(text), type: Date, format: "yyyy-mm-dd hh:mm" });
  const pair = ["Member #", "Member name", "Submission #"];
  const sheets = {
    Submissions: [
      ["#", "Track #", "Title", "Submitted", "Decision", "Notified", "Deleted"],
      [7, 2, "Kept", at("2027-01-02T10:30Z"), "accept", "✔", null],
      [8, 2, "Gone", null, null, null, "✔"],
    ],
    Authors: [
      ["Submission #", "First name", "Last name", "Email", "Corresponding?"],
      [7, "Ana", "Ruiz", "ana@example.org", "✔"],
      [9, "No", "Paper", null, null],
    ],
    Tracks: [
      ["#", "Name"],
      [2, "Theory"],
    ],
    Assignments: [pair, [1, "Bo Li", 7], [2, "Cy Wu", 7], [3, "Di Ma", 7]],
    Conflicts: [pair, [3, "Di Ma", 7]],
    Reviews: [
      ["Submission #", "Member #", "Text", "Total score", "Date", "Time"],
      [7, 1, "Good.", 4, at("2027-02-03T00:00Z"), "09:15"],
    ],
    Comments: [
      ["Submission #", "Member #", "Text"],
      [7, 1, "Between us"],
    ],
  };
  const content = await writeWorkbook(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBuffer();
  const { papers, counts, leftOut } = await move([{ name: "all.xlsx", content }]);
  const [paper, ...others] = await papers();
  expect([others, counts.conflicts]).toEqual([[], 1]);
  expect(paper).toMatchObject({
    track: { name: "Theory" },
    releasedDecision: "accepted",
    submittedAt: new Date("2027-01-02T09:30Z"),
    authors: [{ isContact: true, person: { email: "ana@example.org" } }],
  });
  expect(paper.reviews.toSorted((a, b) => b.score - a.score)).toMatchObject([
    { forAuthors: "Good.", score: 4, submittedAt: new Date("2027-02-03T08:15Z") },
    { forAuthors: "", submittedAt: null },
  ]);
  expect(leftOut).toEqual(expect.arrayContaining(["file", "deleted", "strayAuthor", "conflicted"]));
});

test("tables that a spreadsheet program saved again still join, and a row without its key is refused", async () => {
  const submissions = file("submission.csv", "#;title;submitted\n1.002;Flows;19/11/2024 12:50");
  const authors = (key) => file("author.csv", `submission #,last name,email\n${key},Ruiz,ana@example.org`);
  expect((await readForeign([submissions, authors("1002.0")], ABOUT)).papers.get(1002)).toMatchObject({
    submittedAt: new Date("2024-11-19T11:50Z"),
    authors: [{ email: "ana@example.org" }],
  });
  const { message } = await expectRefusal("invalid", () => move([submissions, authors("#REF!")]));
  expect(message).toContain("author.csv:2: In row 2, the column “submission #”");
});

test("a schedule may declare any code page, and spell its dates freely", async () => {
  const event = "<event><title>\xd6\xd0\xce\xc4</title><date>2027-04-14 09:00:00+02:00</date></event>";
  const xml = `<?xml version='1.0' encoding='GBK'?><schedule><conference><start>14 Apr 2027</start></conference><day><room>${event}</room></day></schedule>`;
  expect(await readForeign([{ name: "a.xml", content: Buffer.from(xml, "latin1") }], {})).toMatchObject({
    details: { startDate: "2027-04-14" },
    events: [{ title: "中文", from: new Date("2027-04-14T07:00Z") }],
  });
});

test("whoever moves a bundle in runs it, and its faults are placed", async () => {
  await db().creationPolicy.create({ data: { creators: "everyone" } });
  const [olga, bundle] = [await makeUser(), sampleBundle()];
  const send = (data, given = {}) => importConference(olga, [file("b.json", data)], given);
  expect(await send(bundle, { slug: "mine" })).toMatchObject({ format: "Plenum", slug: "mine", counts: { people: 3 } });
  expect(await db().roleGrant.findMany({ where: { person: { email: olga.email } } })).toHaveLength(2);
  expect((await enterConference(olga, "mine")).conference.status).toBe("draft");
  expect(Object.keys((await expectRefusal("invalid", () => send(bundle, { slug: "mine" }))).fields)).toEqual(["slug"]);
  bundle.people[1].familyName = "";
  expect((await expectRefusal("invalid", () => send(bundle))).message).toContain("In b.json: people.1.familyName");
});

test("a bundle's roles hold in the new conference only, and it can name nothing outside itself", async () => {
  const [other, wen] = [await makeConference(), await makeUser({ email: "zhu@example.org" })];
  const rolesIn = async (slug) => (await enterConference(wen, slug)).roles;
  const before = await rolesIn(other.conference.slug);
  const send = (person) =>
    move([file("b.json", { ...sampleBundle(), records: { roles: [{ person, role: "organizer" }] } })], {});
  await expectRefusal("invalid", async () => send((await other.person()).id));
  expect(await rolesIn((await send("zhu")).slug)).not.toEqual(before);
  expect(await rolesIn(other.conference.slug)).toEqual(before);
  expect(await db().user.count({ where: { isAdmin: true } })).toBe(0);
});

test("the other system's own marks tell namesakes apart, and keep one person whole", async () => {
  const event = (start, code, biography) => ({
    ...{ title: `At ${start}`, start, duration: "00:20" },
    persons: [{ code, public_name: "Wei Li", biography }],
  });
  const rooms = { A: [event("09:00", "X", "One"), event("10:00", "Y", "Two"), event("11:00", "X", "One")] };
  const schedule = { conference: { title: "Twins", time_zone_name: "UTC", days: [{ date: "2027-06-14", rooms }] } };
  const at = { date: "2027-06-14", time: "09:00:00", tz: "UTC" };
  const contributions = ["CERN", "Pisa"].map((affiliation) => ({
    ...{ title: affiliation, startDate: at, duration: 20, room: "Hall", location: "Hall" },
    speakers: [{ fullName: "Ruiz, Ana", affiliation, emailHash: "abc" }],
  }));
  const results = [{ title: "Moves", timezone: "UTC", startDate: at, endDate: at, contributions }];
  const counted = async (data) =>
    (await importConference(SYSTEM, [{ name: "a.json", content: Buffer.from(JSON.stringify(data)) }], {})).counts
      .people;
  expect([await counted({ schedule }), await counted({ results })]).toEqual([2, 1]);
  expect(await db().speakerProfile.count({ where: { person: { conference: { slug: "twins" } } } })).toBe(2);
  expect(await db().place.count({ where: { conference: { slug: "moves" } } })).toBe(0);
});
