// The author's macros are expanded here, not by KaTeX, which counts expansions but not their size:
// \def\a#1{\a{#1#1}} would fill the memory before its limit was reached.

import { MACRO_BUDGET, MAX_FORMULA_LENGTH, RunawayMacro } from "../limits";
import { argumentAt, commandAt, groupAt, matchAt, optionAt, skipSpaces } from "./scan";

type Macro = { parameters: number; firstDefault: string | null; body: string };
export type Definition = { name: string; macro: Macro; end: number };

const MAX_EXPANSIONS_PER_FORMULA = 500;
export const DEFINERS = /\\(?:(?:new|renew|provide)command|DeclareMathOperator|def)(?![a-zA-Z])/g;

/** Reads a `\newcommand`, `\def` or `\DeclareMathOperator` whose backslash is at `at`. */
export function definitionAt(source: string, at: number): Definition | null {
  const head = matchAt(
    /\\((?:new|renew|provide)command|DeclareMathOperator|def)(\*?)\s*(?:\{\s*\\([a-zA-Z]+|\d)\s*\}|\\([a-zA-Z]+|\d))((?:#\d)*)/y,
    source,
    at,
  );
  if (!head) return null;
  const count = optionAt(source, skipSpaces(source, at + head[0].length));
  const firstDefault = count && optionAt(source, count.end);
  const body = groupAt(source, firstDefault?.end ?? count?.end ?? at + head[0].length);
  if (!body) return null;
  const macro = {
    parameters: Math.min(9, Number(count?.content) || (head[5] ?? "").length / 2),
    firstDefault: firstDefault?.content ?? null,
    body: head[1] === "DeclareMathOperator" ? `\\operatorname${head[2]}{${body.content}}` : body.content,
  };
  return { name: head[3] ?? head[4] ?? "", macro, end: body.end };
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
    if (!macro) return null;
    let end = at + 1 + name.length;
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
    this.spend(macro.body.length + 1);
    const text = macro.body.replace(
      /(\\[a-zA-Z]+)?(?<!\\)#([1-9])/g,
      (_, command: string | undefined, index: string) => {
        const value = values[Number(index) - 1] ?? "";
        this.spend(value.length);
        return `${command ? `${command} ` : ""}${value}${/\\[a-zA-Z]+$/.test(value) ? " " : ""}`;
      },
    );
    return { text, end };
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
