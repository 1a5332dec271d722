import { parseDocument } from "@/lib/core/markup/parse";
import { blocksText } from "@/lib/core/markup/plain";
import { shortened } from "@/lib/core/text/shorten";

/** The opening of a text, without markup, for search results and link previews. */
export function summaryOf(text: string): string {
  const paragraphs = parseDocument(text.slice(0, 1500)).blocks.filter(({ type }) => type === "paragraph");
  return shortened(blocksText(paragraphs).replace(/\s+/g, " "), 280);
}
