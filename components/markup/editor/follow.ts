/** A place in the editor's text, and how far down the editor's window it shows, from 0 to 1. */
export type Spot = { text: string; offset: number; height: number };

const BLOCKS = ".prose :is(p, h2, h3, h4, li, figcaption, tr, pre)";
const MAX_LINES_BACK = 40;

/** A few plain words of a line, which the preview shows as they are typed. */
const probeOf = (line: string): string | undefined =>
  /\p{L}[\p{L}\p{N} ,]{10,40}\p{L}|^#+ \p{L}{4,}/u
    .exec(line.replace(/\$[^$]*\$|\\[a-zA-Z]+(\{[^{} ]*\})?|!\[[^\]]*\]/g, "|"))?.[0]
    .replace(/^#+ /, "");

/** Scrolls a preview so that the passage at `spot` is about as far down as it is in the editor. */
export function scrollAlong(sheet: HTMLElement, { text, offset, height }: Spot): void {
  const { scrollHeight, clientHeight } = sheet;
  if (scrollHeight <= clientHeight) return;
  const estimate = (offset / Math.max(1, text.length)) * scrollHeight;
  const top = (element: Element): number =>
    element.getBoundingClientRect().top - sheet.getBoundingClientRect().top + sheet.scrollTop;
  const blocks = [...sheet.querySelectorAll(BLOCKS)];
  const lines = text.slice(0, `${text}\n`.indexOf("\n", offset)).split("\n").slice(-MAX_LINES_BACK).reverse();
  let position = estimate;
  for (const [back, line] of lines.entries()) {
    const probe = probeOf(line);
    const matches = probe ? blocks.filter((block) => block.textContent?.includes(probe)) : [];
    const [nearest] = matches.sort((a, b) => Math.abs(top(a) - estimate) - Math.abs(top(b) - estimate));
    if (!nearest) continue;
    const share = back > 0 ? 1 : (offset - text.lastIndexOf("\n", offset - 1)) / (line.length + 1);
    position = top(nearest) + nearest.getBoundingClientRect().height * share;
    break;
  }
  sheet.scrollTop = offset === 0 ? 0 : position - clientHeight * height;
}
