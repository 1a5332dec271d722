// Damaged and hostile input for the parsers that are ours. fuzz.test.ts runs this in a process with a cap on memory
// and time. Each input must be read or refused. PROPERTY_RUNS sets how many are tried, and
// FUZZ_LENGTH how long the runs of one piece are.
import fc from "fast-check";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { UnreadableManuscript } from "@/lib/core/markup/import/manuscript";
import { convertPastedHtml } from "@/lib/core/markup/import/pasted-html";
import { parseDocument } from "@/lib/core/markup/parse";
import { ARTICLE, wordFile } from "../manuscripts";
import { readFiles } from "./support";

const TEX =
  String.raw`{ } [ ] $ $$ \[ \( \\ & % # ^ _ ~ , ⟦ @ ( \ a Ab 1 \and \author{ \title{ \thanks{ \def\a{ \def\a#1{ \a \a{ \let\a \iffalse \ifx \else \fi \newif
  \input{a} \begin{itemize} \end{itemize} \item \begin{figure} \end{figure} \begin{minipage}{1} \subfloat[ \caption{ \begin{tabular}{l} \end{tabular}
  \multicolumn{9}{c}{ \begin{algorithm} \end{algorithm} \If{ \begin{lemma} \end{lemma} \begin{verbatim} \verb| \cite[ \SI{ \abs{ \bf \textbf{ \footnote{ \bibitem{
  \newenvironment{b}{ \begin{b} \section{ \url{ @book{k, title={ crossref={k} @string{ " node`
    .split(/\s+/)
    .concat(" ", "\n", "\n\n");
const XML = [
  "<w:p>",
  "</w:p>",
  "<w:tbl><w:tr><w:tc>",
  "<w:r><w:t>a</w:t></w:r>",
  '<w:gridSpan w:val="99999"/>',
  '<w:r><w:footnoteReference w:id="2"/></w:r>',
  "<w:r><w:br/></w:r>",
];
const BIBTEX = '@string{s = "S"}\n@article{k, author = {Uno, A. and {B and C}}, title = "T $x$" # s, crossref = {k}}';

function attempt(read) {
  try {
    read();
  } catch (error) {
    if (!(error instanceof UnreadableManuscript)) throw error;
  }
}

const damaged = (sample, parts) =>
  fc
    .array(fc.tuple(fc.nat(sample.length), fc.nat(40), fc.constantFrom(...parts), fc.constantFrom(1, 1, 1, 3, 200)), {
      maxLength: 6,
    })
    .map((edits) =>
      edits.reduce(
        (text, [at, cut, part, times]) => text.slice(0, at) + part.repeat(times) + text.slice(at + cut),
        sample,
      ),
    );

const parts = unzipSync(wordFile(new Uint8Array([1])));
const document = strFromU8(parts["word/document.xml"]);
const withDocument = (xml) => zipSync({ ...parts, "word/document.xml": strToU8(xml) }, { level: 0 });
const elements = [...document.matchAll(/<(w:p|w:r|w:tc|m:e)>.*?<\/\1>|<w:t [^>]*>/g)];
const reworded = fc
  .array(
    fc.tuple(
      fc.constantFrom(...elements),
      fc.constantFrom(...TEX.filter((part) => part !== "&"), ...XML),
      fc.constantFrom(1, 50),
    ),
    { maxLength: 5 },
  )
  .map((edits) =>
    edits.reduce(
      (xml, [[element], part, times]) =>
        xml.replace(element, () => element.replace(/<w:t [^>]*>|$/, (tag) => tag + part.repeat(times))),
      document,
    ),
  );

const options = { seed: 17, numRuns: Number(process.env.PROPERTY_RUNS ?? 60) };
const check = (inputs, read) =>
  fc.assert(
    fc.property(inputs, (input) => attempt(() => read(input))),
    options,
  );
check(damaged(ARTICLE, TEX), (source) => readFiles({ "a.tex": source }));
check(reworded, (xml) => readFiles({ "a.docx": withDocument(xml) }));
check(damaged(BIBTEX, TEX), (references) => parseDocument("", { references }));
check(
  damaged("<p>a<b>b</b></p><table><tr><td>c</td></tr></table>", ["<td rowspan=99>", "<ul><li>", "</p>", "<sup>"]),
  convertPastedHtml,
);

// Long runs of one piece, which find whatever takes more than linear time or memory.
const length = Number(process.env.FUZZ_LENGTH ?? 600);
for (const part of TEX) {
  const run = part.repeat(length / part.length);
  attempt(() => readFiles({ "a.tex": `\\author{${run}}\\begin{document}${run}` }));
  attempt(() => parseDocument(run, { references: run }));
}
attempt(() => readFiles({ "a.tex": String.raw`\def\a{\b\b\b\b}\def\b{\c\c\c\c}\def\c#1{#1#1\a{#1#1}}\a` }));
console.log("done");
