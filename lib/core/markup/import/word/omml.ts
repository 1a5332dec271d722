// Word's equations (Office Math Markup Language), written as LaTeX.
import { attribute, childAt, childrenOf, descendants, type Element, isOn } from "../xml";

const table = (entries: Record<string, string>): Map<string, string> => new Map(Object.entries(entries));

const ESCAPES = table({
  "{": "\\{",
  "}": "\\}",
  "%": "\\%",
  "#": "\\#",
  $: "\\$",
  _: "\\_",
  "\\": "\\backslash ",
  "^": "\\wedge ",
  "~": "\\sim ",
  "−": "-",
  ...{ ⅆ: "\\mathrm{d}", ⅇ: "\\mathrm{e}", ⅈ: "\\mathrm{i}" },
  "&": "\\&",
  "″": "''",
  "′": "'",
  "\u00a0": "\\ ",
});
const FENCES = table({
  "": ".",
  "{": "\\{",
  "}": "\\}",
  "‖": "\\|",
  "〈": "\\langle ",
  "〉": "\\rangle ",
  "⟨": "\\langle ",
  "⟩": "\\rangle ",
  "⟦": "\\llbracket ",
  "⟧": "\\rrbracket ",
  "⌊": "\\lfloor ",
  "⌋": "\\rfloor ",
  "⌈": "\\lceil ",
  "⌉": "\\rceil ",
});
const OPERATORS = table({
  "∑": "sum",
  "∏": "prod",
  "∫": "int",
  "∬": "iint",
  "∭": "iiint",
  "∮": "oint",
  "⋃": "bigcup",
  "⋂": "bigcap",
  "⋁": "bigvee",
  "⋀": "bigwedge",
  "∐": "coprod",
  ...{
    "⨁": "bigoplus",
    "⨂": "bigotimes",
    "⨀": "bigodot",
    "⨄": "biguplus",
    "⨆": "bigsqcup",
    "∯": "oiint",
    "∰": "oiiint",
  },
});
const ACCENTS = table({
  "\u0302": "hat",
  "\u0303": "tilde",
  "\u0304": "bar",
  "\u0305": "bar",
  "\u0307": "dot",
  "\u0308": "ddot",
  "\u030c": "check",
  "\u20d7": "vec",
  "\u0301": "acute",
  "\u0300": "grave",
  "\u0306": "breve",
  ...{
    "\u20db": "dddot",
    "\u20dc": "ddddot",
    "\u030a": "mathring",
    "\u20d6": "overleftarrow",
    "\u20e1": "overleftrightarrow",
  },
  ...{
    "\u20d0": "overleftharpoon",
    "\u20d1": "overrightharpoon",
    "^": "hat",
    "~": "tilde",
    "¯": "bar",
    "‾": "bar",
    "→": "vec",
  },
});
const ARROWS = table({
  ...{
    "→": "rightarrow",
    "←": "leftarrow",
    "↔": "leftrightarrow",
    "⇒": "Rightarrow",
    "⇐": "Leftarrow",
    "⇔": "Leftrightarrow",
  },
  ...{ "⇌": "rightleftharpoons", "↦": "mapsto" },
});
const GROUPS = table({
  "⏞": "overbrace",
  "⏟": "underbrace",
  "⎴": "overbracket",
  "⎵": "underbracket",
  "⏜": "overgroup",
  "⏝": "undergroup",
});
const ALPHABETS = table({
  "double-struck": "mathbb",
  script: "mathcal",
  fraktur: "mathfrak",
  "sans-serif": "mathsf",
  monospace: "mathtt",
});
const FUNCTIONS = /^(min|max|lim|inf|sup|log|ln|exp|sin|cos|tan|det|arg|dim|gcd)$/;

function run(element: Element): string {
  const text = descendants(element, "t")
    .map((part) => part.textContent)
    .join("")
    .replace(/[\u2061-\u2064\u200b]/g, "");
  const property = (name: string): Element | undefined =>
    childrenOf(element, "rPr")
      .map((properties) => childAt(properties, name))
      .find(Boolean);
  if (isOn(property("nor")))
    return `\\text{${text.replace(/[{}$]/g, "\\$&").replace(/\\(?![{}$])/g, "\\textbackslash{}")}}`;
  if (FUNCTIONS.test(text.trim())) return `\\${text.trim()} `;
  // Word shows a space that is typed between words.
  const spaced = text.replace(/(?<=\p{L}{2}) | (?=\p{L}{2})/gu, "\u00a0");
  const tex = [...spaced].map((character) => ESCAPES.get(character) ?? character).join("");
  const style = attribute(property("sty"));
  const alphabet =
    ALPHABETS.get(attribute(property("scr")) ?? "") ?? { b: "mathbf", bi: "boldsymbol", p: "mathrm" }[style ?? ""];
  return alphabet
    ? tex.replace(/\\[a-z]+|([A-Za-z]+)/g, (match, letters) => (letters ? `\\${alphabet}{${letters}}` : match))
    : tex;
}

export function ommlToTex(element: Element | undefined): string {
  if (!element) return "";
  const name = element.localName ?? "";
  const parts = new Map<string, string>();
  const part = (child: string): string =>
    parts.get(child) ?? (parts.set(child, ommlToTex(childAt(element, child))).get(child) as string);
  const option = (child: string): string | undefined => attribute(childAt(element, `${name}Pr`, child));
  const script = (mark: string, child: string): string => (part(child) ? `${mark}{${part(child)}}` : "");
  const base = (): string => {
    const tex = part("e");
    return /^(.|\\[a-zA-Z]+ ?)$/u.test(tex) ? tex : `{${tex}}`;
  };
  const each = (parent: Element, child: string): string[] => childrenOf(parent, child).map(ommlToTex);
  switch (name) {
    case "r":
      return run(element);
    case "f":
      if (option("type") === "noBar") return `{${part("num")} \\atop ${part("den")}}`;
      return option("type") === "lin" ? `{${part("num")}}/{${part("den")}}` : `\\frac{${part("num")}}{${part("den")}}`;
    case "sSub":
    case "sSup":
    case "sSubSup":
      return `${base()}${script("_", "sub")}${script("^", "sup")}`;
    case "sPre":
      return `{}${script("_", "sub")}${script("^", "sup")}${base()}`;
    case "rad":
      return `\\sqrt${part("deg") && `[${part("deg")}]`}{${part("e")}}`;
    case "nary": {
      const sign = option("chr") ?? "∫";
      const name = OPERATORS.get(sign);
      return `${name ? `\\${name}` : `\\mathop{${sign}}`}${script("_", "sub")}${script("^", "sup")} ${part("e")}`;
    }
    case "d": {
      const fence = (character: string): string => FENCES.get(character) ?? character;
      return `\\left${fence(option("begChr") ?? "(")}${each(element, "e").join(fence(option("sepChr") ?? "|").replace(/^\.$/, ""))}\\right${fence(option("endChr") ?? ")")}`;
    }
    case "limLow":
      return FUNCTIONS.test(part("e").slice(1).trim())
        ? `${part("e").trim()}_{${part("lim")}}`
        : `\\underset{${part("lim")}}{${part("e")}}`;
    case "limUpp":
      return `\\overset{${part("lim")}}{${part("e")}}`;
    case "acc": {
      const sign = option("chr") ?? "\u0302";
      return ACCENTS.has(sign)
        ? `\\${ACCENTS.get(sign)}{${part("e")}}`
        : `\\overset{\\text{\u00a0${sign}}}{${part("e")}}`;
    }
    case "bar":
      return `\\${option("pos") === "top" ? "overline" : "underline"}{${part("e")}}`;
    case "groupChr": {
      const isAbove = option("pos") === "top";
      const sign = option("chr") ?? (isAbove ? "⏞" : "⏟");
      const arrow = ARROWS.get(sign);
      if (arrow) return `\\x${arrow}${isAbove ? `[${part("e")}]{}` : `{${part("e")}}`}`;
      return GROUPS.has(sign)
        ? `\\${GROUPS.get(sign)}{${part("e")}}`
        : `\\${isAbove ? "over" : "under"}set{${sign}}{${part("e")}}`;
    }
    case "borderBox": {
      const has = (child: string): boolean => isOn(childAt(element, "borderBoxPr", child));
      return `\\${has("strikeBLTR") ? "cancel" : has("strikeTLBR") ? "bcancel" : "boxed"}{${part("e")}}`;
    }
    case "phant":
      return option("show") && !isOn(childAt(element, "phantPr", "show")) ? `\\phantom{${part("e")}}` : part("e");
    case "m":
      return `\\begin{matrix}${childrenOf(element, "mr")
        .map((row) => each(row, "e").join(" & "))
        .join(" \\\\ ")}\\end{matrix}`;
    case "eqArr": {
      // Word aligns at & and sets what follows # as the equation's number.
      const rows = each(element, "e").map((row) => row.replaceAll("\\&", "&").replace(/\\#/, "\\qquad "));
      return rows.length === 1 && !rows[0]?.includes("&")
        ? rows.join()
        : `\\begin{${rows.join().includes("&") ? "aligned" : "gathered"}}${rows.join(" \\\\ ")}\\end{${rows.join().includes("&") ? "aligned" : "gathered"}}`;
    }
    default:
      return name.endsWith("Pr") || name === "del" ? "" : childrenOf(element).map(ommlToTex).join("");
  }
}
