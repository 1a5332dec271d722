import type { Inline } from "./tree";

type Text = Extract<Inline, { type: "text" }>;

/** Code, formulas and addresses each stand as one letter. */
function partsOf(inlines: Inline[]): (Text | string)[] {
  return inlines.flatMap((inline) => {
    if (inline.type === "text") return inline;
    if (inline.type === "footnote") curlQuotes(inline.children);
    const isAddress =
      inline.type === "link" && inline.children[0]?.type === "text" && inline.children[0].text === inline.url;
    if (inline.type === "styled" || (inline.type === "link" && !isAddress)) return partsOf(inline.children);
    return inline.type === "break" ? " " : "x";
  });
}

const OPENS = String.raw`(?<=(?:^|[\s—–])[([“]?)`;
const DOUBLE = new RegExp(`${OPENS}"(?=\\S)([^"]{1,2000}?)(?<=\\S)"(?![\\p{L}\\p{N}])`, "gu");
const SINGLE = new RegExp(
  `${OPENS}'(?=[\\p{L}\\p{N}])((?:[^']|(?<=\\p{L})'(?=\\p{L})){1,500}?)(?<=\\S)'(?![\\p{L}\\p{N}])`,
  "gu",
);

/** Makes paired quotation marks and apostrophes curly, in place. Lone marks, as in 5' or f(x)", stay as typed. */
export function curlQuotes(inlines: Inline[]): void {
  const parts = partsOf(inlines);
  const typed = parts.map((part) => (typeof part === "string" ? part : part.text)).join("");
  if (!/["']/.test(typed)) return;
  const curled = typed
    .replace(DOUBLE, "“$1”")
    .replace(SINGLE, "‘$1’")
    .replace(/(?<=\p{L})'(?=\p{L})|(?<=\p{L}s)'(?=\s)/gu, "’");
  let at = 0;
  for (const part of parts) {
    if (typeof part === "string") at += part.length;
    else {
      part.text = curled.slice(at, at + part.text.length);
      at += part.text.length;
    }
  }
}
