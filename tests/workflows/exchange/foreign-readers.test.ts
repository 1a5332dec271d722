import fc from "fast-check";
import { expect, test } from "vitest";
import { plainLine } from "@/lib/core/markup/html";
import { safeFileName } from "@/lib/platform/files/response";
import { readForeign } from "@/lib/workflows/exchange/foreign/detect";
import { asMarkup } from "@/lib/workflows/exchange/shared/foreign-text";
import { expectRefusal } from "../../support/factories";

const file = (name, data) => ({ name, content: Buffer.from(typeof data === "string" ? data : JSON.stringify(data)) });
const read = (data, given = {}) => readForeign([file("a.json", data)], given);
const omitted = ({ omissions }, what) => [...omissions.values()].filter((one) => one.what === what);

test("plain text stays plain, HTML becomes formatting, and formulas survive both", () => {
  for (const text of ["Smart*Light and Smart*Light", "A* beats *B*", "_init_ and snake_case", "a <b and c> d"])
    expect(plainLine(asMarkup(text, "plain"))).toBe(text);
  expect(asMarkup("**Bold**: Smart*Light, Smart*Light, $a*b*c$", "markdown")).toBe(
    "**Bold**: Smart\\*Light, Smart\\*Light, $a*b*c$",
  );
  expect(asMarkup("<p>If p <0.05 &amp; $x_1 &lt; y_1$, <b>go</b></p>", "plain")).toBe(
    "If p <0.05 & $x_1 < y_1$, \\textbf{go}",
  );
  expect(asMarkup("H<sub>2</sub>O\n\nR&amp;D", "markdown")).toBe("H\\textsubscript{2}O\n\nR&D");
  expect(asMarkup("Use `<b></b>` in R&amp;D", "markdown")).toBe("Use `<b></b>` in R&D");
});

const at = (time) => ({ date: "2027-06-14", time: `${time}:00`, tz: "Europe/Zurich" });
const talk = (id, time, more = {}) => ({
  ...{ id: String(id), title: `Talk ${id}`, startDate: time && at(time), duration: 20 },
  ...{ speakers: [{ fullName: "RUIZ, Ana" }], primaryauthors: [{ fullName: "Dr. Li, Bo" }, { fullName: "RUIZ, Ana" }] },
  ...more,
});
const indicoEvent = () => ({
  results: [
    {
      ...{ title: "Beams", timezone: "Asia/Tokyo", startDate: at("02:00"), endDate: at("18:00") },
      contributions: [talk(9, null)],
      sessions: [
        {
          ...{
            title: "Optics",
            room: "A",
            startDate: at("02:00"),
            endDate: at("04:00"),
            conveners: [{ name: "Wu, Cy" }],
          },
          contributions: [
            talk(2, "02:20"),
            talk(1, "02:00"),
            talk(3, "03:00"),
            { title: "Coffee", startDate: at("02:40"), duration: 20 },
          ],
        },
        {
          title: "Posters",
          session: { isPoster: true },
          startDate: at("05:00"),
          endDate: at("06:00"),
          contributions: [talk(4, "05:00"), talk(5, "05:20")],
        },
      ],
    },
  ],
});

test("an Indico event keeps every talk's time, its sessions, chairs and posters", async () => {
  const imported = await read(indicoEvent());
  expect(imported.details).toMatchObject({ startDate: "2027-06-14", endDate: "2027-06-15", timeZone: "Asia/Tokyo" });
  expect(imported.papers.get(1).authors).toMatchObject([
    { familyName: "Li", isPresenter: false },
    { familyName: "Ruiz", isPresenter: true },
  ]);
  const events = imported.events.map(({ title, from, minutes, talks, chair }) =>
    [title, from.toISOString().slice(11, 16), minutes, talks.map(({ number }) => number), chair?.familyName]
      .join(" ")
      .trim(),
  );
  expect(events).toEqual(["Coffee 00:40 20", "Optics 00:00 40 1,2 Wu", "Optics 01:00 60 3 Wu", "Posters 03:00 60 4,5"]);
  expect([imported.papers.size, imported.papers.get(4).kind]).toEqual([6, "Poster"]);
  expect([...omitted(imported, "unscheduled")[0].entries]).toEqual(["#9"]);
});

test("Indico's sessions take chairs and rooms from around them, and a talk needs no speaker", async () => {
  const block = (title, time, session, more) => ({
    title,
    startDate: at(time),
    endDate: at("17:00"),
    session,
    ...more,
  });
  const [wu, po] = [{ name: "Wu, Cy" }, { name: "Po, Ed" }];
  const modern = { title: "New", sessionConveners: [po] };
  const imported = await read({
    results: [
      {
        ...{ title: "Beams", room: "Aula", location: "Lab", address: "1 Ring Road", chairs: [{ fullName: "Ma, Di" }] },
        contributions: [
          { id: "1", title: "Magnets", description: "They attract.", startDate: at("08:00"), duration: 20 },
          { id: "2", title: "Lunch", description: "Soup.", startDate: at("12:00"), duration: 60 },
          { id: "3", title: "AOB" },
        ],
        sessions: [
          block("Old", "13:00", { title: "Old", room: "B", location: "Annex", sessionConveners: [wu] }),
          block("New: I", "14:00", modern, { conveners: [po], room: "C" }),
          block("New: II", "15:00", modern),
        ],
      },
    ],
  });
  expect(imported.events.map(({ title, room, place, chair }) => [title, room, place, chair?.familyName])).toEqual([
    ["Old", "B", "Annex", "Wu"],
    ["New: I", "C", "", "Po"],
    ["New: II", "Aula", "Lab", undefined],
    ["Lunch", "Aula", "Lab", undefined],
    ["", "Aula", "Lab", undefined],
  ]);
  expect([...imported.papers.values()]).toMatchObject([{ title: "Magnets", body: "They attract.", authors: [] }]);
  expect([imported.places.get("Lab"), imported.hosts[0].familyName]).toEqual(["1 Ring Road", "Ma"]);
  expect([...imported.omissions.values()].map(({ what, entries }) => [what, ...entries])).toEqual([
    ["speakerless", "#1 Magnets"],
    ["description", "Lunch"],
    ["untimed", "AOB"],
  ]);
});

const wrapped = (content) => Object.fromEntries(Object.entries(content).map(([key, value]) => [key, { value }]));
const note = (number, content, more = {}) => ({
  ...{ id: `n${number}`, forum: `n${number}`, number, invitations: ["V/2027/-/Submission"], ...more },
  content: wrapped({
    title: `T${number}`,
    authors: ["Ana Ruiz", "Bo Li"],
    authorids: ["~Ana_Ruiz1", "bo@example.org"],
    ...content,
  }),
});
const reply = (forum, type, content) => ({
  id: forum + type,
  forum,
  replyto: forum,
  invitations: [`V/-/${type}`],
  content,
});
const openReviewNotes = () => ({
  notes: [
    note(1, { venueid: "V/2027", venue: "V 2027 Poster" }),
    note(2, { venueid: "V/2027/Rejected_Submission", venue: "Submitted to V 2027" }),
    note(3, { venueid: "V/2027/Withdrawn_Submission" }),
    note(4, { venueid: "V/2027/Submission" }),
    note(5, {}, { details: { replies: [reply("n5", "Decision", wrapped({ decision: "Accept (Oral)" }))] } }),
    {
      id: "n6",
      forum: "n6",
      number: 6,
      invitation: "V/-/Blind_Submission",
      content: { title: "Old", authors: ["Cy Wu"] },
    },
    reply("n6", "Decision", { decision: "Invite to Workshop" }),
    reply("n6", "Official_Review", { review: "Fine." }),
  ],
});

test("OpenReview's notes of both versions bring their decisions, and an unknown one can be mapped", async () => {
  const standing = ({ papers }) => [...papers.values()].map(({ status, kind }) => `${status} ${kind}`.trim());
  const imported = await read(openReviewNotes());
  expect(standing(imported)).toEqual([
    "accepted Poster",
    "rejected",
    "withdrawn",
    "submitted",
    "accepted Oral",
    "submitted",
  ]);
  expect(imported.papers.get(1).authors.map(({ email }) => email)).toEqual([null, "bo@example.org"]);
  expect([...omitted(imported, "decision"), ...omitted(imported, "reply")].map(({ name }) => name)).toEqual([
    "Invite to Workshop",
    "Official Review",
  ]);
  const meanings = [{ field: "status", text: "invite to workshop", meaning: "waitlisted" }];
  expect(standing(await read(openReviewNotes(), { meanings })).at(-1)).toBe("waitlisted");
  const lines = openReviewNotes().notes.map((one) => JSON.stringify(one));
  const files = [file("a.jsonl", lines.slice(0, 2).join("\n")), file("b.json", `[${lines.slice(2)}]`)];
  expect(standing(await readForeign(files, {}))).toEqual(standing(imported));
});

test("OpenReview's own stages are not taken for acceptance, and an undone withdrawal is none", async () => {
  const { papers } = await read([
    note(1, { venueid: "J/Under_Review", venue: "Under review for J" }, { domain: "J" }),
    note(2, { venueid: "J/Rejected", venue: "Rejected by J" }, { domain: "J" }),
    note(3, { venueid: "J" }, { domain: "J", invitations: ["J/-/Submission", "J/-/Withdrawn_Submission"] }),
  ]);
  expect([...papers.values()].map(({ status }) => status)).toEqual(["submitted", "rejected", "accepted"]);
});

test("EasyChair's list of authors stands in for its table, and so does the byline", async () => {
  const files = [
    file("papers.csv", '#,Title,Authors,Shoe size\n1,A,x,40\n2,B,"Cy Wu, Di Ma and Ed Po",'),
    file("Corresponding.csv", "#,Author,Email\n1,Bo Li,bo@example.org"),
    file("All.csv", "#,Author,Email\n1,Ana Ruiz,\n1,Bo Li,bo@example.org"),
  ];
  const imported = await readForeign(files, {});
  const bylines = [...imported.papers.values()].map(({ authors }) =>
    authors.map((one) => one.familyName + (one.isContact ? "*" : "")),
  );
  expect(bylines).toEqual([
    ["Ruiz", "Li*"],
    ["Wu", "Ma", "Po"],
  ]);
  expect(omitted(imported, "column")).toMatchObject([{ name: "Shoe size", count: 1 }]);
});

test("one bad entry does not hide another", async () => {
  const { faults, papers } = await read(
    [1, 2, 3].map((pid) => ({ pid, title: pid === 2 ? "Good" : "", authors: [{ last: "Li" }] })),
  );
  expect([faults.map(({ where }) => where), [...papers.keys()]]).toEqual([["#1", "#3"], [2]]);
});

test.each([
  ["Indico", file("a.json", { results: [] })],
  ["Indico", file("a.json", { results: [{ title: "No detail" }] })],
  ["Indico", file("a.json", { results: { 7: { 20270614: {} } } })],
  ["frab", file("a.json", { results: [{ code: "A", submission_type: "Talk" }] })],
  ["HotCRP", file("a.json", [{ pid: 1, rid: 2 }])],
  ["EasyChair", file("author.csv", "submission #,last name\n1,Li")],
  ["calendar", file("a.ics", "BEGIN:VCALENDAR")],
])("a file of %s that cannot be used says which export to make", async (system, source) => {
  expect((await expectRefusal("invalid", () => readForeign([source], {}))).reason.key).toBe(
    `imports.exports.${system}`,
  );
});

const event = { title: "T", date: "2027-06-14T10:00:00+02:00", persons: [{ name: "Bo Li" }] };
test.each([
  ["an Indico event", indicoEvent()],
  ["Indico's abstracts", { abstracts: [{ friendly_id: 1, title: "T", persons: [{ last_name: "Li" }] }] }],
  ["OpenReview's notes", { notes: openReviewNotes().notes.slice(0, 5) }],
  ["HotCRP's papers", [{ pid: 1, title: "T", authors: [{ last: "Li" }] }]],
  ["a schedule", { schedule: { conference: { days: [{ rooms: { A: [event] } }] } } }],
])("a field that is added anywhere in %s is named", async (_, sample) => {
  const objectsIn = (value, key) =>
    typeof value !== "object" || !value
      ? []
      : [
          ...(Array.isArray(value) || key === "rooms" ? [] : [value]),
          ...Object.entries(value).flatMap(([name, child]) => objectsIn(child, name)),
        ];
  const property = fc.asyncProperty(fc.nat(), fc.constantFrom("text", 7, ["a"], { a: "b" }), async (at, value) => {
    const data = structuredClone(sample);
    const objects = objectsIn(data);
    objects[at % objects.length].shoeSize = value;
    expect(
      omitted(await read(data), "field")
        .map(({ name }) => name)
        .join(),
    ).toContain("shoe size");
  });
  await fc.assert(property, { seed: 18, numRuns: 40 });
});

test("a file in an archive keeps its name in any script, and names no path", () => {
  expect(["報告 1.pdf", "Доклад й.docx", "Mi Artículo.PDF", "../a\\b.c"].map(safeFileName)).toEqual([
    "報告-1.pdf",
    "Доклад-й.docx",
    "mi-articulo.pdf",
    "file.file.a-b.c",
  ]);
});
