import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { findLost } from "@/lib/core/markup/import/conservation";
import { readTexManuscript } from "@/lib/core/markup/import/tex/read";
import { paragraph, run, wordFileOf } from "../manuscripts";
import { pageText, tex } from "../support";
import { noted, omissions, readFiles } from "./support";

const zipOf = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)])));
const documentOf = (text, preamble = "") =>
  tex`\documentclass{article}${preamble}\title{T}\author{Zoe Abad}\begin{document}\maketitle ${text}\end{document}`;

test("a ZIP file is read with its parts, macros, bibliography and figures", () => {
  const paper = readFiles({
    "project.zip": zipOf({
      "paper/letter.tex": documentOf("Dear editor"),
      "paper/main.tex": documentOf(
        tex`\input{parts/one} \bibliography{refs}`,
        tex`\usepackage{mine}\graphicspath{{figs/}}`,
      ),
      "paper/mine.sty": tex`\newcommand{\stone}{pebble}`,
      "paper/parts/one.tex": tex`A \stone\ \cite{a}. \input{parts/one} \includegraphics{plot} \includegraphics{old/plot}`,
      "paper/refs.bib": "@book{a, title={Stones}}",
      "paper/figs/plot.pdf": "new",
      "paper/old/plot.png": "old",
    }),
  });
  expect(pageText(paper.body, { references: paper.references })).toMatch(/^A pebble \[1\]\..*Stones\.$/s);
  expect(paper.pictures.map(({ name, content }) => `${name} ${Buffer.from(content)}`)).toEqual([
    "plot new",
    "plot-2 old",
  ]);
  expect(noted(paper)).toEqual(["mainFile paper/main.tex (paper/letter.tex)"]);
});

test.each([
  tex`\begin{thebibliography}{1}\providecommand{\x}{y}\bibitem[Uno(2001)]{a} Ana Uno.\newblock \emph{Stones}. 2001.\end{thebibliography}`,
  tex`\entry{a}{book}{}\name{author}{1}{}{%
    {{hash=1}{family={Uno}, familyi={U\bibinitperiod}, given={Ana}}}}\field{title}{Stones}\field{year}{2001}\endentry`,
])("a .bbl file stands in for the .bib", (bbl) => {
  const { body, references } = readFiles({ "a.tex": documentOf(tex`\citet{a}\bibliography{gone}`), "a.bbl": bbl });
  expect(pageText(body, { references })).toBe("Uno [1]\nReferencesAna Uno. Stones. 2001.");
});

test.each([
  [tex`\newif\iflong \longfalse`, tex`\iflong Hidden \else Shown\fi`],
  [tex`\newcommand{\iffull}[1]{}`, tex`\iffalse \iffull{x} \ifx\a\b Hidden \fi \fi Shown`],
  [tex`\newcommand{\note}[1]{}`, tex`\note{Hidden}\begin{comment}Hidden\end{comment}Shown% Hidden${"\n"}`],
  [
    tex`\newenvironment{box}[1]{#1}{}\let\old\textrm\renewcommand{\textrm}[1]{\old{#1}}`,
    tex`\begin{box}{\textrm{Shown}}\end{box}`,
  ],
  [tex`\newacronym{s}{S}{Shown}`, tex`\acrlong{s}`],
])("only what TeX would print comes in: %s", (preamble, text) => {
  const paper = readTexManuscript(documentOf(text, preamble));
  expect([paper.body, omissions(paper)]).toEqual(["Shown", []]);
});

test("what is printed but fits no field is quoted", () => {
  const preamble = tex`\date{May 2019}\conference{Stone Days}\def\loop{\loop}`;
  expect(omissions(readTexManuscript(documentOf(tex`\ifodd\x Odd \else Even\fi \loop`, preamble)))).toEqual(
    expect.arrayContaining(["leftOut May 2019", "leftOut Stone Days", "condition Even", "command \\loop"]),
  );
  const text = paragraph(run("We sort the pebbles of the beach by their weight."));
  const word = wordFileOf([paragraph(run("Pebbles")), text], {
    footer1: ["ftr", paragraph(run("Funded by the port"))],
  });
  expect(omissions(readFiles({ "a.docx": word }))).toEqual(["leftOut Funded by the port"]);
});

test("a passage is quoted if any word or number of it is gone", () => {
  const source = ["We found 4 round ones. We found 5 flat ones.", "The end."];
  expect(findLost(source, ["We found 4 round ones. We found flat ones. The end."])).toEqual(["We found 5 flat ones."]);
  expect(findLost(source, ["We found 4 round ones. We 5 flat ones. The end."])).toEqual(["We found 5 flat ones."]);
  expect(findLost(source, source.toReversed())).toEqual([]);
  // The converter passes over a cell that stands in no row, and the check finds it.
  const stray = `<w:tbl><w:tc>${paragraph(run("Stray words"))}</w:tc></w:tbl>`;
  expect(omissions(readFiles({ "a.docx": wordFileOf([paragraph(run("Pebbles")), stray]) }))).toEqual([
    "lost Stray words",
  ]);
});
