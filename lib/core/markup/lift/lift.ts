// Markdown would make emphasis of `$x^*$ and $y^*$` and a column break of `$|S|$`. So maths and TeX commands are lifted
// out of the text first, each leaving a numbered marker that Markdown takes for a word.

import { RunawayMacro } from "../limits";
import type { Reading } from "../reading";
import { mathAt } from "../tex/delimiters";
import { letterAt } from "../tex/letters";
import { definitionAt } from "../tex/macros";
import { commandAt, groupAt, matchAt } from "../tex/scan";
import { declarationAt } from "../tex/statements";
import { commandStep, STYLES } from "./commands";
import { structureStep } from "./environments";
import { OpenLists } from "./lists";
import { type Lifted, type Locator, literal, type Piece, type Step } from "./pieces";

const LAYOUT_ONLY =
  /\\(?:noindent|indent|centering|xspace|qed(?:here)?|(?:small|med|big)skip|newpage|[vh]space\*?\{[^{}]{0,40}\})(?![a-zA-Z])/y;
const INTERESTING = /[\\$`~{[\ue000\ue001]/g;

/** "[1, 2]" after a word or a sign that announces an interval. */
const isInterval = (brackets: string, before: string): boolean =>
  /^\[\d+, ?\d+\]$/.test(brackets) &&
  /(\b(intervals?|intervalos?|ranges?|rangos?|segment|domain|dominio|between|entre)( (of|de|is|es))?|[=∈⊂⊆×∪∩])[\s~]*$/i.test(
    before,
  );

class Lifter {
  private readonly lists = new OpenLists();

  constructor(
    readonly source: string,
    readonly reading: Reading,
    readonly locate: Locator,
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
      if (step.piece && step.markdown?.includes("#")) markdown += "\n\n";
      done = step.end;
    }
    return { markdown: markdown + source.slice(done), pieces };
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
          (matchAt(/(?<=[\p{L}.])~(?=\\[a-z]|[$[(\d\p{Lu}])/uy, source, at) && literal("\u00a0", at + 1))
        );
      case "{":
        return this.bracedSwitch(at);
      case "[":
        return this.bracketCitation(at);
      default:
        return literal(source[at] ?? "", at + 1);
    }
  }

  private math(at: number): Step | null {
    const span = mathAt(this.source, at);
    if (span !== "unclosed")
      return span && { end: span.end, piece: { kind: "math", tex: span.tex, display: span.display } };
    const opener = matchAt(/\\begin\{[^}]*\}|\$\$?|\\./y, this.source, at)?.[0] ?? "$";
    this.reading.report("unclosedMath", this.locate(at, opener.length), opener);
    return literal(opener, at + opener.length);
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
      : literal(run, at + run.length);
  }

  /** `{\em text}` and `{\"o}`; other braces are just braces. */
  private bracedSwitch(at: number): Step | null {
    if (this.source[at + 1] !== "\\") return null;
    const letter = letterAt(this.source, at + 1);
    if (letter && this.source[letter.end] === "}") return literal(letter.text, letter.end + 1);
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
      this.reading.find("citation", "1") && matchAt(/(?<!!)\[[1-9]\d?(?:, ?[1-9]\d?){0,50}\](?!\()/y, this.source, at);
    const match = keyed || numbered;
    if (!match || (numbered && isInterval(numbered[0], this.source.slice(Math.max(0, at - 30), at)))) return null;
    const keys = match[0]
      .slice(1, -1)
      .split(/[;,] ?/)
      .map((key) => key.replace(/^@/, ""));
    return { end: at + match[0].length, piece: { kind: "cite", keys, form: "bracketed", before: "", after: "" } };
  }

  private command(at: number): Step {
    const { source } = this;
    const name = commandAt(source, at);
    const after = at + 1 + name.length;
    const definition = definitionAt(source, at) ?? declarationAt(source, at);
    if (definition) return { end: definition.end, markdown: "" };
    const known =
      this.macroCall(at, after) ??
      commandStep(this, at, name) ??
      this.lists.step(source, at, name) ??
      structureStep(this, at, name);
    if (known) return known;
    const letter = letterAt(source, at);
    if (letter) return literal(letter.text, letter.end);
    const layout = matchAt(LAYOUT_ONLY, source, at);
    if (layout) return { end: at + layout[0].length, markdown: "" };

    if (name === "\\")
      return matchAt(/[ \t]*\n/y, source, after) ? { end: after, piece: { kind: "break" } } : literal("\\\\", after);
    if (name === "," && /\S\\,\S/.test(source.slice(at - 1, after + 1))) return literal("\u202f", after);
    // Only with an argument is it surely meant as a command: C:\temp is not.
    if (
      /^[a-z]{2}/i.test(name) &&
      name !== "end" &&
      (source[after] === "{" || this.locate(at, 0).field === "references")
    )
      this.reading.report("unknownCommand", this.locate(at, after - at), `\\${name}`);
    const escapesMarkdown = matchAt(/(?<=^|\n)\\[-+>]|(?<=\d)\\[.)]|\\[*_#$%&{}`|]/y, source, at);
    return escapesMarkdown ? literal(name, after) : literal("\\", at + 1);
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
}

export function lift(source: string, reading: Reading, locate: Locator): Lifted {
  return new Lifter(source, reading, locate).run();
}
