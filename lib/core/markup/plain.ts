import { formulaText, scriptText } from "./math/text";
import type { Block, Inline } from "./tree";
import { runsOf } from "./walk";

/** `math` says what stands for a formula. */
export function inlineText(inlines: Inline[], math?: string): string {
  const text = (inline: Inline): string => {
    if (inline.type === "math") return math ?? formulaText(inline.formula.mathml);
    if (!("children" in inline))
      return inline.type === "break" ? " " : inline.type === "broken" ? inline.source : inline.text;
    const inner = inlineText(inline.children, math);
    if (inline.type === "footnote") return ` (${inner})`;
    const mark =
      inline.type === "styled" && (inline.style === "superscript" ? "^" : inline.style === "subscript" && "_");
    // An ordinal's ending reads best on the line.
    return mark && !/^(st|nd|rd|th)$/.test(inner) ? scriptText(mark, inner) : inner;
  };
  return inlines.map(text).join("");
}

export function blocksText(blocks: Block[], math?: string): string {
  const text = (block: Block): string => {
    if (block.type === "equation" && math !== undefined)
      return [math, ...block.rows.map(({ before }) => inlineText(before ?? [], math))].join(" ").trim() || math;
    return runsOf([block])
      .map((run) => inlineText(run, math))
      .join(block.type === "table" ? " " : "\n");
  };
  return blocks.map(text).join("\n");
}

/** A formula counts as one word, and so does each Chinese or Japanese character. */
export function countWords(blocks: Block[]): number {
  const spaced = blocksText(blocks, "x").replace(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/gu, " $& ");
  return spaced.split(/\s+/).filter((word) => /[\p{L}\p{N}]/u.test(word)).length;
}
