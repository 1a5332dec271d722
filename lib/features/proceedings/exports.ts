// What an edition gives besides its PDF.

import type { FileContent } from "@/lib/core/bytes/file-content";
import { found } from "@/lib/core/errors/refusal";
import type { Scope } from "@/lib/platform/access/scope";
import { demand } from "@/lib/platform/access/verdict";
import { catalogueBibtex } from "./bibtex";
import { buildBook } from "./book/build";
import { withFonts } from "./book/source-archive";
import { type Catalogue, publishedCatalogue, readCatalogue } from "./catalogue";
import { crossrefXml, demandDepositor } from "./crossref";
import { getEditionFile } from "./editions";
import { mayEditBook } from "./policy";
import { getBookSettings } from "./settings";

/** Without an id, the published edition's; and if there is none, that of the book as it would be set now. */
async function catalogueOf(scope: Scope, id?: string): Promise<Catalogue> {
  demand(mayEditBook(scope));
  if (id !== undefined) return found(await readCatalogue({ id, conferenceId: scope.conference.id }));
  return (await publishedCatalogue(scope)) ?? buildBook(scope);
}

export async function exportBibtex(scope: Scope, editionId?: string): Promise<string> {
  return catalogueBibtex(scope.conference, await catalogueOf(scope, editionId));
}

export async function exportCrossref(scope: Scope, editionId?: string): Promise<string> {
  const settings = await getBookSettings(scope);
  if (editionId === undefined) demandDepositor(settings);
  return crossrefXml(scope.conference, settings, await catalogueOf(scope, editionId));
}

export async function exportSource(scope: Scope, editionId: string): Promise<FileContent> {
  const file = await getEditionFile(scope, editionId, "source");
  return { ...file, content: withFonts(file.content) };
}
