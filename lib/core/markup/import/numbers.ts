// Checks the numbers that a source only implies: those of list items and of theorems.

import { inlineText } from "../plain";
import type { Block } from "../tree";
import { runsOf } from "../walk";
import { tokensOf } from "./conservation";
import type { Notes } from "./manuscript";

/** What the source numbers, with its numeral (such as "iv") and the text that it begins with. */
export type Numbered = { kind: "item" | "statement"; numeral: string; text: string };

const KEY_WORDS = 4;
const keyOf = ({ kind, text }: Numbered): string => [kind, ...tokensOf(text).slice(0, KEY_WORDS)].join(" ");
const startOf = (blocks: Block[]): string => inlineText([...runsOf(blocks.slice(0, 1))][0] ?? []);

/** Here `numeral` is the whole label, as it is shown. */
function shownIn(blocks: Block[]): Numbered[] {
  return blocks.flatMap((block): Numbered[] => {
    if (block.type === "quote") return shownIn(block.children);
    if (block.type === "statement")
      return [
        { kind: "statement", numeral: inlineText(block.head), text: startOf(block.children) },
        ...shownIn(block.children),
      ];
    if (block.type !== "list") return [];
    return block.items.flatMap((item, at) => {
      const own = block.labels?.[at];
      const numeral = own ? inlineText(own) : block.start === null ? "•" : `${block.start + at}.`;
      return [{ kind: "item" as const, numeral, text: startOf(item) }, ...shownIn(item)];
    });
  });
}

/** Notes each passage that shows another number than the source gives it. Passages are matched by their first words. */
export function noteChangedNumbers(expected: Numbered[], blocks: Block[], notes: Notes): void {
  const shown = new Map<string, string[]>();
  for (const one of shownIn(blocks)) shown.set(keyOf(one), [...(shown.get(keyOf(one)) ?? []), one.numeral]);
  const changed = expected.flatMap((one) => {
    const labels = tokensOf(one.text).length > 0 ? (shown.get(keyOf(one)) ?? []) : [];
    const isRight = (label: string): boolean =>
      /\d/.test(one.numeral)
        ? label.match(/\d+/g)?.at(-1) === one.numeral
        : new RegExp(`${one.numeral}\\P{L}*$`, "u").test(label);
    if (labels.length === 0 || labels.some(isRight)) return [];
    return `“${one.text.trim().split(/\s+/, KEY_WORDS).join(" ")}”: ${one.numeral} → ${labels[0]}`;
  });
  if (changed.length > 0) notes.add("numbering", changed.slice(0, 10).join("; "));
}
