import { conferenceRoute } from "@/app/_request/route";
import { found } from "@/lib/errors/refusal";
import { fileResponse } from "@/lib/files/response";
import { exportBibtex, exportCrossref, exportSource } from "@/lib/proceedings/exports";

const TEXTS = new Map([
  ["book.bib", { write: exportBibtex, mediaType: "application/x-bibtex" }],
  ["crossref.xml", { write: exportCrossref, mediaType: "application/xml" }],
]);

export const GET = conferenceRoute<{ edition: string; file: string }>(async ({ scope, params: { edition, file } }) => {
  if (file === "source.zip") return fileResponse(await exportSource(scope, edition));
  const { write, mediaType } = found(TEXTS.get(file));
  return fileResponse({
    name: `${scope.conference.slug}-${file}`,
    mediaType,
    content: Buffer.from(await write(scope, edition)),
  });
});
