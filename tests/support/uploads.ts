import { PDFDocument, PDFName, PDFString } from "@cantoo/pdf-lib";
import sharp from "sharp";

export const picture = (exif = {}) =>
  sharp({ create: { width: 300, height: 200, channels: 3, background: "#48a" } })
    .withExif({ IFD0: exif })
    .jpeg()
    .toBuffer();

/** A PDF that names its author in every place that programs do. */
export async function signedPdf(name: string) {
  const pdf = await PDFDocument.create();
  pdf.setAuthor(name);
  const page = pdf.addPage();
  const { context } = pdf;
  const xmp = context.register(context.stream(`<dc:creator>${name}</dc:creator>`));
  for (const holder of [pdf.catalog, page.node]) holder.set(PDFName.of("Metadata"), xmp);
  page.node.addAnnot(context.register(context.obj({ Subtype: "Text", T: PDFString.of(name) })));
  page.node.setXObject(
    PDFName.of("Fig"),
    context.register(context.stream("", { "PTEX.FileName": PDFString.of(`${name}/plot.pdf`) })),
  );
  return pdf.save();
}

/** Pages with a word on each. With either password, the file is encrypted. */
export async function drawnPdf({ pages = 1, ...passwords } = {}) {
  const pdf = await PDFDocument.create();
  for (let page = 0; page < pages; page++) pdf.addPage([200, 100]).drawText("Pebbles", { x: 20, y: 40 });
  if (Object.keys(passwords).length > 0)
    pdf.encrypt({ ownerPassword: "x", ...passwords, permissions: { modifying: false } });
  return pdf.save();
}
