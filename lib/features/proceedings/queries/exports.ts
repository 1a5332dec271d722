// What an edition gives besides its PDF.

import type { FileContent } from "@/lib/core/bytes/file-content";
import { orNotFound } from "@/lib/core/errors/refusal";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { loadFile } from "@/lib/platform/files/store";
import { withFonts } from "../internal/book/source-archive";
import { crossrefXml, requireDepositor } from "../internal/crossref";
import { mayEditBook } from "../policy";
import type { Catalogue } from "../schema/catalogue";
import { catalogueBibtex } from "./bibtex";
import { buildBook } from "./book/build";
import { publishedCatalogue, readCatalogue } from "./catalogue";
import { getEditionFile } from "./editions";
import { getBookSettings } from "./settings";

/** Without an id, the published edition's; and if there is none, that of the book as it would be set now. */
async function catalogueOf(scope: Scope, id?: string): Promise<Catalogue> {
  assertAllowed(mayEditBook(scope));
  if (id !== undefined) return orNotFound(await readCatalogue({ id, conferenceId: scope.conference.id }));
  return (await publishedCatalogue(scope)) ?? buildBook(scope);
}

export async function exportBibtex(scope: Scope, editionId?: string): Promise<string> {
  return catalogueBibtex(scope.conference, await catalogueOf(scope, editionId));
}

export async function exportCrossref(scope: Scope, editionId?: string): Promise<string> {
  const settings = await getBookSettings(scope);
  if (editionId === undefined) requireDepositor(settings);
  return crossrefXml(scope.conference, settings, await catalogueOf(scope, editionId));
}

export async function exportSource(scope: Scope, editionId: string): Promise<FileContent> {
  const file = await loadFile(await getEditionFile(scope, editionId, "source"));
  return { ...file, content: withFonts(file.content) };
}
