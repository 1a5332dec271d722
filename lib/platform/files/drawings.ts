// Vector figures. Typst draws each afresh, so what is stored holds shapes and pictures only: no script, link, font or metadata.

import type { FileContent } from "@/lib/core/bytes/file-content";
import { invalidField, Refusal } from "@/lib/core/errors/refusal";
import { asVersion17 } from "@/lib/platform/pdf/foreign";
import { type Pdf, typeset } from "@/lib/platform/pdf/typeset";
import { checkPdf, withoutEncryption } from "./pdf-files";

export const DRAWING_TYPES = ["pdf", "svg"];
export const SVG = "image/svg+xml";
const PATIENCE_MS = 20_000;
const MAX_MEGABYTES = 20;

function draw(content: Uint8Array, format: "pdf" | "svg"): Promise<Pdf> {
  // The fonts stand in for those that an SVG file names.
  const main = `#set page(width: auto, height: auto, margin: 0pt, fill: none)
#set text(font: ("Source Sans 3", "Libertinus Serif", "New Computer Modern Math"))
#image("figure", format: "${format}")`;
  return typeset(
    { "main.typ": main, figure: content },
    { picture: format === "pdf", untagged: true, timeoutMs: PATIENCE_MS },
  );
}

/** A checked PDF of one page, or an SVG file, as SVG that both a page and the book can show. */
export async function redrawDrawing(field: string, file: FileContent): Promise<FileContent> {
  // Typst would leave out text that is written as HTML, unless a <switch> offers the same as SVG.
  const markup = file.mediaType === SVG ? new TextDecoder().decode(file.content) : "";
  if (markup.includes("<foreignObject") && !markup.includes("<switch"))
    throw invalidField(field, "submissions.files.damagedDrawing");
  try {
    if (file.mediaType !== SVG && (await checkPdf(field, file.content)) > 1)
      throw invalidField(field, "submissions.files.severalPages");
    const pdf =
      file.mediaType === SVG ? (await draw(file.content, "svg")).content : await withoutEncryption(file.content);
    const { svg = "" } = await draw(asVersion17(pdf), "pdf");
    // Typst wraps the page in a picture of its own, within which no reader would load a further one.
    const inner = Buffer.from(/href="data:image\/svg\+xml;base64,([^"]+)"/.exec(svg)?.[1] ?? "", "base64").toString();
    const content = Buffer.from(inner.replace(/ width="([\d.]+)" height="([\d.]+)"/, ' width="$1pt" height="$2pt"'));
    if (content.length === 0) throw new Error("Typst drew nothing");
    if (content.length > MAX_MEGABYTES * 2 ** 20) throw invalidField(field, "submissions.files.tooDetailed");
    return { name: file.name.replace(/\.\w+$/, ".svg"), mediaType: SVG, content };
  } catch (error) {
    throw error instanceof Refusal ? error : invalidField(field, "submissions.files.damagedDrawing");
  }
}
