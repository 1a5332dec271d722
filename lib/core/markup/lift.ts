// Markdown would make emphasis of `$x^*$ and $y^*$` and a column break of `$|S|$`. So maths and TeX commands are lifted
// out of the text first, each leaving a numbered marker that Markdown takes for a word.

import { RunawayMacro } from "./limits";
import { mathAt } from "./math/delimiters";
import type { Reading } from "./reading";
import { letterAt } from "./tex/letters";
import { definitionAt } from "./tex/macros";
import { commandAt, groupAt, matchAt, optionAt } from "./tex/scan";
import type { Place, Style } from "./tree";

export type Piece = { source: string; place: Place } & (
  | { kind: "text" | "code"; text: string }
  | { kind: "math"; tex: string; display: boolean }
  /** Text within a command, to be read in its turn. */
  | { kind: "inner"; text: string; isMacro?: boolean; style?: Style; url?: string }
  | { kind: "cite"; keys: string[]; note: string }
  | { kind: "ref"; key: string; parenthesised: boolean }
  | { kind: "label"; key: string }
  | { kind: "break" | "broken" }
);

type WithoutPlace<T> = T extends unknown ? Omit<T, "source" | "place"> : never;
type Step = { end: number; piece?: WithoutPlace<Piece>; markdown?: string };
export type Lifted = { markdown: string; pieces: Piece[] };

/** Says where a stretch of the text being read stands in the author's source. */
export type Locator = (offset: number, length: number) => Place;

export const MARKER = /\ue000(\d+)\ue001/g;

const STYLES = new Map<string, Style | undefined>(
  Object.entries({
    emph: "emphasis",
    textit: "emphasis",
    textsl: "emphasis",
    em: "emphasis",
    it: "emphasis",
    itshape: "emphasis",
    textbf: "strong",
    bf: "strong",
    bfseries: "strong",
    underline: "underline",
    textsc: "smallCaps",
    sc: "smallCaps",
    textsuperscript: "superscript",
    textsubscript: "subscript",
    textrm: undefined,
    textsf: undefined,
    textnormal: undefined,
    text: undefined,
    mbox: undefined,
  }),
);
const HEADINGS = new Map(
  Object.entries({ section: "##", subsection: "###", subsubsection: "####", paragraph: "####" }),
);
const LAYOUT_ONLY =
  /\\(?:noindent|indent|centering|xspace|(?:small|med|big)skip|newpage|[vh]space\*?\{[^{}]{0,40}\})(?![a-zA-Z])/y;
const INTERESTING = /[\\$`~{[\ue000\ue001]/g;

class Lifter {
  private readonly lists: string[] = [];

  constructor(
    private readonly source: string,
    private readonly reading: Reading,
    private readonly locate: Locator,
  ) {}

  run(): Lifted {
    const { source } = this;
    const pieces: Piece[] = [];
    let markdown = "";
    let done = 0;
    for (let next = matchAt(INTERESTING, source, 0); next; next = matchAt(INTERESTING, source, done)) {
      const at = next.index;
      const step = this.stepAt(at) ?? { end: at + 1 };
      const typed = source.slice(at, step.end);
      markdown += source.slice(done, at) + (step.markdown ?? (step.piece ? "" : typed));
      if (step.piece)
        markdown += `\ue000${pieces.push({ ...step.piece, source: typed, place: this.locate(at, typed.length) }) - 1}\ue001`;
      if (step.piece && step.markdown) markdown += "\n\n";
      done = step.end;
    }
    return { markdown: markdown + source.slice(done), pieces };
  }

  private literal(text: string, end: number): Step {
    return { end, piece: { kind: "text", text } };
  }

  private stepAt(at: number): Step | null {
    const { source } = this;
    switch (source[at]) {
      case "$":
        return this.math(at);
      case "\\":
        return this.math(at) ?? this.command(at);
      case "`":
        return this.fence(at) ?? this.backticks(at);
      case "~":
        // TeX's tie, as in "Table~1"; "about ~5" keeps its tilde.
        return (
          this.fence(at) ??
          (matchAt(/(?<=[\p{L}.])~(?=\\[a-z]|[$[(\d\p{Lu}])/uy, source, at) && this.literal("\u00a0", at + 1))
        );
      case "{":
        return this.bracedSwitch(at);
      case "[":
        return this.bracketCitation(at);
      default:
        return this.literal(source[at] ?? "", at + 1);
    }
  }

  private math(at: number): Step | null {
    const span = mathAt(this.source, at);
    if (span !== "unclosed")
      return span && { end: span.end, piece: { kind: "math", tex: span.tex, display: span.display } };
    const opener = matchAt(/\\begin\{[^}]*\}|\$\$?|\\./y, this.source, at)?.[0] ?? "$";
    this.reading.report("unclosedMath", this.locate(at, opener.length), opener);
    return this.literal(opener, at + opener.length);
  }

  private fence(at: number): Step | null {
    const block = matchAt(
      /(?<=(?:^|\n) {0,8})(`{3,}|~{3,})[^`\n]*\n(?:[\s\S]*?\n)??(?: *\1[`~]*[ \t]*(?=\n|$)|[^\n]*$)/y,
      this.source,
      at,
    );
    return block && !/[\ue000\ue001]/.test(block[0]) ? { end: at + block[0].length } : null;
  }

  private backticks(at: number): Step {
    const quotation = matchAt(/``([^`]{1,500}?)''/y, this.source, at);
    if (quotation) return { end: at + quotation[0].length, piece: { kind: "inner", text: `“${quotation[1]}”` } };
    const run = matchAt(/`+/y, this.source, at)?.[0] ?? "`";
    const span = run.length < 3 && matchAt(/(`+)(?!`)((?:[^\n]|\n(?!\n)){1,500}?)(?<!`)\1(?!`)/y, this.source, at);
    return span
      ? { end: at + span[0].length, piece: { kind: "code", text: span[2] ?? "" } }
      : this.literal(run, at + run.length);
  }

  /** `{\em text}` and `{\"o}`; other braces are just braces. */
  private bracedSwitch(at: number): Step | null {
    if (this.source[at + 1] !== "\\") return null;
    const letter = letterAt(this.source, at + 1);
    if (letter && this.source[letter.end] === "}") return this.literal(letter.text, letter.end + 1);
    const name = matchAt(/\\(em|it|itshape|bf|bfseries|sc)\s+/y, this.source, at + 1);
    const group = name && groupAt(this.source, at);
    if (!name || !group) return null;
    const text = group.content.slice(name[0].length);
    return { end: group.end, piece: { kind: "inner", text, style: STYLES.get(name[1] ?? "") } };
  }

  /** `[@key; @other]`, and `[1, 2]` when there is a reference list for it to point into. */
  private bracketCitation(at: number): Step | null {
    const keyed = matchAt(/\[@[^\s\];,]{1,100}(?:[;,] ?@[^\s\];,]{1,100}){0,50}\](?!\()/y, this.source, at);
    const numbered =
      this.reading.knows("citation", "1") && matchAt(/(?<!!)\[[1-9]\d?(?:, ?[1-9]\d?){0,50}\](?!\()/y, this.source, at);
    const match = keyed || numbered;
    if (!match) return null;
    const keys = match[0]
      .slice(1, -1)
      .split(/[;,] ?/)
      .map((key) => key.replace(/^@/, ""));
    return { end: at + match[0].length, piece: { kind: "cite", keys, note: "" } };
  }

  private command(at: number): Step {
    const { source } = this;
    const name = commandAt(source, at);
    const after = at + 1 + name.length;
    const definition = definitionAt(source, at);
    if (definition) return { end: definition.end, markdown: "" };
    const known = this.macroCall(at, after) ?? this.commandWithText(name, after) ?? this.structure(at, name, after);
    if (known) return known;
    const letter = letterAt(source, at);
    if (letter) return this.literal(letter.text, letter.end);
    const layout = matchAt(LAYOUT_ONLY, source, at);
    if (layout) return { end: at + layout[0].length, markdown: "" };

    if (name === "\\")
      return matchAt(/[ \t]*\n/y, source, after)
        ? { end: after, piece: { kind: "break" } }
        : this.literal("\\\\", after);
    if (name === "," && /\S\\,\S/.test(source.slice(at - 1, after + 1))) return this.literal("\u202f", after);
    const escapesMarkdown = matchAt(/(?<=^|\n)\\[-+>]|(?<=\d)\\[.)]|\\[*_#$%&{}`|]/y, source, at);
    return escapesMarkdown ? this.literal(name, after) : this.literal("\\", at + 1);
  }

  private macroCall(at: number, after: number): Step | null {
    try {
      const call = this.reading.macros.callAt(this.source, at);
      if (!call) return null;
      const ending = matchAt(/\{\}|\\(?= )/y, this.source, call.end)?.[0] ?? "";
      return { end: call.end + ending.length, piece: { kind: "inner", text: call.text, isMacro: true } };
    } catch (error) {
      if (!(error instanceof RunawayMacro)) throw error;
      this.reading.report("runawayMacro", this.locate(at, after - at));
      return { end: after, piece: { kind: "broken" } };
    }
  }

  private commandWithText(name: string, after: number): Step | null {
    const note = name.startsWith("cite") ? optionAt(this.source, after) : null;
    const group = groupAt(this.source, note?.end ?? after);
    if (!group) return null;
    const { content: text, end } = group;
    if (STYLES.has(name)) return { end, piece: { kind: "inner", text, style: STYLES.get(name) } };
    if (/^cite[pt]?$/.test(name))
      return {
        end,
        piece: { kind: "cite", keys: text.split(",").map((key) => key.trim()), note: note?.content ?? "" },
      };
    if (/^(eq|auto|c|C)?ref$/.test(name))
      return { end, piece: { kind: "ref", key: text.trim(), parenthesised: name === "eqref" } };
    const caption = name === "href" ? groupAt(this.source, end) : null;
    if (caption) return { end: caption.end, piece: { kind: "inner", text: caption.content, url: text } };
    switch (name) {
      case "label":
        return { end, piece: { kind: "label", key: text.trim() } };
      case "texttt":
        return { end, piece: { kind: "code", text: text.replace(/\\([_#$%&{}])/g, "$1") } };
      case "url":
        return { end, markdown: `<${text.replace(/[\s<>\ue000\ue001]/g, "")}>` };
      case "ensuremath":
        return { end, piece: { kind: "math", tex: text, display: false } };
      case "footnote":
        return { end, piece: { kind: "inner", text: `\u00a0(${text})` } };
      default:
        return null;
    }
  }

  /** Sections and lists pasted from TeX become their Markdown. */
  private structure(at: number, name: string, after: number): Step | null {
    const { source, lists } = this;
    const group = groupAt(source, source[after] === "*" ? after + 1 : after);
    const hashes = HEADINGS.get(name);
    if (hashes && group)
      return { end: group.end, markdown: `\n\n${hashes} `, piece: { kind: "inner", text: group.content } };
    if (name === "item" && lists.length > 0) {
      const spaces = matchAt(/\s*/y, source, after)?.[0] ?? "";
      return {
        end: after + spaces.length,
        markdown: `\n${"    ".repeat(Math.min(lists.length - 1, 20))}${lists.at(-1)} `,
      };
    }
    if (!group || (name !== "begin" && name !== "end")) return null;
    if (/^(itemize|enumerate|description)$/.test(group.content)) {
      if (name === "begin") lists.push(group.content === "enumerate" ? "1." : "-");
      else lists.pop();
      const trailing = lists.length > 0 ? "" : (matchAt(/\s*/y, source, group.end)?.[0] ?? "");
      return { end: group.end + trailing.length, markdown: "\n\n" };
    }
    if (/^(center|abstract|document)$/.test(group.content)) return { end: group.end, markdown: "\n\n" };
    if (name === "begin") this.reading.report("unknownEnvironment", this.locate(at, group.end - at), group.content);
    return null;
  }
}

export function lift(source: string, reading: Reading, locate: Locator): Lifted {
  return new Lifter(source, reading, locate).run();
}
