// The page and the PDF say the same thing.
import { expect, test } from "vitest";
import { plainLine } from "@/lib/core/markup/html";
import { readFormula } from "@/lib/core/markup/math/formula";
import { mathToTypst } from "@/lib/core/markup/math/typst/nodes";
import { Untranslatable } from "@/lib/core/markup/math/typst/support";
import { parseDocument } from "@/lib/core/markup/parse";
import { compilePdf } from "@/lib/platform/pdf/compile";
import { readPrelude } from "@/lib/platform/pdf/source";
import { katexFormulas } from "./katex-commands";
import { htmlOf, paperText, tex } from "./support";

const setFormulas = (formulas, options = {}) =>
  compilePdf(
    {
      "prelude.typ": readPrelude(),
      "main.typ": `#import "prelude.typ": *\n#show: base-text\n${formulas.map((formula) => `$${formula || '""'}$`).join("\n\n")}`,
    },
    { untagged: true, ...options },
  );

test("every command of KaTeX is typeset, or else reported", () => {
  const formulas = katexFormulas();
  expect(formulas.length).toBeGreaterThan(1000);
  const read = formulas.map((formula) => ({ formula, ...parseDocument(`\\[${formula}\\]`) }));
  const reported = read
    .filter(({ problems }) => problems.length > 0)
    .map(({ formula }) => /[a-zA-Z]+/.exec(formula)[0]);
  expect(reported.sort().join(" ")).toBe(
    "above def edef expandafter futurelet gdef genfrac href htmlClass htmlId htmlStyle includegraphics let noexpand providecommand renewcommand url xdef",
  );
  const typst = read.flatMap(({ blocks }) =>
    blocks.flatMap(({ rows = [] }) => rows.flatMap(({ cells }) => cells.map((cell) => cell.typst))),
  );
  expect(typst.join()).not.toMatch(/u n d e f i n e d/);
  expect(setFormulas(typst).missingGlyphs).toEqual([]);
});

test("an element or attribute that is not known is never passed over", () => {
  const node = (tag, attributes = {}) => ({ tag, attributes, children: ["x"] });
  for (const unknown of [node("mglyph"), node("mi", { dir: "rtl" }), node("menclose", { notation: "radical" })])
    expect(() => mathToTypst(unknown)).toThrow(Untranslatable);
});

test.each(
  tex`\mathscr{L} ≠ \mathcal{L}
\pmb{\mu} ≠ \mu
\boldsymbol{\ell} ≠ \ell
\boldsymbol{\nabla} ≠ \nabla
\boldsymbol{\infty} ≠ \infty
\varGamma ≠ \Gamma
\operatorname{\mathbb{E}} ≠ \operatorname{E}
\operatorname*{\mathcal{R}} ≠ \operatorname*{R}
\mathop{\mathbf{Var}} ≠ \mathop{\mathrm{Var}}
\stackrel{a}{x} ≠ \operatorname{xa}
\overset{a}{\underset{b}{x}} ≠ \underset{b}{x}
\phase{30} ≠ 30
a_{\angl{n}} ≠ a_{\text{n}}
\varprojlim ≠ \varinjlim
\overlinesegment{AB} ≠ \overline{AB}
x\rule{1em}{1pt} ≠ x\kern1em
\mathrlap{/}D ≠ /D
\xcancel{x} ≠ \cancel{x}
\text{\sout{x}} ≠ \text{x}
\textsf{x} ≠ \text{x}
\mathreflectbox{E} ≠ E
\textcolor{brown}{x} ≠ x
\begin{array}{|c|}\hline a\\\hline\end{array} ≠ \begin{array}{c}\hline a\\\hline\end{array}
\begin{array}{c:c}a&b\end{array} ≠ \begin{array}{c|c}a&b\end{array}`.split("\n"),
)("%s on paper too", (pair) => {
  const [one, other] = pair
    .split(" ≠ ")
    .map((formula) => setFormulas([readFormula(formula, false).typst], { picture: true }).svg);
  expect(one === other).toBe(false);
});

test("a decimal comma is printed", async () => {
  expect(await paperText(tex`$1{,}5$ of $10{,}000$, $\mathbf{2{,}5}$`)).toContain("1,5 of 10,000, 2,5");
});

test("the indicator function is no plain 1 on the page", () => {
  const drawn = (source) => htmlOf(source).replace(/<math[\s\S]*<\/math>|<[^>]*>/g, "");
  expect([drawn(tex`$\mathbbm{1}$`), drawn("$1$")]).toEqual(["1l", "1"]);
});

test.each([
  ["$L^2$ bounds", "L² bounds"],
  [tex`$x_{i+1}$ in $\mathbb{R}^n$`, "xᵢ₊₁ in ℝⁿ"],
  [tex`$L^\infty$ and $x^{q+1}$`, "L^∞ and x^(q+1)"],
  [tex`$O(n\log n)$, $\frac{a+b}{2}$, $\sqrt{n}$`, "O(n log n), (a+b)/2, √n"],
  [tex`$\hat{a}$ at $30^\circ$`, "â at 30°"],
  [tex`\ce{H2O} and \textsuperscript{14}C`, "H₂O and ¹⁴C"],
])("%s reads as %s in a mail's subject", (title, plain) => {
  expect(plainLine(title)).toBe(plain);
});
