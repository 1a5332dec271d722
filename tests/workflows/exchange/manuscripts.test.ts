import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { buildBook } from "@/lib/features/proceedings/queries/book/build";
import { eraseAuthor } from "@/lib/features/submissions/commands/erasing";
import { submissionsManifest } from "@/lib/features/submissions/manifest";
import { getSubmission } from "@/lib/features/submissions/queries/submission";
import { db, transact } from "@/lib/platform/db/client";
import { importManuscripts } from "@/lib/workflows/exchange/manuscripts/import";
import { sourceFiles } from "../../core/markup/import/support";
import { ARTICLE, wordFile } from "../../core/markup/manuscripts";
import { withFreshDatabase } from "../../support/database";
import { expectRefusal, makeConference } from "../../support/factories";
import { pdfText } from "../../support/pdf";
import { drawnPdf, picture } from "../../support/uploads";

withFreshDatabase();

async function setUp() {
  const made = await makeConference();
  const { scope } = await made.member(["organizer", "chair"]);
  const where = { conferenceId: made.conference.id };
  const send = async (files, options = {}) => {
    const report = await importManuscripts(scope, sourceFiles(files), options);
    return { ...report, outcomes: report.files.map(({ path, outcome }) => `${path} ${outcome}`) };
  };
  const stored = () =>
    db().submission.findMany({
      where,
      orderBy: { number: "asc" },
      include: { files: true, authors: { orderBy: { position: "asc" } } },
    });
  return { ...made, scope, where, send, stored };
}

test("a folder of mailed abstracts comes in once, with its figures and without mail", async () => {
  const { send, stored, where, scope } = await setUp();
  const files = {
    "appendix.tex": "More words.",
    "medians.tex": ARTICLE,
    "my_curve.pdf": await drawnPdf(),
    "ferries.docx": wordFile(await picture()),
    "bare.tex": "This one has only its text, and nothing else.",
    "old.doc": "x",
  };
  const outcomes = ["medians.tex add", "ferries.docx add", "bare.tex add", "old.doc skip"];
  expect([(await send(files, { dryRun: true })).outcomes, await stored()]).toEqual([outcomes, []]);
  const report = await send(files);
  expect(report.files[2].notes.map(({ code }) => code)).toEqual(["noTitle", "noAuthors"]);
  expect(await stored()).toMatchObject([
    {
      ...{ number: 1, state: "submitted", acknowledgement: expect.stringContaining("grant 12–34") },
      body: expect.stringContaining("More words."),
      files: [{ name: "my-curve", isCurrent: true }],
      authors: [{ isPresenter: true, isContact: true }, { affiliations: { length: 2 } }],
    },
    { title: "Ferries and tides", references: "[1] A. Weber. Standort. 1909.", files: [{ name: "image1" }] },
    { title: "No title (bare.tex)", authors: [] },
  ]);
  expect((await send(files)).counts).toEqual({ add: 0, skip: 4, fail: 0 });
  expect((await send({ "new.tex": ARTICLE })).files[0].reason).toEqual({
    key: "imports.manuscripts.differs",
    values: { number: 1 },
  });
  expect(await db().mail.count({ where })).toBe(0);

  await db().submission.updateMany({ where, data: { releasedDecision: "accepted" } });
  const book = await buildBook(scope);
  expect(book.warnings.map(({ code }) => code)).toEqual(expect.not.arrayContaining(["printedAsTyped", "formulaFault"]));
  expect(await pdfText(book.content)).toContain("This one has only its text");
});

test("one file that cannot be imported is named, and nothing comes in", async () => {
  const { send, stored, member } = await setUp();
  const report = await send({
    "a.tex": ARTICLE,
    "b.docx": "not Word",
    "c.tex": `\\documentclass{article}${"Long words. ".repeat(9000)}`,
  });
  expect([report.outcomes, report.isSound, await stored()]).toEqual([
    ["a.tex add", "b.docx fail", "c.tex fail"],
    false,
    [],
  ]);
  await expectRefusal("invalid", () => send({ "a.pdf": "x" }));
  const { scope } = await member(["reviewer"]);
  await expectRefusal("forbidden", () => importManuscripts(scope, sourceFiles({ "a.tex": ARTICLE })));
});

const abstractBy = (title, author) =>
  `\\documentclass{article}\\title{${title}}\\author{${author}}\\begin{document}Text of ${title}.\\end{document}`;

test("notes stay with the submission, and the overview counts those without a title or an author", async () => {
  const { send, scope } = await setUp();
  await send({
    "a.tex": abstractBy("Whole", "Zoe Abad"),
    "b.tex": abstractBy("Nameless", ""),
    "c.tex": abstractBy("", "Wen Zhu"),
  });
  expect(await getSubmission(scope, 2)).toMatchObject({
    lacks: ["authors"],
    lastImport: { fileName: "b.tex", notes: expect.arrayContaining([{ code: "noAuthors", detail: "" }]) },
  });
  await db().submission.updateMany({
    where: { conferenceId: scope.conference.id, number: 3 },
    data: { title: "Sin título (c.tex)" },
  });
  expect(await submissionsManifest.attention(scope)).toContainEqual({
    label: { key: "submissions.attention.incomplete", values: { count: 2 } },
    path: "manage/submissions?status=incomplete",
  });
});

test("every document of a ZIP file comes in or is named, and a stray section is no abstract", async () => {
  const { send } = await setUp();
  const inner = {
    "main.tex": abstractBy("One", "Zoe Abad"),
    "draft.tex": abstractBy("Uno", "Zoe Abad"),
    "zhu.tex": abstractBy("Two", "Wen Zhu"),
  };
  const report = await send({
    "mail.zip": zipSync(Object.fromEntries(Object.entries(inner).map(([path, text]) => [path, strToU8(text)]))),
    "again.tex": abstractBy("Two", "Wen Zhu").replace("Text", "More"),
    "thanks.tex": "% A part.\n\\section*{Acknowledgements} We thank the keepers.",
  });
  expect(report.outcomes).toEqual([
    "mail.zip add",
    "mail.zip/draft.tex skip",
    "mail.zip/zhu.tex add",
    "again.tex skip",
    "thanks.tex skip",
  ]);
  expect(report.files[3].reason).toEqual({
    key: "imports.manuscripts.differsFile",
    values: { path: "mail.zip/zhu.tex" },
  });
});

test("a second abstract by the same author in a ZIP file comes in, and a supplement does not", async () => {
  const { send } = await setUp();
  const text = (title, words) => strToU8(abstractBy(title, "Zoe Abad").replace("Text", words));
  const report = await send({
    "mail.zip": zipSync({
      "main.tex": text("Sorting pebbles", "Round stones roll further down the beach"),
      "second.tex": text("Counting gulls", "Birds gather where the ferries land"),
      "si.tex": text("Supporting information", "All weights are listed here"),
    }),
  });
  expect(report.outcomes).toEqual(["mail.zip add", "mail.zip/si.tex skip", "mail.zip/second.tex add"]);
});

test.each([
  ["its name", { "abad.tex": 9, "abad_v2.tex": 1 }, "abad_v2.tex", "olderFile"],
  ["its date", { "a.tex": 1, "b.tex": 9 }, "b.tex", "olderFile"],
  ["nothing", { "a.tex": 1, "b.tex": 1.001 }, "a.tex", "differsFile"],
])("of two versions, the later comes in, as %s tells", async (_, days, kept, why) => {
  const { scope } = await setUp();
  const files = Object.entries(days).map(([path, day]) => ({
    path,
    modifiedAt: day * 86_400_000,
    read: () => strToU8(abstractBy("One", "Zoe Abad").replace("Text", path[0] + day)),
  }));
  const report = await importManuscripts(scope, files);
  expect(report.files.find(({ outcome }) => outcome === "skip").reason).toEqual({
    key: `imports.manuscripts.${why}`,
    values: { path: kept },
  });
  expect((await getSubmission(scope, 1)).lastImport.fileName).toBe(kept);
});

test("two versions that differ only in their thanks are not called the same", async () => {
  const { send } = await setUp();
  const thanking = (whom) => abstractBy("One", "Zoe Abad").replace("Text", `Text\\acks{We thank ${whom}.}`);
  const { files } = await send({ "a_v1.tex": thanking("Ana"), "a_v2.tex": thanking("Ben") });
  expect(files[0].reason.key).toBe("imports.manuscripts.olderFile");
});

test("an author who is named three times is kept once, with one note", async () => {
  const { send } = await setUp();
  const { files } = await send({ "a.tex": abstractBy("One", "Zoe Abad \\and Zoe Abad \\and Zoe Abad") });
  expect([files[0].paper.authors.length, files[0].notes]).toEqual([
    1,
    [{ code: "repeatedAuthor", detail: "Zoe Abad" }],
  ]);
});

test("a deleted account's address leaves the notes", async () => {
  const { send, scope, conference, where } = await setUp();
  await send({ "a.tex": abstractBy("One", "Zoe Abad \\and Wen Zhu\\thanks{Ask u1@x.org, u2@x.org}") });
  const { id: personId } = await db().person.findFirstOrThrow({ where: { ...where, familyName: "Zhu" } });
  await db().person.update({ where: { id: personId }, data: { email: "u2@x.org" } });
  const notes = async () => JSON.stringify((await getSubmission(scope, 1)).lastImport.notes);
  expect(await notes()).toContain("u2@x.org");
  await transact((tx) => eraseAuthor(tx, { conference, personId }));
  expect(await notes()).not.toContain("u2@x.org");
});
