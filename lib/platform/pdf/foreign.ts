// Typst places the pages of another PDF as pictures, text and fonts included, but drops their links.
import type * as PdfLib from "@cantoo/pdf-lib";

/** In points from the page's top left corner. */
type Area = { x: number; y: number; width: number; height: number };
export type ForeignLink = Area & ({ url: string } | { pagesOn: number; top: number });
export type ForeignPage = { page: number; width: number; height: number; links: ForeignLink[] };

function linksOf(library: typeof PdfLib, page: PdfLib.PDFPage, index: number, pages: PdfLib.PDFPage[]): ForeignLink[] {
  const { PDFArray, PDFDict, PDFHexString, PDFName, PDFNumber, PDFString } = library;
  const name = PDFName.of;
  const crop = page.getCropBox();
  return (page.node.Annots()?.asArray() ?? []).flatMap((reference): ForeignLink[] => {
    const link = page.doc.context.lookup(reference);
    const rect = link instanceof PDFDict && link.lookup(name("Rect"));
    if (!(link instanceof PDFDict && rect instanceof PDFArray)) return [];
    const { x, y, width, height } = rect.asRectangle();
    const top = crop.y + crop.height - Math.max(y, y + height);
    const area = { x: Math.min(x, x + width) - crop.x, y: top, width: Math.abs(width), height: Math.abs(height) };
    const action = link.lookupMaybe(name("A"), PDFDict);
    const address = action?.lookup(name("URI"));
    if (address instanceof PDFString || address instanceof PDFHexString)
      return /^(https?|mailto):/i.test(address.decodeText()) ? [{ ...area, url: address.decodeText() }] : [];
    const target = link.lookup(name("Dest")) ?? action?.lookup(name("D"));
    if (!(target instanceof PDFArray)) return [];
    const [to, level] = [pages.findIndex(({ ref }) => ref === target.get(0)), target.lookup(3)];
    const down = level instanceof PDFNumber ? Math.max(0, crop.height - level.asNumber()) : 0;
    return to < 0 ? [] : [{ ...area, pagesOn: to - index, top: down }];
  });
}

/** Throws for a file that cannot be read. */
export async function foreignPages(content: Uint8Array): Promise<ForeignPage[]> {
  const library = await import("@cantoo/pdf-lib");
  const pages = (await library.PDFDocument.load(content, { updateMetadata: false, parseSpeed: Infinity })).getPages();
  return pages.map((page, index) => {
    const { width, height } = page.getCropBox();
    const turn = page.getRotation().angle;
    const size = turn % 180 === 0 ? { width, height } : { width: height, height: width };
    return { page: index + 1, ...size, links: turn % 360 === 0 ? linksOf(library, page, index, pages) : [] };
  });
}

/** Typst refuses a file of a later version than it writes, though pages are drawn alike in both. */
export function asVersion17(content: Uint8Array): Uint8Array {
  const at = Buffer.from(content.subarray(0, 1024)).indexOf("%PDF-2.");
  if (at < 0) return content;
  const copy = Buffer.from(content);
  copy.write("%PDF-1.7", at, "latin1");
  return copy;
}
