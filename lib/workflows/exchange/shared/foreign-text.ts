// Titles and abstracts that were written for another system, as our markup. Formulas are kept in every case.

import { convertPastedHtml } from "@/lib/core/markup/import/pasted-html";
import { mathAt } from "@/lib/core/markup/tex/delimiters";

/** Whether the other system reads Markdown. */
export type Notation = "plain" | "markdown";

const TAGS = "p|div|span|a|b|i|u|em|strong|ul|ol|li|sub|sup|h[1-6]|table|blockquote|font|code|pre";
const HTML = new RegExp(`</(${TAGS})>|<br ?/?>|^<p>`, "i");
/** Any other "<" is a sign of the text's own, as in "p <0.05" or "List<T>". */
const OWN_SIGN = new RegExp(
  `<(?!/?(${TAGS}|br|hr|img|tr|td|th|tbody|thead|s|strike|del|style|script|o:p)[\\s/>]|!--)`,
  "gi",
);
const ENTITY = /&(?:[a-zA-Z]{2,8}|#\d{2,6}|#x[\da-fA-F]{2,5});/g;
const MOST_TAGS = 2000;

const decodeEntities = (text: string): string =>
  text.replace(ENTITY, (entity) => convertPastedHtml(`(${entity})`).markup.slice(1, -1));

/** Runs `convert` on the text with its formulas and code set aside. */
function besideFormulas(
  text: string,
  convert: (text: string) => string,
  convertFormula = (tex: string) => tex,
): string {
  const aside: string[] = [];
  let [rest, done] = ["", 0];
  for (const { index, 0: found } of text.matchAll(
    /```[\s\S]{0,5000}?```|`[^`\n]{1,200}`|\\.|\$|https?:[^\s<>"]+(?=\s|$)/g,
  )) {
    if (index < done) continue;
    const span = mathAt(text, index);
    const isFormula = span && span !== "unclosed" && !HTML.test(span.tex);
    if (!isFormula && !/^(`|http|\\[*_])/.test(found)) continue;
    const end = isFormula ? span.end : index + found.length;
    rest += `${text.slice(done, index)}\ue002${aside.push(convertFormula(text.slice(index, end))) - 1}\ue003`;
    done = end;
  }
  return convert(rest + text.slice(done)).replace(/\ue002(\d+)\ue003/g, (mark, at) => aside[Number(at)] ?? mark);
}

/** A mark that stands alone means nothing anyway, and is left as it is. */
function escapePairs(text: string, marks: RegExp): string {
  return (text.match(marks)?.length ?? 0) > 1 ? text.replace(marks, "\\$&") : text;
}

function escapeMarks(text: string, notation: Notation): string {
  if (notation === "markdown")
    return (text.match(/\*/g)?.length ?? 0) > 1 ? text.replace(/(?<=[\p{L}\p{N}])\*(?=[\p{L}\p{N}])/gu, "\\*") : text;
  const stars = /(?<!^ *)\*|\*(?! )/gm;
  const underscores = /(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu;
  return escapePairs(escapePairs(text, stars), underscores).replace(/^( *)(#+ |>)/gm, "$1\\$2");
}

function fromHtml(html: string): string {
  // Text with a few tags in it still parts its paragraphs by empty lines.
  const hasBlocks = /<(p|div)[\s>]/i.test(html);
  const signed = html.replace(OWN_SIGN, "&lt;");
  return convertPastedHtml(hasBlocks ? signed : `<p>${signed.replace(/\n\s*\n/g, "</p><p>")}</p>`).markup;
}

/** HTML becomes formatting. In other text, only what would be mistaken for formatting is escaped. */
export function asMarkup(text: string, notation: Notation): string {
  if (text.length > 200_000) return text;
  if (HTML.test(text.replace(/`[^`]*`/g, "")) && (text.match(/</g)?.length ?? 0) < MOST_TAGS)
    return besideFormulas(text, fromHtml, decodeEntities);
  return besideFormulas(text, (rest) => escapeMarks(decodeEntities(rest), notation));
}
