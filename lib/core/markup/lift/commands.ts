// TeX's commands within a line of text.

import { citationAt } from "../tex/citations";
import { argumentAt, groupAt, matchAt, optionAt } from "../tex/scan";
import { quantityAsText, quantityAt } from "../tex/units";
import type { Alignment, Style } from "../tree";
import type { Lifting, Step } from "./pieces";

export const STYLES = new Map<string, Style | undefined>(
  Object.entries({
    ...{ emph: "emphasis", textit: "emphasis", textsl: "emphasis", em: "emphasis", it: "emphasis" },
    ...{ itshape: "emphasis", textbf: "strong", bf: "strong", bfseries: "strong", sout: "strike" },
    ...{ underline: "underline", uline: "underline", textsc: "smallCaps", sc: "smallCaps" },
    ...{ textsuperscript: "superscript", textsubscript: "subscript" },
    ...{ textrm: undefined, textsf: undefined, textnormal: undefined, textup: undefined, text: undefined },
    mbox: undefined,
  } as const),
);
const ALIGNMENTS: Record<string, Alignment> = { l: "left", c: "center", r: "right" };

/** `\multicolumn{2}{c}{…}` and `\multirow{2}{*}{…}`, or one within the other. */
function spanAt(source: string, at: number): Step | null {
  const head = matchAt(/\\multi(column|row)\*?(?:\[[a-z]\])?\s*\{\s*(-?\d{1,3})\s*\}/y, source, at);
  const format = head && argumentAt(source, at + head[0].length);
  const content = format && groupAt(source, optionAt(source, format.end)?.end ?? format.end);
  if (!head || !format || !content) return null;
  const text = content.content.trim();
  const nested = head[1] === "column" && text.startsWith("\\multirow") ? spanAt(text, 0) : null;
  const inner = nested?.end === text.length && nested.piece?.kind === "span" ? nested.piece : { text, rows: 1 };
  const count = Math.max(1, Number(head[2]));
  const align = ALIGNMENTS[/[lcr]/.exec(format.content.replace(/\{.*\}/, ""))?.[0] ?? ""] ?? null;
  const shape =
    head[1] === "column" ? { columns: count, rows: inner.rows, align } : { columns: 1, rows: count, align: null };
  return { end: content.end, piece: { kind: "span", text: inner.text, ...shape } };
}

/** The command `name`, whose backslash is at `at`, if it takes an argument and is known. */
export function commandStep({ source, reading }: Lifting, at: number, name: string): Step | null {
  const after = at + 1 + name.length;
  const verbatim =
    /^(verb|lstinline)$/.test(name) && matchAt(/\*?(?:\{([^{}\n]*)\}|([^\sa-z])(.*?)\2)/y, source, after);
  if (verbatim)
    return { end: after + verbatim[0].length, piece: { kind: "code", text: verbatim[1] ?? verbatim[3] ?? "" } };
  const quantity = quantityAt(source, at, reading.words);
  if (quantity) return { end: quantity.end, piece: { kind: "inner", text: quantityAsText(quantity.text) } };
  const citation = citationAt(source, at);
  if (citation) {
    const { end, form, ...parts } = citation;
    return form === "silent" ? { end, markdown: "" } : { end, piece: { kind: "cite", form, ...parts } };
  }
  if (name.startsWith("multi")) return spanAt(source, at);

  const group = groupAt(source, source[after] === "*" ? after + 1 : after);
  if (!group) return null;
  const { content: text, end } = group;
  if (STYLES.has(name)) return { end, piece: { kind: "inner", text, style: STYLES.get(name) } };
  if (/^(eq|auto|Auto|name|c|C)?ref$/.test(name)) {
    const form = name === "eqref" ? "parenthesised" : /^(name)?ref$/.test(name) ? "plain" : "named";
    const keys = /^cref$/i.test(name) ? text.split(",") : [text];
    return { end, piece: { kind: "ref", keys: keys.map((key) => key.trim()), form } };
  }
  const caption = name === "href" ? groupAt(source, end) : null;
  if (caption) return { end: caption.end, piece: { kind: "inner", text: caption.content, url: text } };
  switch (name) {
    case "label":
      return { end, piece: { kind: "label", key: text.trim() } };
    case "texttt":
      return { end, piece: { kind: "code", text: text.replace(/\\([_#$%&{}])/g, "$1") } };
    case "url": {
      const address = text.replace(/[\s<>\ue000\ue001]/g, "");
      return /^[a-z]{2,}:/i.test(address) ? { end, markdown: `<${address}>` } : { end, piece: { kind: "text", text } };
    }
    case "ensuremath":
      return { end, piece: { kind: "math", tex: text, display: false } };
    case "ce":
    case "pu":
      return { end, piece: { kind: "math", tex: source.slice(at, end), display: false } };
    case "enquote":
      return { end, piece: { kind: "inner", text: source[after] === "*" ? `‘${text}’` : `“${text}”` } };
    case "footnote":
      return { end, piece: { kind: "footnote", text } };
    default:
      return null;
  }
}
