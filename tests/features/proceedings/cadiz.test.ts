import { readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { validateXML } from "xmllint-wasm";
import { plainLine } from "@/lib/core/markup/html";
import { saveItem } from "@/lib/features/conferences/commands/lists";
import { crossrefXml } from "@/lib/features/proceedings/internal/crossref";
import { catalogueBibtex } from "@/lib/features/proceedings/queries/bibtex";
import { buildBook } from "@/lib/features/proceedings/queries/book/build";
import { DEFAULT_SETTINGS } from "@/lib/features/proceedings/schema/settings";
import { SYSTEM } from "@/lib/platform/access/actor";
import { enterConference } from "@/lib/platform/access/scope";
import { importBundle } from "@/lib/workflows/exchange/bundle/import";
import { parseBundle } from "@/lib/workflows/exchange/bundle/read";
import { nodesOf } from "../../core/markup/support";
import { withFreshDatabase } from "../../support/database";
import { squeezed } from "../../support/pdf";
import { hasSharedData, readCadiz, sharedPath } from "../../support/shared-data";
import { readBook, setBookSettings } from "./support";

withFreshDatabase();

/** The validator has no network and no folders, so the schemas are made to name each other directly. */
function validateDeposit(contents: string) {
  const schemas = readdirSync(sharedPath("crossref"), { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".xsd") && path !== "standard-modules/xml.xsd")
    .map((path) => ({
      fileName: basename(path),
      contents: readFileSync(sharedPath(`crossref/${path}`), "utf8").replace(/(schemaLocation=")[^" ]*\//g, "$1"),
    }));
  const schema = schemas.find(({ fileName }) => fileName === "crossref5.4.0.xsd");
  return validateXML({
    xml: { fileName: "deposit.xml", contents },
    schema,
    preload: schemas.filter((one) => one !== schema),
    maxMemoryPages: 16_000,
  });
}

const VARIANTS = [
  { name: "as imported", settings: {} },
  { name: "modern, A5, set in batches", settings: { design: "modern", size: "a5", order: "programme" }, batchSize: 13 },
];

describe.skipIf(!hasSharedData).each(VARIANTS)("the Cádiz book, $name", ({ settings, batchSize }) => {
  let [cadiz, scope, book, read, starts] = [];

  beforeAll(async () => {
    cadiz = readCadiz();
    cadiz.conference.slug += batchSize ?? "";
    const { slug } = await importBundle(SYSTEM, parseBundle(cadiz), { publish: true });
    scope = await enterConference(SYSTEM, slug);
    await saveItem(scope, "sponsors", null, { name: "A sponsor" });
    await setBookSettings(scope.conference.id, settings);
    book = await buildBook(scope, { batchSize });
    read = await readBook(book.content);
    // Found by what the pages say, not by what the book says of them.
    const texts = read.pages.map((page) => (/^\w+ \d+ \w+, \d\d:\d\d/.test(page) ? squeezed(page) : ""));
    starts = cadiz.submissions.map(({ title, authors }) =>
      texts.findIndex((text) => text.includes(squeezed(plainLine(title) + authors[0].printedName))),
    );
  }, 120_000);

  test("has its parts in order, with roman front matter", async () => {
    const { bookmarks, pages, labels, span } = read;
    expect(bookmarks.map(({ title }) => title).join()).toBe(
      "Overview,Places,Preface,Committees,Contents,Programme,Invited talks,Contributed talks,Author index,Sponsors",
    );
    for (const { title, page } of bookmarks) expect(pages[page].slice(0, title.length)).toBe(title);
    expect(squeezed(pages[0])).toContain(squeezed(cadiz.conference.name));
    const [titlePage, imprint] = pages.slice(span("Preface")[0] - 2);
    expect(titlePage).toContain("Edited by Marta Baldomero-Naranjo");
    expect(imprint).toContain("© 2019 the authors");
    expect([labels[1], labels[span("Programme")[0]], span("Programme")[0] % 2]).toEqual(["ii", "1", 0]);
    expect(bookmarks.flatMap(({ items }) => items.map(({ page }) => page))).toEqual(starts.toSorted((a, b) => a - b));
    expect((await read.pdf.getMetadata()).info.Title).toBe(`${cadiz.conference.name}: Book of abstracts`);
    expect(pages.join()).not.toContain("@example.org");
  });

  test("has all 42 abstracts, each under its own byline and with all its words", () => {
    expect(new Set(starts.filter((index) => index > 0)).size).toBe(42);
    for (const [index, submission] of cadiz.submissions.entries()) {
      const own = read.pages.slice(starts[index], starts[index] + 4);
      const text = squeezed(own.join(""));
      // A word may be hyphenated across two pages, with a footnote and a running head between its halves.
      const straddles = (word) =>
        [...word].some(
          (_, cut) =>
            cut > 1 &&
            text.includes(word.slice(0, cut)) &&
            own
              .slice(1)
              .join()
              .includes(` ${word.slice(cut)}`),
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

  test("typesets every formula and both tables, and reports the citations that stand alone", () => {
    const count = (type) => cadiz.submissions.flatMap(({ body }) => nodesOf(type, body)).length;
    expect([count("math") + count("equation"), count("table")]).toEqual([203, 2]);
    expect(new Set(book.warnings.map(({ code }) => code))).toEqual(new Set(["bareCitation"]));
    const text = read.pages.join("\n");
    expect(text).not.toMatch(/[$\\]/);
    expect(text).toContain("QRFLP 9806.13 5.4 0.12 0.22 3.6 349.25 20");
    expect(text).toContain("7200 6022.88 3419.72 5376.81");
  });

  test("gives the right page for every line of the contents and the programme, and links to it", async () => {
    const { labels, pages, part, span, linksOn, bookmarks } = read;
    const [contents, programme] = [squeezed(part("Contents")), squeezed(part("Programme"))];
    for (const { title, page } of bookmarks)
      if (title !== "Contents") expect(part("Contents")).toContain(`${title} ${labels[page]} `);
    for (const [index, { title, authors }] of cadiz.submissions.entries()) {
      const folio = labels[starts[index]];
      expect(pages[starts[index]].slice(-folio.length)).toBe(folio);
      expect(contents).toContain(squeezed(plainLine(title) + folio + authors[0].printedName));
      expect(programme).toMatch(new RegExp(`${squeezed(plainLine(title))}\\D+${folio}`, "u"));
    }
    for (const title of ["Contents", "Programme", "Author index"])
      expect((await Promise.all(span(title).map(linksOn))).flat()).toEqual(expect.arrayContaining(starts));
  });

  test("heads each page of the programme with the day that it begins with", () => {
    const [first, ...others] = read.span("Programme").flatMap((index) => read.pages[index] || []);
    const days = (text) => text.match(/\w+day \d+ \w+/g) ?? [];
    let day = days(first).at(-1);
    for (const page of others) {
      const [, head, opening = day] = /^Programme · (\w+ \d+ \w+) (\w+day \d+ \w+)?/.exec(page);
      expect(head).toBe(opening);
      day = days(page).at(-1);
    }
    expect(day).toBe("Friday 1 February");
  });

  test("indexes each person once, at the pages of their abstracts", () => {
    const index = read.part("Author index");
    for (const { id, familyName, givenName } of cadiz.people) {
      const own = starts.filter((_, place) => cadiz.submissions[place].authors.some(({ person }) => person === id));
      const folios = own.sort((a, b) => a - b).map((page) => read.labels[page]);
      if (own.length > 0) expect(index.split(`${familyName}, ${givenName} ${folios.join(", ")} `)).toHaveLength(2);
    }
  });

  test("BibTeX has the printed page numbers", () => {
    const entries = catalogueBibtex(scope.conference, book).split("@inproceedings").slice(1);
    const firstPages = entries.map((entry) => [Number(/:(\d+),/.exec(entry)[1]), /pages = \{(\d+)/.exec(entry)[1]]);
    expect(firstPages.sort(([a], [b]) => a - b).map(([, page]) => page)).toEqual(
      starts.map((page) => read.labels[page]),
    );
  });

  test.skipIf(batchSize)(
    "the Crossref deposit is valid, whatever the names",
    async () => {
      expect(() => crossrefXml(scope.conference, DEFAULT_SETTINGS, book)).toThrow(
        /DOI prefix, Depositor’s name, Depositor’s mail address, Publisher/,
      );
      const depositor = {
        ...DEFAULT_SETTINGS,
        doiPrefix: "10.5555",
        depositorName: "A & <B>",
        depositorEmail: "doi@example.org",
        publisher: "Press",
      };
      const authors = [
        { givenName: "", familyName: "Sukarno", orcid: "0000-0002-1825-0097" },
        { givenName: "Team?", familyName: "42".repeat(40), affiliations: ["x".repeat(2000)] },
      ];
      const odd = { number: 99, title: "]]> <b> & $x<y$", authors, firstPage: 80, lastPage: 80 };
      const volume = { ...book.volume, isbn: "978-3-16-148410-0", licence: "by" };
      const xml = crossrefXml(scope.conference, depositor, { volume, entries: [...book.entries, odd] });
      expect((await validateDeposit(xml)).errors).toEqual([]);
      expect(xml.split("<conference_paper>")).toHaveLength(44);
    },
    180_000,
  );
});
