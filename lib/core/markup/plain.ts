import { formulaText } from "./math/formula";
import type { Block, Inline } from "./tree";

/** `math` says what stands for a formula. */
export function inlineText(inlines: Inline[], math?: string): string {
  const text = (inline: Inline): string => {
    if ("children" in inline) return inlineText(inline.children, math);
    if (inline.type === "math") return math ?? formulaText(inline.formula.mathml);
    return inline.type === "break" ? " " : inline.type === "broken" ? inline.source : inline.text;
  };
  return inlines.map(text).join("");
}

export function blocksText(blocks: Block[], math?: string): string {
  const text = (block: Block): string => {
    switch (block.type) {
      case "paragraph":
      case "heading":
        return inlineText(block.children, math);
      case "list":
        return blocksText(block.items.flat(), math);
      case "quote":
        return blocksText(block.children, math);
      case "listing":
        return block.text;
      case "equation":
        return math ?? block.rows.map((row) => row.cells.map((cell) => formulaText(cell.mathml)).join("")).join("\n");
      case "table":
        return [block.caption?.children ?? [], ...block.rows.flat()].map((cell) => inlineText(cell, math)).join(" ");
      case "figure":
        return inlineText(block.caption?.children ?? [], math);
      case "rule":
        return "";
    }
  };
  return blocks.map(text).join("\n");
}

/** A formula counts as one word, and so does each Chinese or Japanese character. */
export function countWords(blocks: Block[]): number {
  const spaced = blocksText(blocks, "x").replace(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/gu, " $& ");
  return spaced.split(/\s+/).filter((word) => /[\p{L}\p{N}]/u.test(word)).length;
}
