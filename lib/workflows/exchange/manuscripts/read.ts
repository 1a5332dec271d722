// Finds the abstracts among the files that were given, and says what becomes of every other file.

import { setImmediate as breathe } from "node:timers/promises";
import { invalidField, Refusal } from "@/lib/core/errors/refusal";
import { pickLocale } from "@/lib/core/i18n/locales";
import type { Phrase } from "@/lib/core/i18n/translate";
import type { ImportNote, ManuscriptAuthor } from "@/lib/core/markup/import/manuscript";
import { Project, type SourceFile } from "@/lib/core/markup/import/project";
import { classOf, isAccessory, MANUSCRIPTS } from "@/lib/core/markup/import/read";
import { fold } from "@/lib/core/text/clean";
import type { ImportedPaper } from "@/lib/features/submissions/commands/importing";
import { readWithFigures } from "@/lib/features/submissions/commands/manuscript";
import { getCall } from "@/lib/features/submissions/queries/call";
import { standInTitle } from "@/lib/features/submissions/schema/incomplete";
import type { Scope } from "@/lib/platform/access/scope";
import { asPaper } from "./paper";
import { isSameWork } from "./versions";

export type FileReport = {
  path: string;
  modifiedAt?: number;
  outcome: "add" | "skip" | "fail";
  /** Why it is skipped, or cannot be imported, or why an author comes without an address. */
  reason?: Phrase;
  number?: number;
  paper?: ImportedPaper;
  authors: ManuscriptAuthor[];
  bylineSource: string[];
  notes: ImportNote[];
};
export type Progress = (done: number, total: number) => void;
type Read = (project: Project, path: string, chosen?: string) => Promise<{ report: FileReport; others: string[] }>;

const MAX_MANUSCRIPTS = 2000;
/** Each document of a ZIP file unpacks it again. */
const MAX_DOCUMENTS_IN_ZIP = 60;

const blank = (path: string): Omit<FileReport, "outcome"> => ({ path, authors: [], bylineSource: [], notes: [] });
const skipped = (path: string, why: "unused" | "part" | "otherDocument"): FileReport => ({
  ...blank(path),
  outcome: "skip",
  reason: { key: `imports.manuscripts.${why}` },
});
const isDocument = (file: SourceFile): boolean => !/\.(tex|ltx)$/i.test(file.path) || classOf(file) !== undefined;
const startsAsSection = (file: SourceFile): boolean =>
  /^(\s|%.*\n)*\\(chapter|(sub)*section|ack|begin\{(ack|table|tabular|figure|tikz|thebib)|(re)?newcommand|usepackage)/.test(
    new TextDecoder().decode(file.read().subarray(0, 5000)).replaceAll("\r", ""),
  );

async function readerFor(scope: Scope): Promise<Read> {
  const { maxFileMegabytes } = await getCall(scope.conference.id);
  return async (project, path, chosen) => {
    await breathe();
    let others: string[] = [];
    try {
      const manuscript = await readWithFigures(project, maxFileMegabytes, chosen);
      others = manuscript.otherDocuments ?? [];
      const name = path.replace(/^.*[\\/]/, "");
      const paper = asPaper(manuscript, standInTitle(pickLocale(scope.conference.locale), name));
      const { authors, bylineSource, notes } = manuscript;
      return { others, report: { path, outcome: "add", authors, bylineSource, notes, paper } };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return { others, report: { ...blank(path), outcome: "fail", reason: Object.values(error.fields)[0] } };
    }
  };
}

/** A ZIP file is one project or a batch of attachments. So a further document comes in if it is another work. */
async function readDocuments(project: Project, read: Read): Promise<FileReport[]> {
  const { report: first, others } = await read(project, project.main.path);
  const reports = [first];
  const names = ({ authors }: FileReport): string[] => authors.map(({ familyName }) => fold(familyName));
  for (const [index, inner] of others.entries()) {
    const path = `${project.main.path}/${inner}`;
    const isCandidate = index < MAX_DOCUMENTS_IN_ZIP && !isAccessory(inner) && first.outcome === "add";
    const report = isCandidate ? (await read(project, path, inner)).report : null;
    const [firstAuthor] = report ? names(report) : [];
    const isAnother =
      firstAuthor &&
      names(first).length > 0 &&
      !reports.some(
        (known) =>
          known.paper &&
          report?.paper &&
          (names(known)[0] === firstAuthor
            ? isSameWork(known.paper, report.paper, inner)
            : fold(known.paper.title) === fold(report.paper.title)),
      );
    reports.push(report && isAnother ? report : skipped(path, "otherDocument"));
  }
  const isWhole = reports.every(({ outcome }) => outcome === "add");
  return reports.map((report) =>
    report === first && !isWhole
      ? report
      : { ...report, notes: report.notes.filter(({ code }) => code !== "mainFile") },
  );
}

export async function readFiles(
  scope: Scope,
  given: SourceFile[],
  beside: SourceFile[],
  onProgress?: Progress,
): Promise<FileReport[]> {
  const manuscripts = given.filter(({ path }) => MANUSCRIPTS.test(path) && !/(^|[\\/])(~\$|\._)[^\\/]*$/.test(path));
  if (manuscripts.length === 0) throw invalidField("files", "imports.manuscripts.none");
  if (manuscripts.length > MAX_MANUSCRIPTS)
    throw invalidField("files", "imports.manuscripts.tooMany", { max: MAX_MANUSCRIPTS });
  const read = await readerFor(scope);
  const all = [...beside, ...given];
  const documents = new Set(manuscripts.filter(isDocument));
  const hasTexDocument = [...documents].some(({ path }) => /\.(tex|ltx)$/i.test(path));
  const used = new Set<string>();
  const reports = new Map<SourceFile, FileReport[]>();
  // Documents come first, so that a .tex file is known as a part of one before it is taken for an abstract.
  for (const [index, file] of [...new Set([...documents, ...manuscripts])].entries()) {
    onProgress?.(index, manuscripts.length);
    if (used.has(file.path)) continue;
    const project = new Project(file, all, documents.size > 1 || beside.length > 0);
    const found = (await readDocuments(project, read)).map((report) => ({ ...report, modifiedAt: file.modifiedAt }));
    const isPart = hasTexDocument && !documents.has(file) && found[0]?.authors.length === 0 && startsAsSection(file);
    reports.set(file, isPart ? [skipped(file.path, "part")] : found);
    for (const { path } of project.used) used.add(path);
  }
  return given.flatMap((file) => (used.has(file.path) ? [] : (reports.get(file) ?? skipped(file.path, "unused"))));
}
