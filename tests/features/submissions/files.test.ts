import { PDFDocument } from "@cantoo/pdf-lib";
import { expect, test } from "vitest";
import { translator } from "@/lib/core/i18n/translate";
import { previewAbstract } from "@/lib/features/proceedings/queries/abstract-pdf";
import { buildBook } from "@/lib/features/proceedings/queries/book/build";
import { uploadFile } from "@/lib/features/submissions/commands/files";
import { importManuscript } from "@/lib/features/submissions/commands/manuscript";
import { autosave } from "@/lib/features/submissions/commands/working-copy";
import { openEditor } from "@/lib/features/submissions/queries/editor";
import { getFile } from "@/lib/features/submissions/queries/files";
import { getMaterials } from "@/lib/features/submissions/queries/materials";
import { getVersion } from "@/lib/features/submissions/queries/versions";
import { ANONYMOUS } from "@/lib/platform/access/actor";
import { db } from "@/lib/platform/db/client";
import { withoutEncryption } from "@/lib/platform/files/pdf-files";
import { compilePdf } from "@/lib/platform/pdf/compile";
import { deleteAccount } from "@/lib/workflows/accounts/deletion";
import { wordFile } from "../../core/markup/manuscripts";
import { withFreshDatabase } from "../../support/database";
import { expectRefusal, makeUser } from "../../support/factories";
import { pdfText } from "../../support/pdf";
import { drawnPdf, picture, signedPdf } from "../../support/uploads";
import { withAuthor } from "./support";

withFreshDatabase();

async function withFiles(details = {}) {
  const world = await withAuthor(details, { paper: "optional", maxFileMegabytes: 1 });
  const number = await world.submit({ submit: false });
  const upload = (purpose, bytes, name, questionId = "") =>
    uploadFile(world.author.scope, number, { purpose, questionId, file: new File([bytes], name) });
  return { ...world, number, upload };
}

test("an upload is judged by its content and its size", async () => {
  const { upload } = await withFiles();
  const attempts = [
    ["paper", "<html><script>alert(1)</script>", "paper.pdf"],
    ["paper", "%PDF-1.7\nnothing more", "paper.pdf"],
    ["paper", Buffer.concat([await signedPdf("x"), Buffer.alloc(2 ** 20)]), "big.pdf"],
    ["figure", '<svg xmlns="http://www.w3.org/2000/svg"><image href="other.png"/></svg>', "linked.svg"],
    ["figure", '<svg xmlns="http://www.w3.org/2000/svg"><foreignObject>Text</foreignObject></svg>', "html.svg"],
    ["figure", "<svg><unclosed", "broken.svg"],
    ["figure", await drawnPdf({ pages: 2 }), "two.pdf"],
    ["paper", await drawnPdf({ userPassword: "secret" }), "locked.pdf"],
    ["figure", (await picture()).subarray(0, 100), "cut.jpg"],
    ["figure", "", "empty.png"],
  ];
  for (const [purpose, bytes, name] of attempts)
    expect((await expectRefusal("invalid", () => upload(purpose, bytes, name))).fields.file).toBeDefined();
  expect(await upload("figure", await picture(), "../My plot (2).txt")).toMatchObject({ name: "My-plot-2" });
});

test("a blind reviewer gets files, answers and versions with no trace of the authors", async () => {
  const { upload, edit, number, member, rowOf, question, self, author } = await withFiles({
    reviewMode: "doubleBlind",
  });
  const [secret, shared] = [
    await question({ type: "text", audience: "team" }),
    await question({ type: "text", audience: "reviewers" }),
  ];
  const paper = await upload("paper", await signedPdf("Marker"), "Marker-final.pdf");
  const figure = await upload("figure", await picture({ Artist: "Marker" }), "plot.jpg");
  const unsent = await upload("paper", await signedPdf("x"), "unsent.pdf");
  const answers = { [secret.id]: ["Marker"], [shared.id]: ["A student paper"] };
  await edit(number, { submit: true, files: [paper, figure], answers, acknowledgement: "Marker" });
  await edit(number, { body: "Changed.", acknowledgement: "Marker too", authors: [self, { familyName: "Marker" }] });
  const reviewer = await member(["reviewer"]);
  await expectRefusal("not-found", () => getFile(reviewer.scope, paper.id));
  await db().review.create({ data: { submissionId: (await rowOf(number)).id, reviewerId: reviewer.person.id } });

  const served = await getFile(reviewer.scope, paper.id);
  const unpacked = await (await PDFDocument.load(served.content, { updateMetadata: false })).save({
    useObjectStreams: false,
  });
  expect(served.name).toBe(`submission-${number}-paper.pdf`);
  expect(Buffer.from(unpacked).toString("latin1")).not.toMatch(/Marker|Author|004D0061/);
  expect(Buffer.from((await getFile(reviewer.scope, figure.id)).content).includes("Marker")).toBe(false);
  await expectRefusal("not-found", () => getFile(reviewer.scope, unsent.id));

  const seen = JSON.stringify([
    await getMaterials(reviewer.scope, number),
    await getVersion(reviewer.scope, String(number), "3", {}, translator("en")),
  ]);
  expect(seen).toContain("A student paper");
  expect(seen).not.toMatch(/Marker|Zhu/);
  await expectRefusal("not-found", () => getVersion(reviewer.scope, String(number), "1", {}, translator("en")));
  expect((await getFile(author.scope, paper.id)).name).toBe("Marker-final.pdf");
});

test("the public gets the figures of a published abstract, and nothing else", async () => {
  const { upload, edit, number, enter, rowOf, conference, organizer } = await withFiles();
  const [paper, figure] = [
    await upload("paper", await signedPdf("x"), "a.pdf"),
    await upload("figure", await picture(), "plot.jpg"),
  ];
  await edit(number, { submit: true, files: [paper, figure], body: "![Blue](plot)\n\nFigure: The sea." });
  const anyone = await enter(ANONYMOUS);
  await expectRefusal("not-found", () => getFile(anyone, figure.id));
  await db().submission.update({ where: { id: (await rowOf(number)).id }, data: { releasedDecision: "accepted" } });
  await db().programmeRelease.create({ data: { conferenceId: conference.id, number: 1, timetable: [] } });
  expect((await getFile(anyone, figure.id)).mediaType).toBe("image/jpeg");
  await expectRefusal("not-found", () => getFile(anyone, paper.id));
  const book = await buildBook(organizer.scope);
  expect([book.warnings, Buffer.from(book.content).includes("/DCTDecode")]).toEqual([[], true]);
});

test("an author's pages show their own figures only, and name what no font has", async () => {
  const { upload, content, author, enter } = await withFiles();
  const files = [await upload("figure", await picture(), "plot.jpg")];
  const typed = content({ title: "最適配置 \u{13000}", body: "![Blue](plot)", files });
  const own = await previewAbstract(author.scope, { content: typed });
  expect([own.pages, own.missingGlyphs, Buffer.from(own.content).includes("/DCTDecode")]).toEqual([
    1,
    ["\u{13000}"],
    true,
  ]);
  expect(await pdfText(own.content)).toMatch(/最適配置 ?\ufffd Wen Zhu/);
  const stolen = await previewAbstract(await enter(await makeUser()), { content: typed });
  expect(Buffer.from(stolen.content).includes("/DCTDecode")).toBe(false);
});

test("PDF and SVG figures are drawn afresh, and stay drawings in the book", async () => {
  const { upload, content, author } = await withFiles();
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="90" height="40" onload="marker()"><!-- marker --><script>marker()</script>
    <a href="https://marker.example"><rect width="30" height="40" fill="#123456"/></a></svg>`;
  const files = [
    await upload("figure", svg, "a.svg"),
    await upload("figure", await drawnPdf({ ownerPassword: "x" }), "b.pdf"),
  ];
  const [first, second] = await Promise.all(files.map(({ id }) => getFile(author.scope, id)));
  expect([first.mediaType, second.mediaType]).toEqual(["image/svg+xml", "image/svg+xml"]);
  expect(Buffer.from(first.content).toString()).toContain("#123456");
  expect(Buffer.from(first.content).toString()).not.toMatch(/marker|script/);
  expect(Buffer.from(second.content).toString()).toContain("<path");
  const pages = await previewAbstract(author.scope, { content: content({ body: "![A](a) ![B](b)", files }) });
  expect([pages.isAsTyped, /Subtype ?\/Image/.test(Buffer.from(pages.content).toString("latin1"))]).toEqual([
    false,
    false,
  ]);
});

test("a PDF that only restricts editing is accepted, and a blind reviewer can read it", async () => {
  const { upload, edit, number, member, rowOf } = await withFiles({ reviewMode: "doubleBlind" });
  const restricted = await drawnPdf({ ownerPassword: "x" });
  const paper = await upload("paper", restricted, "a.pdf");
  await edit(number, { submit: true, files: [paper] });
  const reviewer = await member(["reviewer"]);
  await db().review.create({ data: { submissionId: (await rowOf(number)).id, reviewerId: reviewer.person.id } });
  expect(await pdfText((await getFile(reviewer.scope, paper.id)).content)).toBe("Pebbles");
  const bound = compilePdf({ "main.typ": '#image("a.pdf")', "a.pdf": await withoutEncryption(restricted) });
  expect(await pdfText(bound.content)).toBe("Pebbles");
});

test("a manuscript brings its pictures, and says which are missing", async () => {
  const { author, number } = await withFiles();
  const fromWord = await importManuscript(author.scope, number, [new File([wordFile(await picture())], "talk.docx")]);
  expect(fromWord.figures).toMatchObject([{ name: "image1" }]);
  const source = "\\includegraphics{figs/a.eps} \\includegraphics{b}";
  const fromTex = await importManuscript(author.scope, number, [
    new File([source], "talk.tex"),
    new File([await picture()], "a.jpg"),
  ]);
  expect(fromTex.figures).toMatchObject([{ name: "a" }]);
  expect(fromTex.notes).toContainEqual({ code: "picture", detail: "b" });
});

test("an import's notes go when it is undone", async () => {
  const { author, number } = await withFiles();
  const open = () => openEditor(author.scope, String(number));
  await importManuscript(author.scope, number, [new File(["Stones roll."], "talk.tex")]);
  const { revision, content, lastImport } = await open();
  await autosave(author.scope, { number, revision, content, forgetImport: true });
  expect([lastImport.fileName, (await open()).lastImport]).toEqual(["talk.tex", null]);
});

test("a .tex file is read in the encoding it has or declares, and a guess is noted", async () => {
  const { author, number } = await withFiles();
  const readManuscript = (files) => importManuscript(author.scope, number, files);
  const read = (text, encoding) => readManuscript([new File([Buffer.from(text, encoding)], "a.tex")]);
  const title = "\\title{Cádiz}";
  for (const [text, encoding] of [
    [`\ufeff${title}`, "utf8"],
    [`\ufeff${title}`, "utf16le"],
    [`\\usepackage[latin1]{inputenc}${title}\\begin{document}\\end{document}`, "latin1"],
  ]) {
    expect(await read(text, encoding)).toMatchObject({ title: "Cádiz", notes: [{ code: "noAuthors" }] });
  }
  expect((await read(title, "latin1")).notes[0].code).toBe("encoding");
  const mixed = `${Buffer.from("\\title{Cádiz, Łódź and ").toString("latin1")}Málaga}`;
  expect(await read(mixed, "latin1")).toMatchObject({ title: "Cádiz, Łódź and Málaga" });
});

test("deleting an account removes every file of its drafts, replaced ones too", async () => {
  const { upload, author, conference } = await withFiles();
  for (const name of ["first", "second"]) await upload("paper", await signedPdf(name), `${name}.pdf`);
  await upload("figure", await picture(), "plot.png");
  const stored = () => db().storedFile.count({ where: { conferenceId: conference.id } });
  expect(await stored()).toBeGreaterThanOrEqual(3);
  await deleteAccount(author.actor, { email: author.actor.email });
  expect(await stored()).toBe(0);
});
