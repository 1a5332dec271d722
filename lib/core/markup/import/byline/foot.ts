import { BREAK, markedText, type Paragraph } from "../paragraphs";
import { namesInstitution, soundsLikeHeader, soundsLikePlace, soundsLikeRemark } from "./lexicon";
import type { BylineLine } from "./line";
import { marksIn, withMarks } from "./names";

const leadingMarks = (text: string): string[] => marksIn(/^\s*⟦[^⟦⟧]*⟧/.exec(withMarks(text))?.[0] ?? "");

function isAffiliation(text: string): boolean {
  const words = text.match(/\p{L}{4,}/gu) ?? [];
  const small = words.filter((word) => /^\p{Ll}/u.test(word)).length;
  return namesInstitution(text) && text.length < 300 && small < words.length / 3 && !soundsLikeHeader(text);
}

/** Where \author gives only names, the affiliations may be typed as the first paragraphs. */
export function takeOpeningLines(
  byline: BylineLine[],
  paragraphs: Paragraph[],
): { lines: BylineLine[]; rest: Paragraph[] } {
  const lines: BylineLine[] = [];
  if (byline.length === 0 || byline.some(({ role, text }) => role === "place" || soundsLikePlace(text)))
    return { lines, rest: paragraphs };
  let count = 0;
  for (const { markup, cells } of paragraphs) {
    if (cells || markup.length > 3000 || /^\W*#|\\(footnote|cite|begin)|!\[/.test(markup)) break;
    const texts = markup
      .split(new RegExp(String.raw`${BREAK}|\n(?=\d+\. )`))
      .map(markedText)
      .filter(Boolean);
    if (!isAffiliation(texts[0] ?? "") || !texts.every((text) => text.length < 80 || isAffiliation(text))) break;
    lines.push(...texts.map((text) => ({ text })));
    count++;
  }
  return { lines, rest: paragraphs.slice(count) };
}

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
