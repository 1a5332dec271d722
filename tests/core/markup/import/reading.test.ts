import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { UnreadableManuscript } from "@/lib/core/markup/import/manuscript";
import { readTexManuscript } from "@/lib/core/markup/import/tex/read";
import { readDocxManuscript } from "@/lib/core/markup/import/word/read";
import { parseDocument } from "@/lib/core/markup/parse";
import { ARTICLE, wordFile } from "../manuscripts";
import { nodesOf, pageText, tex } from "../support";
import { byline, noted, readFiles } from "./support";

describe("a .tex file", () => {
  const paper = readTexManuscript(ARTICLE);

  test("fills the form", () => {
    expect(paper).toMatchObject({
      title: tex`Medians in $\mathbb{R}^2$`,
      keywords: ["location", "medians"],
      acknowledgement: "Funded by grant 12–34. We thank the lighthouse keepers.",
      pictures: [{ name: "my-curve" }, { name: "drawing", isDrawing: true }],
    });
    expect(byline(paper)).toEqual([
      "Ana|Muñoz|amunoz@example.org|Universidad de Valdemar",
      "Jean-Luc|de la Tour|tour@example.org|Universidad de Valdemar|Orrery Institute, Northmere",
    ]);
  });

  test("gives a text in which every reference resolves", () => {
    const options = { references: paper.references, figures: ["my-curve", "drawing"] };
    expect(parseDocument(paper.body, options).problems.map(({ code }) => code)).toEqual(["missingAlt", "missingAlt"]);
    const text = pageText(paper.body, options);
    for (const part of [
      "We save 50% of the cost — and “more”.",
      "Following [1]",
      "Theorem 1. The sum (1) is convex.",
      "Theorem 1 gives",
      "see Table 1.",
      "Kept words",
      "A. Weber. Über den Standort. 1909.",
    ]) {
      expect(text).toContain(part);
    }
    expect(paper.body).not.toMatch(/not this|unused|\\draw/);
    expect(nodesOf("table", paper.body)).toMatchObject([
      { columns: ["left", "right", "right"], rows: [{ length: 3 }, { length: 3 }] },
    ]);
  });

  test("lists what it could not carry over", () => {
    expect(noted(paper)).toEqual(["input appendix", "drawing", "command \\write", "command \\mystery"]);
  });

  test.each([
    ["article", tex`\author{Zoe Abad\thanks{zoe@x.org}\\North \and Wen Zhu\\South\\wen@y.org}`],
    [
      "llncs",
      tex`\author{Zoe Abad\inst{1}\orcidID{0000} \and Wen Zhu\inst{2}}\institute{North \email{zoe@x.org} \and South\\ \email{wen@y.org}}`,
    ],
    [
      "amsart",
      tex`\author[Z. Abad]{Zoe Abad}\address{North}\email{zoe@x.org}\author{Wen Zhu}\address{South}\email{wen@y.org}`,
    ],
    [
      "elsarticle",
      tex`\author[a]{Zoe Abad\corref{c}}\ead{zoe@x.org}\author[b]{Wen Zhu}\ead{wen@y.org}\affiliation[b]{organization={South}}\address[a]{North}`,
    ],
  ])("reads the authors of %s", (_, source) => {
    expect(byline(readTexManuscript(source))).toEqual(["Zoe|Abad|zoe@x.org|North", "Wen|Zhu|wen@y.org|South"]);
  });

  test("takes the cited entries of a .bib file, and asks for one that is missing", () => {
    const source = tex`\begin{document}See \cite{b}.\bibliography{mine}\end{document}`;
    expect(readFiles({ "a.tex": source, "other.bib": "@misc{a, title={No}}\n@misc{b, title={Yes}}" }).references).toBe(
      tex`[b] \emph{Yes}.`,
    );
    expect(noted(readTexManuscript(source))).toContain("bibliography mine");
  });
});

describe("a .docx file", () => {
  test("fills the form, with its equations as LaTeX", () => {
    const paper = readDocxManuscript(wordFile(new Uint8Array([1])));
    expect(paper).toMatchObject({
      title: "Ferries and tides",
      keywords: ["routing", "tides"],
      acknowledgement: "Paid by the port.",
      references: "[1] A. Weber. Standort. 1909.",
    });
    expect(byline(paper)).toEqual([
      "Zoe|Abad|zabad@example.org|University of Northmere",
      "Íñigo|Moya||Kestrel Polytechnic",
    ]);
    const options = { references: paper.references, figures: ["image1"] };
    const { blocks, problems } = parseDocument(paper.body, options);
    expect([blocks.map(({ type }) => type), problems]).toEqual([
      ["heading", "paragraph", "equation", "list", "table", "figure", "paragraph"],
      [],
    ]);
    for (const part of [tex`\emph{each} $x_{ij}$`, tex`\sum_{i=1}^{n} \frac{α}{2}`, "![A harbour](image1)"])
      expect(paper.body).toContain(part);
    expect(pageText(paper.body, options)).toMatch(/It costs \$5 \* 2 for each[\s\S]*A\|B/);
    expect(noted(paper)).toEqual(["trackedChanges", "object Equation.3", "guessedByline"]);
  });

  test("is refused when damaged, or when it would unpack to too much", () => {
    for (const bytes of [
      wordFile(new Uint8Array()).slice(0, 300),
      zipSync({ "word/document.xml": new Uint8Array(6 * 2 ** 20) }),
    ]) {
      expect(() => readDocxManuscript(bytes)).toThrow(UnreadableManuscript);
    }
  });
});

describe("BibTeX in the reference list", () => {
  const references = tex`@string{or = "Operations Research"}
@article{hak64,
  author = {Hakimi, S. L. and M{\"u}ller, Ana and {Ports and Harbours Ltd}},
  title = "Optimum {L}ocations of $p$ centers",
  journal = or, volume = 12, number = {3}, pages = {450--459}, year = 1964,
  doi = {10.1000/a_b},
}
A typed one.
@book{broken, title = {Unclosed}`;

  test("is printed as a reference, beside typed ones", () => {
    expect(pageText(tex`\cite{hak64}`, { references })).toContain(
      "S. L. Hakimi, Ana Müller, Ports and Harbours Ltd. Optimum Locations of p centers. Operations Research 12(3), 450–459, 1964. https://doi.org/10.1000/a_bA typed one.",
    );
  });

  test("is reported where it is broken", () => {
    expect(parseDocument("", { references }).problems).toMatchObject([
      { code: "bibtex", detail: "broken", field: "references", line: 9 },
    ]);
  });
});
