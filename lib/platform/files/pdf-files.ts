import { PDFArray, PDFDict, PDFDocument, PDFName, type PDFObject, PDFStream } from "@cantoo/pdf-lib";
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
].map((key) => PDFName.of(key));

/** A PDF that only restricts editing or printing is encrypted too, but with an empty password. */
const open = (content: Uint8Array): Promise<PDFDocument> =>
  PDFDocument.load(content, { updateMetadata: false, password: "" });

async function copyPages(original: PDFDocument): Promise<Uint8Array> {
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

function scrub(object: PDFObject): void {
  const dictionary = object instanceof PDFStream ? object.dict : object;
  if (dictionary instanceof PDFDict) {
    for (const key of TELLTALE_KEYS) dictionary.delete(key);
    dictionary.values().forEach(scrub);
  } else if (dictionary instanceof PDFArray) dictionary.asArray().forEach(scrub);
}

/** The pages alone, in a new document: no properties, XMP, comments, attachments or earlier revisions. */
export async function withoutMetadata(content: Uint8Array): Promise<Uint8Array> {
  const original = await open(content);
  for (const [, object] of original.context.enumerateIndirectObjects()) scrub(object);
  for (const page of original.getPages()) page.node.delete(PDFName.of("Annots"));
  return copyPages(original);
}
