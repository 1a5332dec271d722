// What changes a text's meaning without losing a word of it.
import { expect, test } from "vitest";
import { findLost } from "@/lib/core/markup/import/conservation";
import { Notes } from "@/lib/core/markup/import/manuscript";
import { noteChangedNumbers } from "@/lib/core/markup/import/numbers";
import { convertPastedHtml } from "@/lib/core/markup/import/pasted-html";
import { numberedIn } from "@/lib/core/markup/import/tex/numbers";
import { readTexManuscript } from "@/lib/core/markup/import/tex/read";
import { parseDocument } from "@/lib/core/markup/parse";
import { leavesOf, runsOf } from "@/lib/core/markup/walk";
import { paragraph, run, sup, wordFileOf } from "../manuscripts";
import { htmlOf, pageText, paperText, tex } from "../support";
import { byline, omissions, readFiles } from "./support";

const TEXT = "We sort the pebbles of the beach by their weight, and say what we found there.";
const line = (text) => paragraph(run(text));
const fromTex = (text, preamble = tex`\author{Zoe Abad}`) =>
  readTexManuscript(tex`\documentclass{article}\title{T}${preamble}\begin{document}\maketitle ${text}\end{document}`);
const fromWord = (blocks, parts = {}, front = [line("Zoe Abad")]) =>
  readFiles({ "a.docx": wordFileOf([paragraph(run("Pebbles", "<w:b/>")), ...front, line(TEXT), ...blocks], parts) });
const shown = (body) => pageText(body).replace(/\s+/g, " ").trim();

test.each([
  [tex`\begin{enumerate}[(i)]\item a \item\label{x} b\end{enumerate} By \ref{x}`, "(i) a (ii) b By (ii)"],
  [tex`\begin{enumerate}[label=\textbf{H\Alph*.}, start=2]\item a \item b\end{enumerate}`, "HB. a HC. b"],
  [tex`\begin{enumerate}\item[(H1)] a \item b\end{enumerate}`, "(H1) a 1. b"],
  [tex`\begin{enumerate}[{Case} I:]\setcounter{enumi}{3}\item a\end{enumerate}`, "Case IV: a"],
  [
    tex`\begin{enumerate}\item a\end{enumerate} so \begin{enumerate}[resume]\item\label{x} b\end{enumerate} \ref{x}`,
    "a sob 2",
  ],
  [tex`\begin{enumerate}\item a \begin{enumerate}\item b\end{enumerate}\end{enumerate}`, "a (a) b"],
  [tex`\setcounter{theorem}{6}\begin{theorem}Seven\end{theorem}`, "Theorem 7. Seven"],
  [
    tex`\begin{subequations}\label{e}\begin{align}a\\ b\label{f}\end{align}\end{subequations} \begin{equation}c\end{equation} \eqref{e} \eqref{f}`,
    "a(1a)b(1b) c(2) (1) (1b)",
  ],
  [tex`\SI{\sim 3}{mm}, \ding{51}, \pounds 5, a\char21b`, "∼3 mm, ✓, £5, a–b"],
  [tex`\[\resizebox{.9\hsize}{!}{$x$}\]`, "x"],
])("typed or imported, it prints as in TeX: %s", (source, printed) => {
  const paper = fromTex(source);
  const tight = (text) => text.replaceAll(" ", "");
  expect([tight(shown(source)), tight(shown(paper.body)), omissions(paper)]).toEqual([
    tight(printed),
    tight(printed),
    [],
  ]);
});

test("the book has a list's own labels, and an item may open with emphasis", async () => {
  const source = tex`\begin{enumerate}[(a)]\item _one_ \item two\end{enumerate}`;
  expect(htmlOf(source)).toContain("<em>one</em>");
  expect(await paperText(source)).toMatch(/\(a\)\s*one\s*\(b\)\s*two/);
});

test.each([
  [tex`Worst: \textcolor{red}{12}`, "", "colour 12"],
  [
    tex`\begin{thm}A\end{thm}`,
    tex`\newtheorem{thm}{Theorem}[section]`,
    tex`numbering \newtheorem{thm}{Theorem}[section]`,
  ],
  [
    tex`\begin{enumerate}\item a\end{enumerate}`,
    tex`\renewcommand{\labelenumi}{\roman{enumi}}`,
    tex`numbering \labelenumi`,
  ],
  [tex`\section{Model} Text \label{x} and \eqref{x}`, "", tex`reference \eqref{x} → “Model”`],
  [tex`\section{Model} See Section 2.1.`, "", "numbering Section 2.1"],
  [tex`A \ding{200}`, "", tex`object \ding{200}`],
])("what cannot be kept is noted: %s", (text, preamble, note) => {
  expect(omissions(fromTex(text, tex`\author{Zoe Abad}${preamble}`))).toEqual([note]);
});

test("a passage is quoted if a sign is gone, or a raised or lowered digit is set on the line", () => {
  const source = ["It was −5 here.", "We had 10 ⁶ cells.", "Then CO ₂ rose.", "So p < 1 held."];
  const changed = ["It was 5 here.", "We had 106 cells.", "Then CO2 rose.", "So p 1 held."];
  expect(findLost(source, source)).toEqual([]);
  for (const [at, text] of changed.entries()) expect(findLost(source, source.with(at, text))).toEqual([source[at]]);
});

test("Word's shifted digits, fonts of signs, list labels and colours keep their meaning or are noted", () => {
  const shifted = (text, by) => run(text, `<w:position w:val="${by}"/>`);
  const item = (text) => paragraph(run(text), '<w:numPr><w:ilvl w:val="0"/><w:numId w:val="1"/></w:numPr>');
  const numbering = [
    "numbering",
    '<w:abstractNum w:abstractNumId="0"><w:lvl><w:numFmt w:val="lowerRoman"/><w:lvlText w:val="(%1)"/></w:lvl></w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>',
  ];
  const paper = fromWord(
    [
      paragraph(
        `${run("We had 10") + shifted("6", 6) + run(" in CO") + shifted("2", -4) + run(" m", '<w:rFonts w:hAnsi="Symbol"/>')}<w:r><w:sym w:font="Wingdings" w:char="F0E0"/></w:r>`,
      ),
      item("one"),
      item("two"),
      paragraph(run("Barely 10") + shifted("3", 2) + run(" worst", '<w:color w:val="FF0000"/>')),
    ],
    { numbering },
  );
  expect(paper.body).toContain(tex`10\textsuperscript{6} in CO\textsubscript{2} μ→`);
  expect(shown(paper.body)).toMatch(/\(i\) one ?\(ii\) two/);
  expect(omissions(paper)).toEqual(["colour worst", "lost Barely 10 ³ worst"]);
});

test("a paste keeps them too", () => {
  const html = `<p>5 <span style='font-family:Symbol'><span>m</span></span>g 10<span style='position:relative;top:-3.0pt;mso-text-raise:3.0pt'>7</span> H<span style='position:relative;top:2.0pt;mso-text-raise:-2.0pt'>2</span></p>
    <p style='mso-list:l0 level1'><span style='mso-list:Ignore'>(b)</span>one</p><ol type=i start=4><li>two</li></ol>`;
  expect(convertPastedHtml(html).markup).toBe(tex`5 μg 10\textsuperscript{7} H\textsubscript{2}

- \item[(b)] one
- \item[iv.] two`);
});

test.each([
  [
    tex`\author{Zoe Abad\inst{1} \and Wen Zhu\inst{2}}\institute{North \email{zoe@x.org, lab@x.org} \and South}`,
    ["zoe@x.org", ""],
    "lab@x.org",
  ],
  [tex`\author{Zoe Abad, Wen Zhu\\ University of North\\ \{u1,u2\}@x.org}`, ["", ""], "u1@x.org, u2@x.org"],
  [tex`\author{Zoe Abad, Wen Zhu\\ University of North\\ wendy@x.org}`, ["", ""], "wendy@x.org"],
  [tex`\author{Li Zhu, Wen Zhu\\ University of North\\ zhu@x.org, wzhu7@x.org}`, ["", "wzhu7@x.org"], "zhu@x.org"],
  [tex`\author{Zoe Abad\\ University of North \and Wen Zhu\\ South Institute\\ u1@x.org}`, ["", ""], "u1@x.org"],
  [tex`\author{Zoe Abad\\ u1@x.org \and Wen Zhu\\ u2@x.org}`, ["u1@x.org", "u2@x.org"], ""],
  [tex`\author{Zoe Abad \and Wen Zhu\thanks{u2@x.org}}`, ["", "u2@x.org"], ""],
])("an address is given only where the file says whose it is: %s", (commands, addresses, rest) => {
  const paper = fromTex(TEXT, commands);
  expect([paper.authors.map(({ email }) => email), omissions(paper)]).toEqual([
    addresses,
    rest ? [`address ${rest}`] : [],
  ]);
});

test("affiliations and references at the foot of a page are found, and a grant is no affiliation", () => {
  const front = [paragraph(run("Zoe Abad") + sup("1") + run(", Wen Zhu") + sup("2†")), line("NIH award: R01XY123456")];
  const foot = [
    line("[1] A. Weber. Standort."),
    ...["University of North", "South Institute"].map((place, at) => paragraph(sup(at + 1) + run(place))),
  ];
  const paper = fromWord(foot, {}, front);
  expect([byline(paper), paper.body, paper.references, paper.acknowledgement, omissions(paper)]).toEqual([
    ["Zoe|Abad||University of North", "Wen|Zhu||South Institute"],
    TEXT,
    "[1] A. Weber. Standort.",
    "NIH award: R01XY123456",
    ["marks Wen Zhu (†)"],
  ]);
});

test("BibTeX that spells a sign for maths and for text prints it once", () => {
  const bib = tex`@book{a, title={The $\ifmmode\pm\else\textpm\fi{}J$ glass of Bo\ifmmode \check{z}\else \v{z}\fi{}ic}}`;
  const { references } = readFiles({ "a.tex": tex`\cite{a}\bibliography{b}`, "b.bib": bib });
  expect(references).toBe(tex`[a] \emph{The $\pm J$ glass of Božic}.`);
});

test("the numbers of items and theorems are counted a second way, and one that changed is noted", () => {
  const source = tex`\newtheorem{thm}{Theorem}\newtheorem{lem}[thm]{Lemma}\setcounter{thm}{6}\begin{lem}Stones roll\end{lem}
    \begin{enumerate}[label=(\roman*), start=3]\item Round ones \item[*] Odd ones \item Flat ones\end{enumerate}`;
  const expected = numberedIn(source);
  expect(expected.map(({ numeral }) => numeral)).toEqual(["7", "iii", "iv"]);
  expect(omissions(fromTex(source))).toEqual([]);
  const notes = new Notes();
  const flattened = "\\begin{lemma}Stones roll\\end{lemma}\n\n1. Round ones\n2. Odd ones\n3. Flat ones";
  noteChangedNumbers(expected, parseDocument(flattened).blocks, notes);
  expect(notes.all().map(({ detail }) => detail)).toEqual([
    "“Stones roll”: 7 → Lemma 1; “Round ones”: iii → 1.; “Flat ones”: iv → 3.",
  ]);
});

test("an interval in brackets is no citation", () => {
  const references = "[1] Weber.\n[2] Abad.";
  const cited = (body) =>
    leavesOf(runsOf(parseDocument(body, { references }).blocks).flat()).filter(({ type }) => type === "pointer").length;
  expect(["As in [1, 2].", "On the interval [1, 2].", "For x ∈ [1,2]."].map(cited)).toEqual([2, 0, 0]);
  const paper = fromTex(
    tex`Weights lie in [1, 2] \cite{w}.\begin{thebibliography}{1}\bibitem{w} Weber.\end{thebibliography}`,
  );
  expect([cited(paper.body.replace("\\cite{w}", "")), shown(paper.body), omissions(paper)]).toEqual([
    0,
    expect.stringContaining("in [1, 2]"),
    [],
  ]);
});

test.each(
  Object.entries({
    "formulas in a drawing": [
      tex`\begin{tikzpicture}\node at (0,0) {$\mathrm{flow}_{ij}$};\end{tikzpicture}`,
      ["drawing"],
    ],
    "jmlr's floats and theorems": [
      tex`\begin{table}\floatconts{t}{\caption{Weights}}{\begin{tabular}{l}Flint\end{tabular}}\end{table} See \tableref{t}.
        \begin{restatable}[Rolling]{theorem}{rolling}Stones roll.\end{restatable}`,
      [],
    ],
    "a keyword in a loop's condition": [tex`\begin{algorithm2e}\For{$i=1$ \KwTo $n$}{roll\;}\end{algorithm2e}`, []],
    "an accent in a reference's label": [
      tex`\cite{m}\begin{thebibliography}{1}\bibitem[{{Mart{\'{\i}}n}(2000)}]{m} Stones.\end{thebibliography}`,
      [],
    ],
  }),
)("no false alarm is raised by %s", (_, [source, codes]) => {
  expect(omissions(fromTex(source)).map((note) => note.split(" ")[0])).toEqual(codes);
});

test("the digits in a Word footnote are not taken for raised ones", () => {
  const mark = '<w:r><w:rPr><w:vertAlign w:val="superscript"/></w:rPr><w:footnoteReference w:id="2"/></w:r>';
  const footnotes = ["footnotes", `<w:footnote w:id="2">${paragraph(run("Counted in 2019."))}</w:footnote>`];
  const text = paragraph(run("We sort the pebbles of the beach by their weight, and say what we found there.") + mark);
  const paper = readFiles({ "a.docx": wordFileOf([text], { footnotes }) });
  expect([paper.body, omissions(paper)]).toEqual([expect.stringContaining("Counted in 2019."), []]);
});
