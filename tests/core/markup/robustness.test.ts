import fc from "fast-check";
import { expect, test } from "vitest";
import { renderLine } from "@/lib/core/markup/html";
import { parseDocument } from "@/lib/core/markup/parse";
import { documentTypst } from "@/lib/core/markup/typst";
import { IS_THOROUGH } from "../../support/thorough";
import { htmlOf, paperText, pdfOf, tex } from "./support";

const words = (list: string) => list.trim().split(/\s+/);
const MATH = words(
  tex`x 1 2.5 1{,}5 + - = ( ) [ ] | , ; . : ' " @ ! / < > & \\ ^ _ \alpha \sum \int \log \{ \} \| \# \$ \, \! \quad \not é 最 √ \infty \dots \prime \big( \hline`,
);
const WRAPPERS =
  words(tex`{□} \frac{□}{□} \sqrt{□} \sqrt[□]{□} \hat{□} \mathbf{□} \mathbb{□} \text{□} {□}^{□} {□}_{□} \left(□\right. \left.□\right| \overbrace{□}^{□}
  \underline{□} \begin{cases}□\end{cases} \begin{aligned}□\end{aligned} \begin{pmatrix}□\end{pmatrix} \begin{array}{l|r}□\end{array} \operatorname{□} \mathrel{□} \mathop{□}
  \binom{□}{□} \boxed{□} \phantom{□} \color{red}{□} \xrightarrow{□} \substack{□} \cancel{□} \overset{□}{□} \displaystyle{□} \tag{□}
  \pmb{□} \boldsymbol{□} \mathscr{□} \mathllap{□} \smash{□} \phase{□} \underleftarrow{□} \stackrel{□}{□} \dddot{□} \Large{□} \ce{□} \abs{□} \dv{□}{□} \SI{□}{□}
  \begin{array}{|c|}\hline{□}\end{array} \left(□\middle|□\right)`);

const formula = fc.letrec((self) => ({
  formula: fc
    .array(fc.oneof({ depthSize: "small", maxDepth: 4 }, fc.constantFrom(...MATH), self("wrapped")), { maxLength: 4 })
    .map((parts) => parts.join(" ")),
  wrapped: fc
    .tuple(fc.constantFrom(...WRAPPERS), self("formula"), self("formula"))
    .map(([wrapper, a, b]) => wrapper.replace("□", () => a).replace("□", () => b)),
})).formula;

const ATTACKS = [
  '#panic("run")',
  '"); panic("run"); ("',
  "]#panic()[",
  "$#panic()$",
  "<img src=x onerror=alert(1)>",
  '"><script>',
  "[x](javascript:alert(1))",
  "\ue0000\ue001",
];
const MARKS = [
  ...words(
    tex`$ $$ \( \) \[ \] \emph{ \cite{a} \label{a} \ref{a} \section{ \item \begin{itemize} \end{itemize} \begin{align} \end{align} \url{ \href{ \def\a{ \a { } * ** _ ~~ # ## - 1. > | ![ ]( ) [ ] \ Table: Figure:
    \begin{lemma} \end{lemma} \begin{proof} \end{proof} \footnote{ \begin{algorithm} \end{algorithm} \If{ \State \begin{figure} \end{figure} \subfloat[ \caption{
    \includegraphics{a} \begin{tabular}{ll} \end{tabular} & \\ \multicolumn{2}{c}{ \multirow{2}{*}{ \citet{ \SI{ \intertext{ " ' @book{a,`,
  ),
  "`",
  "```",
  " ",
  "\n",
  "\n\n",
  "\n|a|b|\n|-|-|\n",
];
const anyText = fc
  .array(
    fc.oneof(
      { weight: 4, arbitrary: fc.constantFrom(...MARKS) },
      fc.constantFrom(...ATTACKS),
      fc.string({ unit: "binary", maxLength: 4 }),
      fc.string({ maxLength: 6 }),
      formula.map((source) => `\\(${source}\\)`),
    ),
    { maxLength: 30, size: "max" },
  )
  .map((parts) => parts.join(""));

const OUR_TAGS =
  /^(p|h[2-6]|ul|ol|li|blockquote|pre|code|hr|br|em|strong|s|u|b|sup|sub|a|div|span|figure|figcaption|table|thead|tbody|tr|td|th|svg|path|line|semantics|annotation|m[a-z]+)$/;
const runs = Number(process.env.PROPERTY_RUNS ?? (IS_THOROUGH ? 300 : 120));

function expectInertHtml(html: string) {
  for (const [, name, attributes] of html.matchAll(/<\/?([^\s>/]*)([^>]*)>/g)) {
    expect(name).toMatch(OUR_TAGS);
    expect(attributes.replace(/"[^"]*"/g, "")).not.toMatch(/\bon\w+=|\bsrc=/);
    expect(attributes).not.toMatch(/\bhref="(?!https?:|mailto:|#)/i);
  }
}

test("any text renders on the page and on paper, and never becomes HTML or Typst code", () => {
  fc.assert(
    fc.property(anyText, anyText, (source, references) => {
      expectInertHtml(htmlOf(source, { references }) + renderLine(source));
      const outsideStrings = documentTypst(parseDocument(source, { references })).replace(
        /\\.|"(?:[^"\\]|\\.)*"/gu,
        "",
      );
      expect(outsideStrings).not.toContain("panic");
      expect(pdfOf(source, { references }).length).toBeGreaterThan(0);
    }),
    { seed: 2019, numRuns: runs },
  );
});

test("Typst sets every formula that KaTeX reads", () => {
  fc.assert(
    fc.property(formula, (source) => {
      expect(htmlOf(`\\[${source}\\]`)).not.toContain("katex-error");
      expect(pdfOf(`\\[${source}\\] \\(${source}\\)`).length).toBeGreaterThan(0);
    }),
    { seed: 2019, numRuns: runs },
  );
});

test.each([
  ["a macro that calls itself", tex`\def\a{\a} $\a$`, "runawayMacro"],
  ["a macro that doubles", tex`\def\a#1{\a{#1#1}} $\a{x}$`, "runawayMacro"],
  ["a text macro that calls itself", tex`\def\a{\a\a} \a`, "runawayMacro"],
  ["a macro made inside KaTeX", tex`$\gdef\a#1.{\a#1#1.}\a x.$`, "unknownCommand"],
  ["nested fractions", `$$${"\\frac{1}{".repeat(500)}x${"}".repeat(500)}$$`, "tooComplex"],
  ["nested delimiters", `$$${"\\left(".repeat(500)}x${"\\right)".repeat(500)}$$`, "tooComplex"],
  ["a hundred million columns", tex`$\begin{alignedat}{100000000}a\end{alignedat}$`, "tooComplex"],
  ["nested quotations", `${"> ".repeat(5000)}x`, "tooComplex"],
  ["nested emphasis", `${"\\emph{".repeat(5000)}x${"}".repeat(5000)}`, "tooComplex"],
  ["a run of brackets", "[".repeat(50_000), "tooComplex"],
  ["a run of stars", `${"*a ".repeat(20_000)}`, "tooComplex"],
])("%s is refused, and the rest still prints", async (_, source, code) => {
  expect(parseDocument(source).problems.map((problem) => problem.code)).toContain(code);
  expect(await paperText(`Intact.\n\n${source.slice(0, 6000)}`)).toContain("Intact.");
});

test("texts that differ in one letter of several bytes can be set one after the other", async () => {
  // Each pair ends in the same byte.
  for (const letter of ["é", "ĩ", "∫", "≫"]) expect(await paperText(`a${letter}b`)).toContain(`a${letter}b`);
});
