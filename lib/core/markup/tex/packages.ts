// Commands of common LaTeX packages that KaTeX lacks. An author's own macro of the same name has been expanded before.

import { MAX_FORMULA_LENGTH, MAX_NESTING, TooComplex } from "../limits";
import { argumentAt, commandAt, type Found, groupAt, matchAt, optionAt, skipSpaces } from "./scan";
import { quantityAsMath, quantityAt } from "./units";

const named = (names: string, meaning: (name: string) => string): Record<string, string> =>
  Object.fromEntries(names.split(" ").map((name) => [`\\${name}`, meaning(name)]));

/** Those with fixed arguments, which KaTeX can expand. */
export const PACKAGE_MACROS: Record<string, string> = {
  ...named("mbox textsc textsl textnormal qq qqtext", (name) =>
    name[0] === "q" ? "\\quad\\text{#1}\\quad" : "\\text{#1}",
  ),
  ...named("mathds mathbbm mathbbold", () => "\\mathbb{#1}"),
  ...named("nicefrac sfrac flatfrac", () => "{#1}/{#2}"),
  ...named("qedhere xspace protect displaybreak allowdisplaybreaks centering noindent hfil unskip", () => ""),
  ...named("Tr tr rank erf Res sech csch arccot arcsinh arccosh arctanh", (name) => `\\operatorname{${name}}`),
  ...named(
    "upalpha upbeta upgamma updelta upepsilon upmu uppi upsigma uptau",
    (name) => `\\mathrm{\\${name.slice(2)}}`,
  ),
  ...named("ensuremath lefteqn shoveleft shoveright mathlarger mathsmaller", () => "{#1}"),
  ...named("vb vectorbold mathbold symbf", () => "\\mathbf{#1}"),
  ...named("grad gradient", () => "\\boldsymbol{\\nabla}"),
  ...named("cross crossproduct cp", () => "\\times"),
  ...named("vdot dotproduct", () => "\\cdot"),
  "\\mathsection": "\\S",
  "\\mathparagraph": "\\P",
  "\\hfill": "\\quad",
  "\\va": "\\vec{\\mathbf{#1}}",
  "\\vu": "\\hat{\\mathbf{#1}}",
  "\\vv": "\\overrightarrow{#1}",
  "\\curl": "\\boldsymbol{\\nabla}\\times",
  "\\divergence": "\\boldsymbol{\\nabla}\\cdot",
  "\\laplacian": "\\nabla^2",
  "\\slashed": "{\\mathrlap{\\,/}#1}",
  "\\prescript": "{}^{#1}_{#2}{#3}",
  "\\widebar": "\\overline{#1}",
  "\\mathpzc": "\\mathcal{#1}",
  "\\bigtimes": "\\mathop{\\Large\\times}",
  "\\textsuperscript": "{}^{\\text{#1}}",
  "\\textsubscript": "{}_{\\text{#1}}",
  "\\pmqty": "\\begin{pmatrix}#1\\end{pmatrix}",
  "\\bmqty": "\\begin{bmatrix}#1\\end{bmatrix}",
  "\\vmqty": "\\begin{vmatrix}#1\\end{vmatrix}",
};

/** The arguments of a command: `*`, `[option]`, a first one, and as many further groups as follow it. */
type Call = { isStarred: boolean; option: string; values: string[] };
type Rule = { most: number; write: (call: Call) => string };

const fenced = (left: string, body: string, right: string, { isStarred }: Call): string =>
  isStarred && !/\\(frac|sum|int)/.test(body) ? `${left} ${body}${right} ` : `\\left${left} ${body}\\right${right} `;
const pair = (left: string, right: string, joint = ","): Rule => ({
  most: joint ? 2 : 1,
  write: (call) => fenced(left, call.values.join(joint), right, call),
});
const derivative = (d: string): Rule => ({
  most: d === "\\partial " ? 3 : 2,
  write: ({ isStarred, option, values: [first = "", ...rest] }) => {
    const order = rest.length > 1 ? "^{2}" : option && `^{${option}}`;
    const below = (rest.length > 0 ? rest : [first]).map((name) => `${d}${name}`).join("\\,");
    const parts = [`${d}${order} ${rest.length > 0 ? first : ""}`, `${below}${rest.length > 1 ? "" : order}`];
    return isStarred ? `{${parts.join("/")}}` : `\\frac{${parts.join("}{")}}`;
  },
});
const angled = (order: (values: string[]) => string[], most: number): Rule => ({
  most,
  write: ({ values }) => `\\left\\langle ${order(values).join("\\middle|")}\\right\\rangle `,
});

const RULES = new Map<string, Rule>(
  Object.entries({
    "abs absolutevalue": pair("\\lvert", "\\rvert", ""),
    norm: pair("\\lVert", "\\rVert", ""),
    "comm commutator": pair("[", "]"),
    "acomm anticommutator pb poissonbracket": pair("\\{", "\\}"),
    pqty: pair("(", ")", ""),
    bqty: pair("[", "]", ""),
    vqty: pair("|", "|", ""),
    "qty Bqty": pair("\\{", "\\}", ""),
    "eval evaluated": pair(".", "|", ""),
    order: { most: 1, write: (call: Call): string => `\\mathcal{O}${fenced("(", call.values.join(), ")", call)}` },
    mqty: { most: 1, write: ({ values }: Call): string => `\\begin{matrix}${values.join()}\\end{matrix}` },
    "dv derivative odv": derivative("\\mathrm{d}"),
    "pdv partialderivative": derivative("\\partial "),
    fdv: derivative("\\delta "),
    "expval ev expectationvalue": angled(([a = "", state]) => (state ? [state, a, state] : [a]), 2),
    "mel matrixel matrixelement": angled((values) => values, 3),
    "ip innerproduct": angled(([a = "", b = a]) => [a, b], 2),
    // With one argument it is the braket package's, whose bar is typed.
    braket: angled((values) => values, 2),
    "ketbra dyad op outerproduct": {
      most: 2,
      write: ({ values: [a = "", b = a] }: Call): string =>
        `\\left|${a}\\middle\\rangle\\!\\middle\\langle ${b}\\right|`,
    },
  }).flatMap(([names, rule]) => names.split(" ").map((name): [string, Rule] => [name, rule])),
);
const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "|": "|" };
const COMMAND = new RegExp(
  `\\\\(?:${[...RULES.keys()].join("|")}|dd|resizebox|scalebox|SI|si|num|unit|ang|(?:SI|qty|num)(?:range|list|product))(?![a-zA-Z])|\\\\[\\s\\S]`,
  "g",
);

/** The physics package's `\qty(…)`. */
function bracketedAt(source: string, at: number): Found | null {
  const [opener = "", closer] = [source[at], CLOSERS[source[at] ?? ""]];
  for (let depth = 1, end = at + 1; closer && end < source.length; end++) {
    if (source[end] === "\\") end++;
    else if (source[end] === closer && --depth === 0)
      return { content: source.slice(at + 1, end), start: at, end: end + 1 };
    else if (source[end] === opener) depth++;
  }
  return null;
}

function callAt(source: string, at: number): { text: string; end: number } | null {
  const quantity = quantityAt(source, at);
  if (quantity) return { ...quantity, text: quantityAsMath(quantity.text) };
  const name = commandAt(source, at);
  const isStarred = source[at + name.length + 1] === "*";
  let end = at + name.length + (isStarred ? 2 : 1);
  if (name.endsWith("box")) {
    for (let sizes = name === "resizebox" ? 2 : 1; sizes > 0; sizes--) end = groupAt(source, end)?.end ?? end;
    const box = groupAt(source, end);
    const formula = box && /^\s*\$([^$]*)\$\s*$/.exec(box.content)?.[1];
    return box && { text: formula ? `{${formula}}` : `\\text{${box.content}}`, end: box.end };
  }
  const bracketed = /^m?qty$/.test(name) ? bracketedAt(source, skipSpaces(source, end)) : null;
  if (bracketed) {
    const opener = source[bracketed.start] ?? "";
    const body = name === "mqty" ? `\\begin{matrix}${bracketed.content}\\end{matrix}` : bracketed.content;
    return { text: `\\left${opener}${body}\\right${CLOSERS[opener]}`, end: bracketed.end };
  }
  const option = optionAt(source, end);
  end = option?.end ?? end;
  if (name === "dd") return { text: `\\,\\mathrm{d}${option ? `^{${option.content}}` : ""}`, end };
  const rule = RULES.get(name);
  const values: string[] = [];
  while (rule && values.length < rule.most) {
    const value = values.length === 0 ? argumentAt(source, end) : groupAt(source, end);
    if (!value) break;
    values.push(value.content);
    end = value.end;
  }
  return rule && values.length > 0
    ? { text: rule.write({ isStarred, option: option?.content ?? "", values }), end }
    : null;
}

/** Rewrites the commands whose arguments vary, those of physics and siunitx, and what KaTeX spells otherwise. */
export function expandPackages(source: string, depth = 0): string {
  if (depth > MAX_NESTING) throw new TooComplex();
  let result = "";
  let done = 0;
  for (let next = matchAt(COMMAND, source, 0); next; next = matchAt(COMMAND, source, done)) {
    const call = /[a-z]{2}/i.test(next[0]) ? callAt(source, next.index) : null;
    const end = call?.end ?? next.index + next[0].length;
    result += source.slice(done, next.index) + (call ? expandPackages(call.text, depth + 1) : next[0]);
    if (result.length > 2 * MAX_FORMULA_LENGTH) throw new TooComplex();
    done = end;
  }
  return (result + source.slice(done))
    .replace(/\\(begin|end)\{multlined\}(\[[a-z]\])?/g, "\\$1{gathered}")
    .replace(/(\\begin\{(?:aligned|gathered|array|alignedat)\})\[[tbc]\]/g, "$1")
    .replace(/(\\begin\{array\}\s*\{)((?:[^{}]|\{[^{}]*\})*)\}/g, (_, begin: string, columns: string) => {
      const repeated = columns.replace(/\*\{(\d\d?)\}\{([^{}]*)\}/g, (_, count: string, each: string) =>
        each.repeat(Number(count)),
      );
      return `${begin}${repeated.replace(/[@!<>]\{[^{}]*\}/g, "").replace(/[pmb]\{[^{}]*\}/g, "l")}}`;
    })
    .replace(/\\vspace\*?\{[^{}]*\}|\\hyperref\[[^\]]*\]/g, "");
}
