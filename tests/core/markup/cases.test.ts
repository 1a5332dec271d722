import { describe, expect, test } from "vitest";
import { plainLine, renderLine } from "@/lib/core/markup/html";
import { parseDocument } from "@/lib/core/markup/parse";
import { countWords } from "@/lib/core/markup/plain";
import { squeezed } from "../../support/pdf";
import { FORMULAS } from "./formulas";
import { htmlOf, nodesOf, pageText, paperText, pdfOf, tex } from "./support";

const inlineFormulas = (source) => nodesOf("math", source).map(({ formula }) => formula.tex.trim());
const problemsOf = (source, options = {}) => parseDocument(source, options).problems;

describe("maths", () => {
  test.each([
    "$$ u=v $$",
    tex`\[u=v\]`,
    tex`\begin{equation*}u=v\end{equation*}`,
    "$$\nu=v\n$$",
    tex`\begin{equation}u=v\end{equation}`,
  ])("%s is displayed", async (source) => {
    const text = `Before ${source} after.`;
    expect(parseDocument(text).blocks.map(({ type }) => type)).toEqual(["paragraph", "equation", "paragraph"]);
    expect(nodesOf("equation", text)[0].rows[0].cells[0].tex.trim()).toBe("u=v");
    expect(pageText(text)).toContain("u=v");
    expect(await paperText(text)).toMatch(/u ?= ?v/);
  });

  test.each([
    [tex`\(u\)`, ["u"]],
    ["$x^*$ beats $y^*$", ["x^*", "y^*"]],
    ["$a_i$ and $b_j$", ["a_i", "b_j"]],
    ["$ x + y $ with spaces", ["x + y"]],
    ["$5x$ and $2$", ["5x", "2"]],
    ["it costs $5, and $n$ is large", ["n"]],
    [tex`$\text{if $x$ is odd}$`, [tex`\text{if $x$ is odd}`]],
    ["`$x$` is code", []],
  ])("%s", (source, formulas) => {
    expect(inlineFormulas(source)).toEqual(formulas);
    expect(nodesOf("styled", source)).toEqual([]);
    expect(problemsOf(source)).toEqual([]);
  });

  test("bars in a formula do not break a table's column", async () => {
    const source = "| Set | Size |\n|---|---|\n| $S$ | $|S|$ |";
    expect(nodesOf("table", source)[0].rows.map((row) => row.length)).toEqual([2, 2]);
    expect(inlineFormulas(source)).toEqual(["S", "|S|"]);
    expect(await paperText(source)).toMatch(/\| ?S ?\|/);
  });

  test.each(["costs $5 or $10", "US$5/US$10", "5$ or 10$", "from $5 to $10 a day, or $1,000"])(
    "%s is plain text",
    async (source) => {
      expect(pageText(source)).toBe(source);
      expect(await paperText(source)).toContain(source);
    },
  );

  test.each(FORMULAS)("typesets %s", async (formula) => {
    expect(problemsOf(`$$${formula}$$`)).toEqual([]);
    expect(htmlOf(`$$${formula}$$`)).not.toContain("katex-error");
    // Typst sets stray code in its typewriter font.
    expect(Buffer.from(pdfOf(`$$${formula}$$ and \\(${formula}\\)`)).includes("DejaVu")).toBe(false);
  });

  test("equations are numbered by row, and references follow them", async () => {
    const source = tex`See \eqref{b} and \ref{c}. \begin{align} x &= 1 \\ y &= 2 \nonumber \\ z &= 3 \label{b} \end{align} $$w \tag{A}\label{c}$$`;
    expect(problemsOf(source)).toEqual([]);
    for (const text of [pageText(source), await paperText(source)]) {
      expect(text).toContain("See (2) and A.");
      expect(text.match(/\(\w\)/g)).toEqual(["(2)", "(1)", "(2)", "(A)"]);
    }
  });

  test("macros hold wherever they are defined, in formulas and in text", () => {
    const source = tex`$\R \norm{x} \p \p[3] \am$ \alg{} wins. \newcommand{\R}{\mathbb{Q}} \def\norm#1{\lVert#1\rVert}
      \newcommand{\p}[1][2]{\ell_#1} \DeclareMathOperator{\am}{argmin} \newcommand\alg{\emph{Fast}}`;
    expect(problemsOf(source)).toEqual([]);
    expect(inlineFormulas(source)[0].replace(/ /g, "")).toBe(
      tex`\mathbb{Q}\lVertx\rVert\ell_2\ell_3\operatorname{argmin}`,
    );
    expect(htmlOf(source)).toContain("<em>Fast</em> wins.");
  });

  test.each([
    [tex`$\frac{1}{$`, "formula"],
    [tex`$\nosuchmacro$`, "unknownCommand"],
  ])("%s is reported with its place, and shown as typed", async (formula, code) => {
    const source = `Fine $x$.\n\nBut ${formula} is not, unlike $y$.`;
    expect(problemsOf(source)).toMatchObject([{ code, line: 3, column: 5, length: formula.length }]);
    expect(pageText(source)).toContain(formula);
    expect(await paperText(source)).toContain(formula);
    expect(inlineFormulas(source)).toEqual(["x", "y"]);
  });
});

describe("text", () => {
  test("TeX pasted into the text is understood", async () => {
    const source = tex`Mu\~noz, \emph{x}, 50\%, Erd\H{o}s, {\"O}zt\"urk, Mart\'{\i}n, {\bf bold}, Table~1`;
    const plain = "Muñoz, x, 50%, Erdős, Öztürk, Martín, bold, Table 1";
    expect(pageText(source)).toBe(plain);
    expect(htmlOf(source)).toContain("<em>x</em>");
    expect(await paperText(source)).toContain(plain);
  });

  test("TeX sections and lists become headings and lists", () => {
    const source = tex`\section{Model} Text.
\begin{itemize}
  \item one
  \begin{enumerate}\item inner\end{enumerate}
  \item two
\end{itemize}
After.`;
    const { blocks } = parseDocument(source);
    expect(blocks.map(({ type }) => type)).toEqual(["heading", "paragraph", "list", "paragraph"]);
    expect(blocks[2].items.map((item) => item.map(({ type }) => type))).toEqual([["paragraph", "list"], ["paragraph"]]);
  });

  const AS_TYPED = [
    '#read("x")',
    "@a",
    "<b>",
    "a // b",
    '"',
    "a \\ b",
    "&amp;",
    "<script>alert(1)</script>",
    "a[i](t)",
    "C:\\temp",
    "/* x */",
    "[1]: Smith",
  ];
  test.each(AS_TYPED)("%s is printed as typed", async (typed) => {
    expect(pageText(typed)).toBe(typed);
    expect(plainLine(typed)).toBe(typed);
    expect(await paperText(typed)).toContain(typed);
    expect(htmlOf(typed) + renderLine(typed)).not.toMatch(/<(b|script)>/);
  });

  test.each(['#read("x")', "@a", "<b>", "//", '"', "5% & a_b"])(
    "%s is printed as typed within \\text{}",
    async (typed) => {
      const source = `$\\text{${typed}}$`;
      expect(problemsOf(source)).toEqual([]);
      expect(pageText(source).replace("&amp;", "&")).toBe(typed);
      expect(await paperText(source)).toContain(typed);
    },
  );

  test.each(["最適配置", "Задача о размещении", "Nguyễn Thị Ánh", "최적 배치", "Βέλτιστη θέση"])(
    "%s has real glyphs",
    async (words) => {
      expect(squeezed(await paperText(`${words} and $\\text{${words}}$`))).toContain(squeezed(`${words} and ${words}`));
    },
  );

  test("only web and mail addresses become links", () => {
    const source = "[a](https://example.org/a_b) [b](javascript:alert(1)) https://example.org/x.";
    expect(nodesOf("link", source).map(({ url }) => url)).toEqual(["https://example.org/a_b", "https://example.org/x"]);
  });

  test("a title's leading number or hash is no list or heading", () => {
    for (const title of ["1. Introduction", "# of cuts", "- a dash", "> 2 facilities"])
      expect(plainLine(title)).toBe(title);
    expect(plainLine("The $p$-center problem in $\\mathbb{R}^2$")).toBe("The p-center problem in ℝ²");
  });

  test("a short formula stays on one line with what clings to it", () => {
    expect(renderLine("A $p$-median, say")).toMatch(/^A <span class="unbroken">.*-median,<\/span> say$/);
  });

  test("a formula counts as one word", () => {
    expect(countWords(parseDocument("## Two words\n\nLet $x + y = z$ hold — always.").blocks)).toBe(6);
  });
});

describe("tables, figures and references", () => {
  const table = "| a | b |\n|---|---|\n| x | 1.5 |";

  test.each([`Table: Times. \\label{t}\n\n${table}`, `${table}\n\n*Table 1.* Times. \\label{t}`])(
    "a caption above or below joins its table",
    async (source) => {
      const text = `As Table \\ref{t} shows.\n\n${source}`;
      expect(parseDocument(text).blocks.map(({ type }) => type)).toEqual(["paragraph", "table"]);
      for (const shown of [pageText(text), await paperText(text)])
        expect(shown).toMatch(/As Table 1 shows\.\s*Table 1\. ?Times\./);
    },
  );

  test("a sentence about a table is no caption", () => {
    expect(nodesOf("table", `Table 1 shows times.\n\n${table}`)[0].caption).toBeNull();
  });

  test("a figure needs its picture and a description", () => {
    const options = { figures: ["plot.png"] };
    expect(problemsOf("![A curve](plot.png)\nFigure: Cost of $x$.", options)).toEqual([]);
    expect(nodesOf("figure", "![A curve](plot.png)\n\nFigure: Cost.", options)[0].caption.label).toBe("Figure\u00a01.");
    expect(problemsOf("![](plot.png) ![x](https://example.org/a.png)", options).map(({ code }) => code)).toEqual([
      "missingAlt",
      "missingFigure",
    ]);
  });

  test("citations point into the reference list by key or number", async () => {
    const options = { references: "[hak] S. Hakimi. *Optimum locations*.\n[web] A. Weber.\nÜber den Standort." };
    const source = tex`By \cite{web,hak}, [@hak] and [2], but \cite{nobody}.`;
    expect(problemsOf(source, options)).toMatchObject([{ code: "unknownCitation", detail: "nobody" }]);
    for (const text of [pageText(source, options), await paperText(source, options)]) {
      expect(text).toContain("By [2, 1], [1] and [2], but [?].");
      expect(text).toContain("A. Weber. Über den Standort.");
    }
  });
});
