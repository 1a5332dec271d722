import { markedText, type Paragraph } from "../paragraphs";
import { soundsLikePlace, soundsLikeRemark } from "./lexicon";
import type { BylineLine } from "./lines";
import { marksIn, withMarks } from "./names";

const leadingMarks = (text: string): string[] => marksIn(/^\s*⟦[^⟦⟧]*⟧/.exec(withMarks(text))?.[0] ?? "");

/** Some templates put the affiliations at the foot of the page, where only the authors' marks lead to them. */
export function takeFootLines(
  byline: BylineLine[],
  paragraphs: Paragraph[],
): { lines: BylineLine[]; rest: Paragraph[] } {
  const wanted = new Set(byline.flatMap(({ text }) => marksIn(withMarks(text))));
  for (const { text, marks = [] } of byline) for (const mark of [...leadingMarks(text), ...marks]) wanted.delete(mark);
  const lines: BylineLine[] = [];
  const rest = paragraphs.filter(({ markup, cells }) => {
    if (wanted.size === 0 || cells || markup.length > 600 || !/superscript|\^|[*†‡¹²³]/.test(markup.slice(0, 40)))
      return true;
    const text = markedText(markup);
    const isFoot =
      leadingMarks(text).some((mark) => wanted.has(mark)) &&
      (soundsLikePlace(text) || soundsLikeRemark(text) || text.includes("@"));
    if (isFoot) lines.push({ text });
    return !isFoot;
  });
  return { lines, rest };
}
