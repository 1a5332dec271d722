import { beforeAll, describe, expect, test } from "vitest";
import { ANONYMOUS, SYSTEM } from "@/lib/access/actor";
import { enterConference } from "@/lib/access/scope";
import { importBundle } from "@/lib/exchange/bundle-import";
import { parseBundle } from "@/lib/exchange/bundle-read";
import { plainLine } from "@/lib/markup/html";
import { buildBook } from "@/lib/proceedings/book";
import { getPublishedBook, listEditions, publishEdition, requestEdition } from "@/lib/proceedings/editions";
import { nodesOf } from "../markup/support";
import { runJobs, withFreshDatabase } from "../support/database";
import { expectRefusal, makeConference } from "../support/factories";
import { pdfPages, pdfText, squeezed } from "../support/pdf";
import { hasSharedData, readCadiz } from "../support/shared-data";

withFreshDatabase();

describe.skipIf(!hasSharedData)("the Cádiz book", () => {
  let cadiz: ReturnType<typeof readCadiz>;
  let book: Awaited<ReturnType<typeof buildBook>>;
  let pages: string[];
  const pageOf = (submission) =>
    pages.findIndex(
      (page) =>
        squeezed(page).includes(squeezed(plainLine(submission.title) + submission.authors[0].printedName)) &&
        /^\w+ \d+ \w+, \d\d:\d\d/.test(page),
    );
  const folio = (index) => /(\d+)$/.exec(pages[index])[1];

  beforeAll(async () => {
    cadiz = readCadiz();
    const { slug } = await importBundle(SYSTEM, parseBundle(cadiz), { publish: true });
    book = await buildBook(await enterConference(SYSTEM, slug));
    pages = await pdfPages(book.content);
  });

  test("has its parts in order", () => {
    const starts = [
      "Preface",
      "Committees",
      "Contents",
      "Programme",
      "Invited talks",
      "Contributed talks",
      "Author index",
    ].map((title) => pages.findIndex((page) => page.startsWith(title)));
    expect(starts[0]).toBe(1);
    expect(starts).toEqual(starts.toSorted((a, b) => a - b));
  });

  test("has all 42 abstracts, each under its own byline and with all its words", () => {
    expect(new Set(cadiz.submissions.map(pageOf).filter((index) => index > 0)).size).toBe(42);
    for (const submission of cadiz.submissions) {
      const own = pages.slice(pageOf(submission), pageOf(submission) + 3);
      const text = squeezed(own.join(""));
      // A word may be hyphenated across two pages, with a footnote and a running head between its halves.
      const straddles = (word) =>
        [...word].some(
          (_, cut) => cut > 1 && own[0].includes(` ${word.slice(0, cut)}`) && own[1].includes(` ${word.slice(cut)} `),
        );
      const words = submission.body.replace(/\$\$[^$]*\$\$|\$[^$]*\$/g, " ").match(/\p{L}{4,}/gu);
      const expected = [
        ...submission.authors.flatMap((author) => [author.printedName, ...author.affiliations]),
        submission.acknowledgement ?? "",
        ...words,
      ];
      expect(expected.filter((part) => !text.includes(squeezed(part)) && !straddles(part))).toEqual([]);
    }
  });

  test("typesets every formula and both tables", () => {
    const count = (type) => cadiz.submissions.flatMap(({ body }) => nodesOf(type, body)).length;
    expect([count("math") + count("equation"), count("table")]).toEqual([203, 2]);
    expect(book.warnings).toEqual([]);
    const text = pages.join("\n");
    expect(text).not.toMatch(/[$\\]/);
    expect(text).toContain("QRFLP 9806.13 5.4 0.12 0.22 3.6 349.25 20");
    expect(text).toContain("7200 6022.88 3419.72 5376.81");
  });

  test("indexes each person once, at the pages of their abstracts", () => {
    const index = pages.slice(pages.findIndex((page) => page.startsWith("Author index"))).join(" ");
    for (const { id, familyName, givenName } of cadiz.people) {
      const own = cadiz.submissions.filter(({ authors }) => authors.some(({ person }) => person === id)).map(pageOf);
      if (own.length > 0)
        expect(index).toContain(
          `${familyName}, ${givenName} ${own
            .sort((a, b) => a - b)
            .map(folio)
            .join(", ")} `,
        );
    }
  });
});

test("a broken formula is shown as typed, with a warning, and every field stays text", async () => {
  const hostile = '#read("x") @a <b> // ] \\';
  const { member, accepted, person } = await makeConference({ name: hostile, city: hostile, preface: hostile });
  const { number } = await accepted({
    title: hostile,
    body: "Good $x$, bad $\\nosuchmacro$.",
    authors: [await person({ familyName: hostile })],
  });
  const book = await buildBook((await member(["organizer"])).scope);
  expect(book.warnings).toMatchObject([{ number, code: "unknownCommand" }]);
  const text = await pdfText(book.content);
  expect(text).toContain("bad $\\nosuchmacro$.");
  expect(text.split(hostile).length).toBeGreaterThan(6);
});

test("an edition is private until published, and stays as it was built", async () => {
  const { member, accepted, enter } = await makeConference();
  const { scope } = await member(["organizer"]);
  await accepted({ title: "In time" });
  await requestEdition(scope);
  await runJobs();
  await expectRefusal("not-found", async () => getPublishedBook(await enter(ANONYMOUS)));
  await accepted({ title: "Too late" });
  await publishEdition(scope, (await listEditions(scope))[0].id);
  const text = await pdfText((await getPublishedBook(await enter(ANONYMOUS))).content);
  expect([text.includes("In time"), text.includes("Too late")]).toEqual([true, false]);
});
