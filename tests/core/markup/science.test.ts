// What mathematicians and scientists write, on the page and on paper.
import { expect, test } from "vitest";
import { plainLine } from "@/lib/core/markup/html";
import { parseDocument } from "@/lib/core/markup/parse";
import { ENGLISH_WORDS } from "@/lib/core/markup/words";
import { squeezed } from "../../support/pdf";
import { htmlOf, nodesOf, pageText, paperText, tex } from "./support";

async function expectShown(source, expected, options = {}) {
  expect(parseDocument(source, options).problems.filter(({ code }) => code !== "missingFigure")).toEqual([]);
  for (const text of [pageText(source, options), await paperText(source, options)])
    for (const part of [expected].flat()) expect(squeezed(text)).toContain(squeezed(part));
}

test("theorems share counters as declared, and references find them", async () => {
  const source = tex`\newtheorem{thm}{Theorem} \newtheorem{lem}[thm]{Lemma} \newtheorem*{main}{Main Theorem}
By \cref{b,a}. \begin{lem}\label{a} One.\end{lem} \begin{thm}[Weber] Two.

- an item \label{b}
\end{thm} \begin{main}Three.\end{main} \begin{definition}Four.\end{definition} \begin{proof}[Proof of \ref{b}]Five.\end{proof}`;
  await expectShown(
    source,
    "By Theorem 2 and Lemma 1. Lemma 1. One. Theorem 2 (Weber). Two. an item Main Theorem. Three. Definition 1. Four. Proof of 2. Five.",
  );
  expect(
    nodesOf("statement", source)
      .map(({ look }) => look)
      .join(),
  ).toBe("slanted,slanted,slanted,upright,proof");
  const words = { ...ENGLISH_WORDS, lemma: "Lema" };
  expect(pageText(tex`\begin{lemma}Uno.\end{lemma}`, { words })).toBe("Lema 1. Uno.");
});

test("a fault within an environment is reported at its own place", () => {
  expect(parseDocument("\\begin{lemma}\nFine.\n\nNot $\\nosuch$.\\end{lemma}\n\\begin{proof}").problems).toMatchObject([
    { code: "unknownCommand", line: 4, column: 5 },
    { code: "unclosedEnvironment", line: 5, detail: "proof" },
  ]);
});

test.each([
  tex`\begin{algorithmic}[1] \While{$a$} \If{$b$} \State go \Else \State stop \EndIf \EndWhile \end{algorithmic}`,
  tex`\begin{algorithmic}[1] \WHILE{$a$} \IF{$b$} \STATE go \ELSE \STATE stop \ENDIF \ENDWHILE \end{algorithmic}`,
  tex`\DontPrintSemicolon \While{$a$}{ \eIf{$b$}{go\;}{stop\;} }`,
])("pseudocode is indented: %s", async (code) => {
  const source = tex`See \autoref{s}. \begin{algorithm}[t]\caption{Sorting}\label{s} ${code} \end{algorithm}`;
  await expectShown(source, "See Algorithm 1. Algorithm 1. Sorting 1 while a do 2 if b then 3 go 4 else 5 stop");
  expect(
    nodesOf("algorithm", source)[0]
      .lines.slice(0, 5)
      .map(({ depth }) => depth),
  ).toEqual([0, 1, 2, 1, 2]);
});

test("code stays as typed", () => {
  const source = "\\begin{lstlisting}[language=C]\n  a = $b * \\c$;\n\\end{lstlisting} and \\verb|$x$|";
  expect([...nodesOf("listing", source), ...nodesOf("code", source)].map(({ text }) => text)).toEqual([
    "  a = $b * \\c$;",
    "$x$",
  ]);
});

test("footnotes stand at the foot, but in a title in parentheses", async () => {
  await expectShown(tex`Round\footnote{Or *flat*.} pebbles\footnote{See $x$.} roll.`, [
    "Round1 pebbles2 roll.",
    "Or flat.",
  ]);
  expect(htmlOf(tex`a\footnote{b}`)).toMatch(/<a href="#(text-n1)">1<\/a>[\s\S]*<li id="\1" value="1">b</);
  expect(plainLine(tex`Pebbles\footnote{Draft}`)).toBe("Pebbles\u00a0(Draft)");
});

test.each([
  '![x](a "Early \\label{a}") ![y](b "Late, $t$")\n\nFigure: Both.',
  tex`\begin{figure}\subfloat[Early\label{a}]{\includegraphics{a}}\subfloat[Late, $t$]{\includegraphics{b}}\caption{Both.}\end{figure}`,
  tex`\begin{figure}\begin{subfigure}[b]{4cm}\includegraphics{a}\caption{Early}\label{a}\end{subfigure}\subcaptionbox{Late, $t$}{\includegraphics{b}}\caption{Both.}\end{figure}`,
])("subfigures are lettered: %s", (figure) =>
  expectShown(`See \\ref{a}.\n\n${figure}`, ["See 1a.", "(a) Early", "(b) Late, t", "Figure 1. Both."]),
);

test.each([
  "| \\multirow{2}{*}{Site} | \\multicolumn{2}{c}{Count} | |\n|-|-|-|\n| | Round | Flat |\n| North | 4 | 5 |",
  tex`\begin{tabular}{lrr}\toprule \multirow{2}{*}{Site} & \multicolumn{2}{c|}{Count} \\ \cmidrule(lr){2-3} & Round & Flat \\ North & 4 & 5 \\ \end{tabular}`,
])("cells span: %s", async (table) => {
  await expectShown(table, ["Count", "Round Flat", "North 4 5"]);
  expect(htmlOf(table)).toMatch(
    /<thead><tr><th [^>]*rowspan="2">Site<\/th><th class="center" colspan="2">Count<\/th><\/tr><tr><th/,
  );
});

test.each([
  [tex`\SI{206}{\kilo\gram}`, "206 kg"],
  [tex`\qty{34}{\percent}, \ang{30;15}`, "34 %, 30°15′"],
  [tex`\SIrange{10}{20}{\kelvin}`, "10 K to 20 K"],
  [tex`\SI{3}{\metre\per\second\squared}, \si{\per\cubic\cm}`, "3 m/s², cm⁻³"],
  [tex`\num{1.5e-3}, \SI{12345.6}{kg.m^{-2}}`, "1.5 × 10⁻³, 12 345.6 kg m⁻²"],
  [tex`$v=\SI{5}{\micro\metre/s}$`, "v=5 µm/s"],
  [tex`$\abs{x} \norm*{y} \expval{A} \braket{a}{b} \comm{A}{B}$`, "∣x∣∥y∥⟨A⟩⟨a|b⟩[A,B]"],
  [tex`$\dv{f}{x}, \pdv[2]{f}{x}$`, "(df)/(dx),(∂²f)/(∂x²)"],
  [tex`\DeclarePairedDelimiter\ceil{\lceil}{\rceil}$\ceil*{x}$`, "⌈x⌉"],
  [
    `"Round" pebbles aren't 'flat' at 5', \\enquote{he} said of $f’$`,
    "“Round” pebbles aren’t ‘flat’ at 5', “he” said of f′",
  ],
])("%s reads %s", (source, text) => {
  expect(parseDocument(source).problems).toEqual([]);
  expect(plainLine(source).replace(/\s/g, " ")).toBe(text);
});

test("a unit or a command that is not known is reported", () => {
  expect(parseDocument(tex`\SI{3}{\furlong} \mystery{x}`).problems.map(({ detail }) => detail)).toEqual([
    "\\SI",
    "\\mystery",
  ]);
});

test("text and references stand between and within formulas", () =>
  expectShown(
    tex`\begin{align} a &= b \quad \text{by \eqref{e} and \cite{k}} \\ \intertext{and so} c &= d \label{e}\end{align}`,
    ["by (2) and [1] (1) and so c = d (2)"],
    { references: "[k] A. Weber. Standort." },
  ));

test("natbib and biblatex citations name their authors", () => {
  const references = tex`@book{a, author={de la Tour, Jean and Ana Uno}, title={T}, year=2001}
\bibitem[Dos et al.(1999)]{b} Ben Dos and friends.
[c] Tres, C., Uno, A., Dos, B. (2005) Gravel.`;
  expect(
    pageText(
      tex`\citet{a}; \textcite[p.~3]{b}; \citeauthor{c} \citeyear{c}; \citep[see][ch. 2]{a,b} \parencite{c}\nocite{a}`,
      { references },
    ),
  ).toMatch(/^de la Tour and Uno \[1\]; Dos et al\. \[2, p\. 3\]; Tres et al\. 2005; \[see 1, 2, ch\. 2\] \[3\]\n/);
});

test("a formula that the typesetter refuses costs that formula only", () => {
  const [{ formula }] = nodesOf("math", "$y$");
  const { blocks, problems } = parseDocument("$x$ and *$y$*", { refusedFormulas: new Set([formula.typst]) });
  expect(blocks[0].children).toMatchObject([{ type: "math" }, {}, { children: [{ type: "broken", source: "$y$" }] }]);
  expect(problems).toMatchObject([{ code: "formulaFault", column: 10 }]);
});
