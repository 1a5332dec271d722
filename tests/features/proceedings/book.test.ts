import { PDFDocument, PDFString } from "@cantoo/pdf-lib";
import { strFromU8, unzipSync } from "fflate";
import sharp from "sharp";
import { expect, onTestFinished, test, vi } from "vitest";
import * as typstMath from "@/lib/core/markup/math/typst/nodes";
import { copyBookSettings } from "@/lib/features/proceedings/commands/carry-over";
import { publishEdition, requestEdition, withdrawBook } from "@/lib/features/proceedings/commands/editions";
import { choosePart, movePart, saveOwnPage } from "@/lib/features/proceedings/commands/parts";
import { saveImprint } from "@/lib/features/proceedings/commands/settings";
import { getOffprint, previewAbstract } from "@/lib/features/proceedings/queries/abstract-pdf";
import { buildBook } from "@/lib/features/proceedings/queries/book/build";
import { getPublishedBook, listEditions } from "@/lib/features/proceedings/queries/editions";
import { exportBibtex, exportSource } from "@/lib/features/proceedings/queries/exports";
import { getPocketProgramme } from "@/lib/features/proceedings/queries/pocket";
import { getBookSettings, listParts } from "@/lib/features/proceedings/queries/settings";
import { ANONYMOUS } from "@/lib/platform/access/actor";
import { db, transact } from "@/lib/platform/db/client";
import { storeFile } from "@/lib/platform/files/store";
import { compilePdf } from "@/lib/platform/pdf/compile";
import { runJobs, withFreshDatabase } from "../../support/database";
import { expectRefusal, makeConference } from "../../support/factories";
import { pdfText } from "../../support/pdf";
import { readBook, setBookSettings } from "./support";

withFreshDatabase();

async function withEditor(details = {}) {
  const made = await makeConference(details);
  const conferenceId = made.conference.id;
  const attach = async ({ id: submissionId }, purpose, name, content) => {
    const fileId = await storeFile(db(), conferenceId, { name, mediaType: "application/octet-stream", content });
    await db().submissionFile.create({ data: { fileId, submissionId, purpose, name, isCurrent: true } });
  };
  const addSession = (fields) =>
    db().programmeItem.create({
      data: {
        conferenceId,
        kind: "session",
        title: "Talks",
        date: "2099-04-14",
        start: "09:00",
        end: "10:00",
        ...fields,
      },
    });
  return { ...made, conferenceId, attach, addSession, scope: (await made.member(["organizer"])).scope };
}

test.each(["classic", "modern"])("in the %s design every field stays text", async (design) => {
  const hostile = '#read("x") @a <b> // ] \\';
  const { scope, conferenceId, accepted, person, addSession } = await withEditor({
    name: hostile,
    city: hostile,
    preface: hostile,
  });
  await setBookSettings(conferenceId, { design, size: "a4", omitted: [], subtitle: hostile, publisher: hostile });
  await db().place.create({ data: { conferenceId, name: hostile, position: 0 } });
  await db().sponsor.create({ data: { conferenceId, name: hostile, position: 0 } });
  await addSession({ title: hostile });
  await accepted({ title: hostile, keywords: [hostile], authors: [await person({ familyName: hostile })] });
  const { pages, part } = await readBook((await buildBook(scope)).content);
  const parts = ["Overview", "Places", "Preface", "Contents", "Programme", "Author index", "Keyword index", "Sponsors"];
  for (const text of [pages[0], ...parts.map(part)]) expect(text).toContain(hostile);
});

test("the proof report has each kind of fault, and none stops the book", async () => {
  const { scope, conferenceId, accepted, person, attach, addSession } = await withEditor();
  await setBookSettings(conferenceId, { pageLimit: 1, papers: "after" });
  const rows = [
    await accepted({
      body: "Good $x$, bad $\\nosuchmacro$.",
      authors: [await person({ givenName: "José", familyName: "Muñoz" })],
    }),
    await accepted({
      title: "最適配置 \u{13000}",
      authors: [await person({ givenName: "Jose", familyName: "Munoz" })],
    }),
    await accepted({ body: "On [0, 1] and $[5]$, see [2]." }),
    await accepted({ body: "Words on a line.\n\n".repeat(60) }),
    await accepted({ body: "![A plot](plot)" }),
    await accepted(),
  ];
  await attach(rows[4], "figure", "plot", Buffer.from("no picture"));
  await attach(rows[5], "paper", "paper.pdf", Buffer.from("%PDF-1.4 and nothing more"));
  await addSession({ slots: { create: rows.map(({ id }, position) => ({ submissionId: id, position })) } });
  await accepted();
  const book = await buildBook(scope);
  expect(book.warnings.map(({ number = 0, code, detail }) => `${number} ${code} ${detail}`.trim()).sort()).toEqual([
    "0 lookAlikes José Muñoz / Jose Munoz",
    "1 unknownCommand \\nosuchmacro",
    "2 missingGlyph \u{13000}",
    "3 bareCitation [2]",
    "4 tooManyPages 2",
    "5 printedAsTyped",
    "6 unboundPaper",
    "7 unscheduled",
  ]);
  const text = await pdfText(book.content);
  for (const shown of ["bad $\\nosuchmacro$.", "最適配置", "![A plot](plot)"]) expect(text).toContain(shown);
});

test("editors choose and order the parts, add their own, and pass them to the next edition", async () => {
  const { scope, conferenceId, accepted, person } = await withEditor();
  const [late, early] = await Promise.all(
    [1, 0].map((position) => db().track.create({ data: { conferenceId, name: `Track ${position}`, position } })),
  );
  await accepted({
    title: "Second",
    trackId: late.id,
    keywords: ["p-median"],
    authors: [await person({ familyName: "Abad", email: "abad@example.org" })],
  });
  await accepted({
    title: "First",
    trackId: early.id,
    keywords: ["P median"],
    authors: [await person({ familyName: "Zapata" })],
  });
  await setBookSettings(conferenceId, { order: "track", size: "letter", printAddresses: true });
  await saveOwnPage(scope, null, { title: "Thanks", body: "To all." });
  await choosePart(scope, "keywords", true);
  await choosePart(scope, "cover", false);
  await movePart(scope, "keywords", -1);
  const { pdf, bookmarks, part } = await readBook((await buildBook(scope)).content);
  expect(bookmarks.map(({ title }) => title)).toEqual([
    "Thanks",
    "Contents",
    "Contributed talks",
    "Keyword index",
    "Author index",
  ]);
  expect(part("Contents")).toMatch(/Track 0 First 2 .* Track 1 Second 3/);
  expect(part("Keyword index")).toMatch(/ P p.median 2, 3 /i);
  expect(part("Contributed talks")).toContain("abad@example.org");
  expect((await pdf.getPage(1)).view).toEqual([0, 0, 612, 792]);

  const imprint = { version: 1, licence: "by", isbn: "ISBN 978-3-16-148410-0" };
  await expectRefusal("invalid", () => saveImprint(scope, { ...imprint, isbn: "978-3-16-148410-1" }));
  await saveImprint(scope, imprint);
  await expectRefusal("conflict", () => saveImprint(scope, imprint));
  const next = await withEditor();
  await transact((tx) => copyBookSettings(tx, { fromId: conferenceId, toId: next.conferenceId, days: 365 }));
  expect(await getBookSettings(next.scope)).toMatchObject({ size: "letter", licence: "by", isbn: "" });
  expect((await listParts(next.scope))[6]).toMatchObject({ page: { title: "Thanks" }, isPrinted: false });
});

test.each([
  ["after", 4],
  ["instead", 3],
])("a paper bound %s its abstract has page numbers, contents, index and its links", async (papers, length) => {
  const { scope, conferenceId, accepted, person, attach } = await withEditor();
  await setBookSettings(conferenceId, { papers });
  const paper = await PDFDocument.create();
  for (const word of ["Opening", "Middle", "Ending"]) paper.addPage().drawText(word, { x: 90, y: 500 });
  const link = {
    Subtype: "Link",
    Rect: [90, 500, 200, 520],
    A: { S: "URI", URI: PDFString.of("https://example.org/") },
  };
  paper.getPage(2).node.addAnnot(paper.context.register(paper.context.obj(link)));
  const content = Buffer.from(await paper.save());
  content.write("%PDF-2.0");
  await attach(
    await accepted({ title: "Long", authors: [await person({ familyName: "Abad" })] }),
    "paper",
    "paper.pdf",
    content,
  );
  await accepted({ title: "Short", authors: [await person({ familyName: "Zapata" })] });
  const book = await buildBook(scope);
  const { pages, labels, part, linksOn } = await readBook(book.content);
  const last = labels.indexOf(String(1 + length));
  expect([book.warnings, book.entries[0]]).toMatchObject([[], { firstPage: 2, lastPage: 1 + length }]);
  expect(pages[last]).toMatch(new RegExp(`Ending ${1 + length}$`));
  expect(await linksOn(last)).toEqual(["https://example.org/"]);
  expect(part("Contents")).toContain(`Long 2 Some Abad Short ${2 + length}`);
  expect(part("Author index")).toContain(`Abad, Some 2 Z Zapata, Some ${2 + length}`);
});

test("a formula that Typst refuses costs that formula only, in the book and in the author's preview", async () => {
  const { scope, conference, accepted } = await withEditor();
  const translate = typstMath.mathToTypst;
  const fault = vi
    .spyOn(typstMath, "mathToTypst")
    .mockImplementation((node) => translate(node).replace("777", "nosuchname"));
  onTestFinished(() => fault.mockRestore());
  const body = "Good $x+1$.\n\nBad $777$, *really*.";
  await accepted({ body });
  const book = await buildBook(scope);
  expect(book.warnings).toMatchObject([{ code: "formulaFault", line: 3 }]);
  expect((await readBook(book.content)).pages.join()).toMatch(/Good x ?\+ ?1\. Bad \$777\$ ?, really\./);
  const content = { title: "T", body, kindId: conference.kinds[0].id, authors: [] };
  expect(await previewAbstract(scope, { content })).toMatchObject({ faultyLines: [3], isAsTyped: false });
});

test("a Spanish book breaks each abstract's lines in that abstract's language, and sets maths in keywords", async () => {
  const { scope, accepted, addSession } = await withEditor({ locale: "es" });
  await addSession();
  await accepted({ body: "We show that the multi-period model is of use. ".repeat(60), keywords: ["$k$-sum"] });
  await accepted({ body: "El modelo físico-químico es una de las vías. ".repeat(60) });
  const { part } = await readBook((await buildBook(scope)).content);
  expect(part("Comunicaciones")).toContain("multi- period");
  expect(part("Comunicaciones")).not.toMatch(/- -period|\$/);
  expect(part("Comunicaciones")).toContain("físico- -químico");
  expect(part("Horario general")).toContain("Martes, 14 de abril");
});

test("an author's picture of their pages shows the first of several, in the chosen size", async () => {
  const { scope, conferenceId, conference } = await withEditor();
  await setBookSettings(conferenceId, { size: "a5" });
  const content = {
    title: "Long",
    body: "Words on a line.\n\n".repeat(60),
    kindId: conference.kinds[0].id,
    authors: [],
  };
  const { svg, pages } = await previewAbstract(scope, { content });
  const picture = await sharp(Buffer.from(svg))
    .flatten({ background: "#fff" })
    .greyscale()
    .raw()
    .toBuffer({ resolveWithObject: true });
  expect([pages, picture.info.width]).toEqual([2, 420]);
  expect(picture.data.subarray(0, picture.data.length / 2).some((grey) => grey < 128)).toBe(true);
});

test("with 20 rooms the overview is one page, in the book and in the pocket programme", async () => {
  const { scope, addSession, enter } = await withEditor();
  let number = 0;
  for (const date of ["2099-04-14", "2099-04-15", "2099-04-16"])
    for (const hour of [10, 12, 15, 17])
      await Promise.all(
        Array.from({ length: 20 }, (_, room) =>
          addSession({ date, number: ++number, start: `${hour}:00`, end: `${hour + 1}:30`, room: `Room ${room}` }),
        ),
      );
  for (const { content } of [await buildBook(scope), await getPocketProgramme(scope)]) {
    const { pages, span, part } = await readBook(content);
    expect(span("Overview").filter((page) => pages[page].includes("parallel"))).toHaveLength(1);
    expect(part("Overview").split("20 parallel sessions")).toHaveLength(13);
    expect(part("Overview")).toMatch(/\(221– ?240\)/);
  }
  await expectRefusal("not-found", async () => getPocketProgramme(await enter(ANONYMOUS)));
});

test("an edition is private until published, and stays as it was built, with its source and citations", async () => {
  const { scope, accepted, enter } = await withEditor();
  const visitor = await enter(ANONYMOUS);
  await accepted({ title: "In time: 50% of {a} & $\\{x$" });
  await requestEdition(scope);
  await runJobs();
  await expectRefusal("not-found", () => getPublishedBook(visitor));
  await expectRefusal("not-found", () => getOffprint(visitor, "1"));
  await accepted({ title: "Too late" });
  const [{ id, pages }] = await listEditions(scope);
  await publishEdition(scope, id);
  const [text, bibtex] = [await pdfText((await getPublishedBook(visitor)).content), await exportBibtex(scope)];
  for (const fixed of [text, bibtex])
    expect([fixed.includes("In time"), fixed.includes("Too late")]).toEqual([true, false]);
  expect(bibtex).toContain("50\\% of");
  expect(bibtex.split("{").length).toBe(bibtex.split("}").length);
  expect(await pdfText((await getOffprint(visitor, "1")).content)).toMatch(
    /^In time.*Test Workshop: Book of abstracts.*p\. 2 2$/,
  );

  const source = Object.entries(unzipSync((await exportSource(scope, id)).content)).filter(([path]) =>
    path.endsWith(".typ"),
  );
  expect(compilePdf(Object.fromEntries(source.map(([path, file]) => [path, strFromU8(file)]))).pages).toBe(pages);
  await withdrawBook(scope);
  await expectRefusal("not-found", () => getPublishedBook(visitor));
});
