// The author's macros are expanded here, not by KaTeX, which counts expansions but not their size:
// \def\a#1{\a{#1#1}} would fill the memory before its limit was reached.

import { MACRO_BUDGET, MAX_FORMULA_LENGTH, RunawayMacro } from "../limits";
import { argumentAt, commandAt, groupAt, matchAt, optionAt, skipSpaces } from "./scan";

export type Macro = {
  parameters: number;
  firstDefault: string | null;
  body: string;
  takesStar?: boolean;
  isFinal?: boolean;
};
export type Definition = { name: string; macro: Macro; end: number };

const MAX_EXPANSIONS_PER_FORMULA = 500;
const DEFINER =
  "(?:new|renew|provide)command|DeclareRobustCommand|DeclareMathOperator|DeclarePairedDelimiter|(?:New|Renew|Declare)DocumentCommand|[gex]?def";
export const DEFINERS = new RegExp(`\\\\(?:${DEFINER})(?![a-zA-Z])`, "g");
const HEAD = new RegExp(
  `\\\\(${DEFINER})(?![a-zA-Z])(\\*?)\\s*(?:\\{\\s*\\\\([a-zA-Z@]+|[^\\s{}])\\s*\\}|\\\\([a-zA-Z@]+|[^\\s{}]))\\s*((?:#\\d)*)`,
  "y",
);

/** Reads a `\newcommand`, a `\def` or the like whose backslash is at `at`. */
export function definitionAt(source: string, at: number): Definition | null {
  const head = matchAt(HEAD, source, at);
  if (!head) return null;
  const [opener, definer = "", star, braced, bare, numbered = ""] = head;
  const name = braced ?? bare ?? "";
  const count = optionAt(source, skipSpaces(source, at + opener.length));
  const firstDefault = count && optionAt(source, skipSpaces(source, count.end));
  const from = firstDefault?.end ?? count?.end ?? at + opener.length;
  const body = definer.endsWith("def") ? groupAt(source, from) : argumentAt(source, from);
  if (!body) return null;
  if (definer === "DeclarePairedDelimiter" || definer.endsWith("DocumentCommand")) {
    const second = argumentAt(source, body.end);
    const [, optional, mandatory] = /^\s*(?:O\{([^{}]*)\})?([m\s]*)$/.exec(body.content) ?? [];
    const parameters = (mandatory?.match(/m/g)?.length ?? 0) + (optional === undefined ? 0 : 1);
    if (!second || (definer.endsWith("DocumentCommand") && mandatory === undefined)) return null;
    const macro = definer.endsWith("DocumentCommand")
      ? { parameters, firstDefault: optional ?? null, body: second.content }
      : { parameters: 2, firstDefault: "", body: `\\left${body.content} #2\\right${second.content} `, takesStar: true };
    return { name, macro, end: second.end };
  }
  const macro = {
    parameters: Math.min(9, Number(count?.content) || numbered.length / 2),
    firstDefault: firstDefault?.content ?? null,
    body: definer === "DeclareMathOperator" ? `\\operatorname${star}{${body.content}}` : body.content,
  };
  return { name, macro, end: body.end };
}

/** What a macro stands for, one level deep. Its name ends at `from`, and `spend` is told how much text is made. */
export function applyMacro(
  macro: Macro,
  source: string,
  from: number,
  spend: (characters: number) => void,
): { text: string; end: number } {
  let end = macro.takesStar && source[from] === "*" ? from + 1 : from;
  const values: string[] = [];
  if (macro.firstDefault !== null) {
    const option = optionAt(source, end);
    values.push(option?.content ?? macro.firstDefault);
    end = option?.end ?? end;
  }
  while (values.length < macro.parameters) {
    const argument = argumentAt(source, end);
    values.push(argument?.content ?? "");
    end = argument?.end ?? end;
  }
  spend(macro.body.length + 1);
  const text = macro.body.replace(
    /##|(\\[a-zA-Z]+)?(?<!\\)#([1-9])/g,
    (_, command: string | undefined, index: string | undefined) => {
      if (!index) return "#";
      const value = values[Number(index) - 1] ?? "";
      spend(value.length);
      return `${command ? `${command} ` : ""}${value}${/\\[a-zA-Z]+$/.test(value.slice(-40)) ? " " : ""}`;
    },
  );
  return { text, end };
}

/** A definition holds throughout its document, wherever it stands. */
export class Macros {
  private readonly known = new Map<string, Macro>();
  private budget = MACRO_BUDGET;

  constructor(source = "") {
    let done = 0;
    for (const match of source.matchAll(DEFINERS)) {
      const definition = match.index >= done ? definitionAt(source, match.index) : null;
      if (!definition) continue;
      this.known.set(definition.name, definition.macro);
      done = definition.end;
    }
  }

  /** What the macro call whose backslash is at `at` stands for, one level deep. */
  callAt(source: string, at: number): { text: string; end: number } | null {
    const name = commandAt(source, at);
    const macro = this.known.get(name);
    return macro ? applyMacro(macro, source, at + 1 + name.length, (characters) => this.spend(characters)) : null;
  }

  names(): string[] {
    return [...this.known.keys()];
  }

  /** A formula with every macro replaced and every definition removed. */
  expand(formula: string): string {
    let tex = formula;
    let expansions = 0;
    for (let at = tex.indexOf("\\"); at >= 0; at = tex.indexOf("\\", at)) {
      const definition = definitionAt(tex, at);
      const call = definition ? { text: "", end: definition.end } : this.callAt(tex, at);
      if (!call) {
        at += 2;
        continue;
      }
      // The spaces keep a neighbouring letter from joining a command's name.
      const before = /[a-zA-Z]/.test(tex[at - 1] ?? "") && /^[a-zA-Z]/.test(call.text) ? " " : "";
      tex = `${tex.slice(0, at)}${before}${call.text}${/[a-zA-Z]$/.test(call.text) ? " " : ""}${tex.slice(call.end)}`;
      if (++expansions > MAX_EXPANSIONS_PER_FORMULA || tex.length > MAX_FORMULA_LENGTH) throw new RunawayMacro();
    }
    return tex;
  }

  private spend(characters: number): void {
    this.budget -= characters;
    if (this.budget < 0) throw new RunawayMacro();
  }
}
