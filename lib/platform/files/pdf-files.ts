import type { PDFDocument, PDFObject } from "@cantoo/pdf-lib";
import { invalidField } from "@/lib/core/errors/refusal";

/** Where programs record who made a document, an included figure or a comment, and on which machine. */
const TELLTALE_KEYS = [
  "Metadata",
  "PieceInfo",
  "PTEX.FileName",
  "PTEX.InfoDict",
  "PTEX.Fullbanner",
  "AF",
  "LastModified",
];

/** A PDF that only restricts editing or printing is encrypted too, but with an empty password. */
async function open(content: Uint8Array): Promise<PDFDocument> {
  const { PDFDocument } = await import("@cantoo/pdf-lib");
  return PDFDocument.load(content, { updateMetadata: false, password: "" });
}

async function copyPages(original: PDFDocument): Promise<Uint8Array> {
  const { PDFDocument } = await import("@cantoo/pdf-lib");
  const copy = await PDFDocument.create({ updateMetadata: false });
  for (const page of await copy.copyPages(original, original.getPageIndices())) copy.addPage(page);
  return copy.save();
}

/** For Typst, which reads no encrypted file. */
export async function withoutEncryption(content: Uint8Array): Promise<Uint8Array> {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  return bytes.includes("/Encrypt") ? copyPages(await open(content)) : content;
}

/** Refuses a PDF that is damaged or needs a password, and returns its number of pages. */
export async function checkPdf(field: string, content: Uint8Array): Promise<number> {
  const pages = await open(content)
    .then((pdf) => pdf.getPageCount())
    .catch(() => 0);
  if (pages === 0) throw invalidField(field, "submissions.files.damagedPdf");
  return pages;
}

/** The pages alone, in a new document: no properties, XMP, comments, attachments or earlier revisions. */
export async function withoutMetadata(content: Uint8Array): Promise<Uint8Array> {
  const { PDFArray, PDFDict, PDFName, PDFStream } = await import("@cantoo/pdf-lib");
  const scrub = (object: PDFObject): void => {
    const dictionary = object instanceof PDFStream ? object.dict : object;
    if (dictionary instanceof PDFDict) {
      for (const key of TELLTALE_KEYS) dictionary.delete(PDFName.of(key));
      dictionary.values().forEach(scrub);
    } else if (dictionary instanceof PDFArray) dictionary.asArray().forEach(scrub);
  };
  const original = await open(content);
  for (const [, object] of original.context.enumerateIndirectObjects()) scrub(object);
  for (const page of original.getPages()) page.node.delete(PDFName.of("Annots"));
  return copyPages(original);
}
