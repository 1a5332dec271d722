import { conferenceRoute } from "@/app/_request/route";
import { orNotFound } from "@/lib/core/errors/refusal";
import { exportBibtex, exportCrossref, exportSource } from "@/lib/features/proceedings/queries/exports";
import { fileResponse } from "@/lib/platform/files/response";

const TEXTS = new Map([
  ["book.bib", { write: exportBibtex, mediaType: "application/x-bibtex" }],
  ["crossref.xml", { write: exportCrossref, mediaType: "application/xml" }],
]);

export const GET = conferenceRoute<{ edition: string; file: string }>(async ({ scope, params: { edition, file } }) => {
  if (file === "source.zip") return fileResponse(await exportSource(scope, edition));
  const { write, mediaType } = orNotFound(TEXTS.get(file));
  return fileResponse({
    name: `${scope.conference.slug}-${file}`,
    mediaType,
    content: Buffer.from(await write(scope, edition)),
  });
});
