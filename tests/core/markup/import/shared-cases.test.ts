// Each kind of fault that was met in real files, with the result that ../shared/inputs/manuscripts/README.md asks for.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { plainLine } from "@/lib/core/markup/html";
import { parseDocument } from "@/lib/core/markup/parse";
import { blocksText } from "@/lib/core/markup/plain";
import { hasSharedData, SHARED_MANUSCRIPTS } from "../../../support/shared-data";
import { htmlOf, pageText, paperText, tex } from "../support";
import { byline, omissions, readFiles } from "./support";

const file = (name) => readFileSync(join(SHARED_MANUSCRIPTS, name));
const read = (...names) => readFiles(Object.fromEntries(names.map((name) => [name, file(name)])));
const NORTH = "University of Northtown";
const SOUTH = "Southtown Institute";

describe.skipIf(!hasSharedData)("the shared cases", () => {
  test.each([
    ["01-decimal-comma.md", "The gap is 1,5 units over 10,000 runs"],
    ["02-pdf-maths.md", "Phasor"],
    ["16-package-maths.md", "and so"],
  ])("%s is typeset", async (name, text) => {
    const options = { references: "[k] A. Weber." };
    expect(parseDocument(String(file(name)), options).problems).toEqual([]);
    expect(await paperText(String(file(name)), options)).toContain(text);
  });

  test.each([
    [
      "03-authors-two-lines.tex",
      [`Ana|Uno||${NORTH}`, `Ben|Dos||${SOUTH}`, `Cai|Tres||${NORTH}`, `Dee|Cuatro||${SOUTH}`],
    ],
    ["04-affiliation-in-thanks.tex", [`Ana|Uno||${NORTH}`, `Ben|Dos|ben@example.org|${SOUTH}`]],
    ["05-ieee-blocks.tex", [`Ana|Uno||Dept. of Stones, ${NORTH}`, `Ben|Dos||${SOUTH}, Southtown`]],
    ["07-acmart-address.tex", [`Ana|Uno||${NORTH}, Northtown, Spain`]],
    ["17-word-authors-stacked.docx", [`Ana|Uno||${NORTH}`, `Ben|Dos||${SOUTH}`]],
    ["18-word-labels.docx", ["Ana|Uno|", "Ben|Dos|"]],
  ])("%s has its byline", (name, authors) => {
    const paper = read(name);
    expect([paper.title, byline(paper), paper.acknowledgement, omissions(paper)]).toEqual([
      "Sorting pebbles",
      authors,
      "",
      name.includes("acmart") ? ["details 1 Quay Road"] : [],
    ]);
    expect(paper.body).toMatch(/^We sort pebbles[^\n]*$/);
  });

  test.each([
    ["08-units-and-chemistry.tex", "A 206 kg cart gains 34 % at 5 µm, for 10 K to 20 K, in H₂O. In maths: v=3 m/s."],
    [
      "09-subfigure-captions.tex",
      "See Figures 1a and 1b, and 2, 3. Error against time Cost against size Round pebbles Flat pebbles",
    ],
    ["10-blank-formula.tex", "Pebbles are hard. Hence we have a=b and the sorting ends c=d"],
    ["11-redefined-layout.tex", "Ana Uno We sort pebbles."],
    ["12-hidden-text.tex", "We sort pebbles. Done."],
    ["20-word-table-and-strike.docx", "We found twelve nine pebbles. Site Round Flat North 4 5"],
  ])("%s has its text", (name, text) => {
    const paper = read(name);
    expect(blocksText(parseDocument(paper.body).blocks).replace(/\s+/g, " ").trim()).toBe(text);
    expect(omissions(paper)).toEqual(name.startsWith("12") ? ["comment Ask Ben whether this is right"] : []);
  });

  test("theorems keep their numbers, and citations their names", () => {
    expect(pageText(read("13-theorem-numbers.tex").body)).toMatch(
      /Lemma 1\..*Theorem 2\..*Main Theorem\..*Theorem 2 is Theorem 2/s,
    );
    const { body, references } = read("14-citations.tex", "14-citations.bib");
    expect(pageText(body, { references })).toContain("Uno [1] sort pebbles [see 2, p. 3]; so do Tres [3] and [4].");
    expect(parseDocument(body, { references }).references).toHaveLength(4);
  });

  test("BibTeX keeps what finds a work", () => {
    const options = { references: String(file("15-bibtex.bib")) };
    for (const part of [
      "arXiv:2001.00001",
      "Stone Days, 1–9, Quay Press, 2019",
      "Gravel: A study. PhD thesis",
      "The β phase",
    ])
      expect(pageText("", options)).toContain(part);
    expect(htmlOf("", options)).toContain('<a href="https://example.org/sand"');
    expect(parseDocument("", options).problems).toMatchObject([{ code: "unknownCommand", detail: "\\prd" }]);
  });

  test("Word keeps its references, superscripts, struck words and equations", () => {
    expect(read("18-word-labels.docx").references).toBe("[1] Uno, A. (2001) Pebbles.");
    const raised = read("19-word-superscript-in-heading.docx");
    expect(plainLine(raised.title)).toBe("Pebbles absorb ¹⁴C and Ca²⁺ per m²");
    expect(blocksText(parseDocument(raised.body).blocks)).toMatch(/Uptake of Ca²⁺.*Mass in 10³ kg/s);
    expect(read("20-word-table-and-strike.docx").body).toContain(tex`\sout{twelve}`);
    expect(read("21-word-equations.docx").body).toBe(
      tex`we have $A\xrightarrow{k}B$ and $\bigoplus_{i} V$ and $\dddot{x}$`,
    );
  });
});
