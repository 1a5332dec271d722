// The numbers that TeX would give to list items and theorems, counted in one pass that shares no logic with the converter.

import { numeral } from "@/lib/core/markup/tex/lists";
import { groupAt } from "@/lib/core/markup/tex/scan";
import type { Numbered } from "../numbers";
import { visibleText } from "./visible";

const TOKEN =
  /\\(begin|end)\s*\{([\w*]+)\}(?:\s*\[((?:[^[\]]|\[[^[\]]*\]){0,300})\])?|\\item(?![a-zA-Z])(\s*\[)?|\\(set|addto)counter\s*\{(\w+)\}\s*\{\s*(-?\d{1,4})\s*\}/g;
const STYLES: Record<string, string> = { arabic: "1", alph: "a", Alph: "A", roman: "i", Roman: "I" };

function styleOf(option: string, depth: number): string | undefined {
  const named = /label\s*=.*?\\(arabic|[aA]lph|[rR]oman)/s.exec(option)?.[1];
  if (named || /label\s*=/.test(option)) return STYLES[named ?? ""];
  const short = option.split(",")[0] ?? "";
  if (/=|^\s*(resume|no[a-z]+|wide|)\s*$/.test(short)) return ["1", "a", "i", "A"][depth];
  return /[1aAiI]/.exec(short.replace(/\{[^{}]*\}|\\[a-zA-Z]+/g, ""))?.[0];
}

/** `source` is the whole document. Theorems that are counted by section have a note of their own. */
export function numberedIn(source: string): Numbered[] {
  const counterOf = new Map<string, string>();
  for (const [, name = "", shared, within] of source.matchAll(/\\newtheorem\{(\w+)\}(?:\[(\w+)\])?\{[^{}]*\}(\[)?/g))
    if (!within && (!shared || counterOf.has(shared))) counterOf.set(name, counterOf.get(shared ?? "") ?? name);
  const counts = new Map<string, number>();
  const lists: { style?: string; count: number; isNumbered: boolean }[] = [];
  const found: Numbered[] = [];
  let closed = 0;
  for (const match of source.matchAll(TOKEN)) {
    const [typed, side, environment = "", option = "", ownLabel, change, counter = "", value] = match;
    const after = match.index + typed.length;
    const name = environment === "restatable" ? (groupAt(source, after)?.content ?? "") : environment;
    const text = (): string =>
      visibleText(source.slice(after, after + 200).split(/\\(?:item|begin|end)\b|\n\s*\n/)[0] ?? "");
    const list = lists.at(-1);
    const changed = (count = 0): number => Number(value) + (change === "set" ? 0 : count);
    if (change && list && counter.startsWith("enum")) list.count = changed(list.count);
    else if (change) counts.set(counter, changed(counts.get(counter)));
    else if (/^(enumerate|itemize|description|compact\w+|inpara\w+|list)$/.test(name)) {
      const isNumbered = name.includes("enum");
      const style = isNumbered ? styleOf(option, lists.filter((outer) => outer.isNumbered).length) : undefined;
      const count = /\bresume\b/.test(option) ? closed : Number(/\bstart\s*=\s*(\d{1,4})/.exec(option)?.[1] ?? 1) - 1;
      if (side === "begin") lists.push({ style, count, isNumbered });
      else if (lists.pop()?.isNumbered) closed = list?.count ?? 0;
    } else if (side === "begin" && counterOf.has(name)) {
      const count = (counts.get(counterOf.get(name) ?? "") ?? 0) + 1;
      counts.set(counterOf.get(name) ?? "", count);
      found.push({ kind: "statement", numeral: String(count), text: text() });
    } else if (!side && !ownLabel && list?.style)
      found.push({ kind: "item", numeral: numeral(++list.count, list.style), text: text() });
  }
  return found;
}
