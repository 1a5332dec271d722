// An abstract by itself, set as the book sets it.

import { z } from "zod";
import type { FileContent } from "@/lib/core/bytes/file-content";
import { parseInput } from "@/lib/core/errors/parse";
import { notPossible, orNotFound } from "@/lib/core/errors/refusal";
import { fullName } from "@/lib/core/text/names";
import { type DayView, getPublicProgramme } from "@/lib/features/programme/queries/views";
import { visibleSubmissions } from "@/lib/features/submissions/policy/submissions";
import { contentSchema } from "@/lib/features/submissions/schema/content";
import { asAbstractRow } from "@/lib/features/submissions/schema/content-row";
import { submissionNumber } from "@/lib/features/submissions/schema/status";
import { assertAllowed, isSignedIn } from "@/lib/platform/access/permission";
import { acceptedSubmissions, publicSubmissions } from "@/lib/platform/access/publication";
import type { Scope } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import type { ZipEntry } from "@/lib/platform/files/zip";
import { typesetOnce } from "@/lib/platform/pdf/cache";
import { type Pdf, typeset } from "@/lib/platform/pdf/typeset";
import { type AbstractSource, abstractSource } from "../internal/book/abstracts";
import { loadEditorsDays, type PrintedRow, picturesOf, printedSelect } from "../internal/book/content";
import { type Fallback, withFallbacks } from "../internal/book/fallback";
import { type BookStyle, bookProject, titleOf, wordsOf } from "../internal/book/project";
import { loadFiles } from "../internal/pictures";
import { readBookSettings } from "../internal/settings";
import { mayEditBook } from "../policy";
import { doiOf, pageRange } from "../schema/catalogue";
import { slotsOf } from "../schema/slots";
import { publishedCatalogue } from "./catalogue";

const PATIENCE_MS = 20_000;

/** `faultyLines` are those of the formulas that could not be typeset. */
export type AbstractPreview = Pdf & { isAsTyped: boolean; faultyLines: number[] };

/** The pages that this text, saved or not, would have in the book. */
export async function previewAbstract(scope: Scope, input: unknown): Promise<AbstractPreview> {
  assertAllowed(isSignedIn(scope.actor));
  const { content } = parseInput(z.object({ content: contentSchema }), input);
  const typed = asAbstractRow(content, 1);
  const [settings, allowed] = await Promise.all([
    readBookSettings(scope.conference.id),
    db().submissionFile.findMany({
      where: {
        fileId: { in: typed.files.map(({ fileId }) => fileId) },
        purpose: "figure",
        submission: visibleSubmissions(scope),
      },
    }),
  ]);
  const row: PrintedRow = {
    ...typed,
    track: null,
    files: typed.files.filter(({ fileId }) => allowed.some((file) => file.fileId === fileId)),
    authors: typed.authors.map((author, index) => ({
      ...author,
      person: {
        ...author.person,
        email: content.authors[index]?.email.trim() || null,
        orcid: null,
        speakerProfile: null,
      },
    })),
  };
  const style = { conference: scope.conference, settings };
  const files = await loadFiles(picturesOf(row));
  const signal = AbortSignal.timeout(PATIENCE_MS);
  const print = async ({ code, problems }: AbstractSource, { asTyped }: Fallback): Promise<AbstractPreview> => {
    const pdf = await typeset(bookProject(style, `#show: main-matter\n${code}`, files), { signal, picture: true });
    const faults = problems.filter((problem) => problem.code === "formulaFault");
    return { ...pdf, isAsTyped: asTyped === true, faultyLines: [...new Set(faults.map(({ line }) => line))] };
  };
  return withFallbacks((fallback) => abstractSource(row, style, fallback), print, signal).catch((error: unknown) => {
    throw notPossible("submissions.book.failed", { cause: error instanceof Error ? error.message : "" });
  });
}

/** Offprints show today's text, as the site does, with the published book's page numbers and without addresses. */
async function offprinter(scope: Scope, days: DayView[]): Promise<(row: PrintedRow) => Promise<FileContent>> {
  const { conference } = scope;
  const style: BookStyle = {
    conference,
    settings: { ...(await readBookSettings(conference.id)), printAddresses: false },
  };
  const { locale, t } = wordsOf(style);
  const slots = slotsOf(days, locale);
  return async (row) => {
    const [catalogue, files] = await Promise.all([publishedCatalogue(scope, row.number), loadFiles(picturesOf(row))]);
    const entry = catalogue?.entries[0];
    const doi = entry && doiOf(catalogue.volume.doiPrefix, conference.slug, row.number);
    const source = [
      entry ? catalogue.volume.title : conference.name,
      ...titleOf(style).when,
      entry && t("proceedings.onPages", { count: entry.lastPage - entry.firstPage + 1, range: pageRange(entry) }),
      doi && `doi:${doi}`,
    ];
    const options = { slot: slots.get(row.number), source: source.filter(Boolean).join(", ") };
    const print = ({ code, plainTitle }: AbstractSource): Promise<Pdf> => {
      const metadata = {
        documentTitle: plainTitle,
        authors: row.authors.map(({ person }) => fullName(person)),
        keywords: row.keywords,
      };
      return typesetOnce(
        bookProject(style, `#show: main-matter.with(first: ${entry?.firstPage ?? 1})\n${code}`, files, metadata),
      );
    };
    const { content } = await withFallbacks(
      (fallback) => abstractSource(row, style, { ...options, ...fallback }),
      print,
    );
    return { name: `${conference.slug}-${row.number}.pdf`, mediaType: "application/pdf", content };
  };
}

export async function getOffprint(scope: Scope, number: string): Promise<FileContent> {
  const where = { ...publicSubmissions(scope.conference.id), number: submissionNumber(number) };
  const row = orNotFound(await db().submission.findFirst({ where, select: printedSelect }));
  return (await offprinter(scope, await getPublicProgramme(scope)))(row);
}

/** Every accepted abstract, each set only when the reader of the archive wants it. */
export async function allOffprints(scope: Scope): Promise<AsyncIterator<ZipEntry>> {
  assertAllowed(mayEditBook(scope));
  const rows = await db().submission.findMany({
    where: acceptedSubmissions(scope.conference.id),
    select: printedSelect,
    orderBy: { number: "asc" },
  });
  const print = await offprinter(scope, await loadEditorsDays(scope));
  return (async function* () {
    for (const row of rows) {
      const { name, content } = await print(row);
      yield { path: name, content };
    }
  })();
}
