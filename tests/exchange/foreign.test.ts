import { randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { SYSTEM } from "@/lib/access/actor";
import { db } from "@/lib/db/client";
import { readForeign } from "@/lib/exchange/foreign/detect";
import { moveIn } from "@/lib/exchange/foreign/move-in";
import { toInstant } from "@/lib/time/wall-clock";
import { withFreshDatabase } from "../support/database";
import { expectRefusal } from "../support/factories";
import { hasSharedData, sharedPath } from "../support/shared-data";

withFreshDatabase();

const ABOUT = { name: "Moved", startDate: "2027-04-01", endDate: "2027-04-02", timeZone: "Europe/Madrid" };
const file = (name, data) => ({ name, content: Buffer.from(typeof data === "string" ? data : JSON.stringify(data)) });
const shared = (path) => ({ name: path, content: readFileSync(sharedPath(path)) });

async function move(files, given: object = ABOUT) {
  const report = await moveIn(SYSTEM, files, { slug: randomUUID(), ...given });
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
  expect([counts.conflicts, leftOut]).toEqual([1, ["nameless", "field"]]);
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
  ["a paper without a title", file("a.json", [{ pid: 1, authors: [{ last: "Li" }] }]), "inFile"],
])("%s is refused", async (_, source, reason) => {
  expect((await expectRefusal("invalid", () => move([source]))).reason.key).toBe(`imports.problems.${reason}`);
});

test("XML is read in its declared code page, and a table below a title row", async () => {
  const xml = `<?xml version="1.0" encoding="ISO-8859-1"?><schedule><conference><title>Cádiz</title></conference></schedule>`;
  expect((await readForeign([{ name: "a.xml", content: Buffer.from(xml, "latin1") }], {})).details.name).toBe("Cádiz");
  const { papers } = await readForeign([file("a.csv", "Our papers\n\n#;Title;Authors\n2;Flows;Ana Ruiz")], {});
  expect(papers.get(2).title).toBe("Flows");
});
