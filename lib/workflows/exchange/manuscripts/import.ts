// Abstracts that were collected as files, one submission from each.

import { setImmediate as breathe } from "node:timers/promises";
import { invalidField, Refusal } from "@/lib/core/errors/refusal";
import { pickLocale } from "@/lib/core/i18n/locales";
import { type Phrase, say } from "@/lib/core/i18n/translate";
import type { ImportNote, ManuscriptAuthor } from "@/lib/core/markup/import/manuscript";
import { Project, type SourceFile } from "@/lib/core/markup/import/project";
import { classOf, MANUSCRIPTS } from "@/lib/core/markup/import/read";
import { fold } from "@/lib/core/text/clean";
import { fullName } from "@/lib/core/text/names";
import { PeopleIndex } from "@/lib/features/people/commands/people-index";
import {
  type ImportedPaper,
  importSubmissions,
  lockSubmissionNumbers,
} from "@/lib/features/submissions/commands/importing";
import { readWithFigures } from "@/lib/features/submissions/commands/manuscript";
import { mayManageSubmissions, teamSubmissions } from "@/lib/features/submissions/policy/submissions";
import { getCall } from "@/lib/features/submissions/queries/call";
import { authorsSelect, bylineOf } from "@/lib/features/submissions/schema/abstract";
import { allOf, assertAllowed, isNotArchived } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { acquireLock, type Tx } from "@/lib/platform/db/client";
import { runOrRollBack } from "../shared/dry-run";
import { sharedAddressNote } from "../sheets/importer";
import { asPaper } from "./paper";

export type FileReport = {
  path: string;
  outcome: "add" | "skip" | "fail";
  /** Why it is skipped, or cannot be imported, or why an author comes without an address. */
  reason?: Phrase;
  number?: number;
  paper?: ImportedPaper;
  authors: ManuscriptAuthor[];
  bylineSource: string[];
  notes: ImportNote[];
};
export type ManuscriptsReport = {
  files: FileReport[];
  counts: Record<FileReport["outcome"], number>;
  isSound: boolean;
};

const MAX_MANUSCRIPTS = 2000;
const blank = (path: string): Omit<FileReport, "outcome"> => ({ path, authors: [], bylineSource: [], notes: [] });

async function readFiles(scope: Scope, given: SourceFile[], beside: SourceFile[]): Promise<FileReport[]> {
  const { maxFileMegabytes } = await getCall(scope.conference.id);
  const all = [...beside, ...given];
  const used = new Set<string>();
  const reports = new Map<SourceFile, FileReport>();
  const isDocument = (file: SourceFile): boolean => !/\.(tex|ltx)$/i.test(file.path) || classOf(file) !== undefined;
  const manuscripts = given.filter(({ path }) => MANUSCRIPTS.test(path) && !/(^|[\\/])(~\$|\._)[^\\/]*$/.test(path));
  if (manuscripts.length === 0) throw invalidField("files", "imports.manuscripts.none");
  if (manuscripts.length > MAX_MANUSCRIPTS)
    throw invalidField("files", "imports.manuscripts.tooMany", { max: MAX_MANUSCRIPTS });
  // Documents come first, so that a .tex file is known as a part of one before it is taken for an abstract.
  for (const file of [...manuscripts.filter(isDocument), ...manuscripts.filter((file) => !isDocument(file))]) {
    if (used.has(file.path)) continue;
    const project = new Project(file, all, manuscripts.filter(isDocument).length > 1 || beside.length > 0);
    try {
      const manuscript = await readWithFigures(project, maxFileMegabytes);
      const name = file.path.replace(/^.*[\\/]/, "");
      const paper = asPaper(
        manuscript,
        say(pickLocale(scope.conference.locale), { key: "imports.manuscripts.untitled", values: { name } }),
      );
      const { authors, bylineSource, notes } = manuscript;
      reports.set(file, { path: file.path, outcome: "add", paper, authors, bylineSource, notes });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      reports.set(file, { ...blank(file.path), outcome: "fail", reason: Object.values(error.fields)[0] });
    }
    for (const { path } of project.used) used.add(path);
    await breathe();
  }
  const unused = (path: string): FileReport => ({
    ...blank(path),
    outcome: "skip",
    reason: { key: "imports.manuscripts.unused" },
  });
  return given.flatMap((file) => (used.has(file.path) ? [] : (reports.get(file) ?? unused(file.path))));
}

/** With no author to go by, the text decides: two people may have left a template's title. */
const identity = (title: string, firstAuthor: string, body: string): string =>
  fold(`${title}\n${firstAuthor || body}`).replace(/ +/g, " ");

async function store(tx: Tx, scope: Scope, files: FileReport[]): Promise<void> {
  const conferenceId = scope.conference.id;
  await acquireLock(tx, `import ${conferenceId}`);
  let last = await lockSubmissionNumbers(tx, conferenceId);
  const stored = await tx.submission.findMany({
    where: { AND: [teamSubmissions(scope), { state: { not: "withdrawn" } }] },
    select: { number: true, title: true, body: true, authors: { ...authorsSelect, take: 1 } },
  });
  const known = new Map(
    stored.map((one) => [
      identity(one.title, bylineOf(one.authors).authors[0]?.name ?? "", one.body),
      one as { number: number; body: string },
    ]),
  );
  const roster = await PeopleIndex.of(tx, conferenceId);
  const papers: ImportedPaper[] = [];
  for (const report of files) {
    if (!report.paper) continue;
    const { title, authors, body } = report.paper;
    const key = identity(title, authors.slice(0, 1).map(fullName).join(), body);
    const twin = known.get(key);
    report.number = twin?.number ?? ++last;
    if (twin) {
      report.outcome = "skip";
      report.reason = {
        key: `imports.manuscripts.${twin.body === body ? "repeated" : "differs"}`,
        values: { number: twin.number },
      };
    } else {
      known.set(key, { number: last, body });
      papers.push({ ...report.paper, number: last });
      [report.reason] = authors.flatMap((author) => sharedAddressNote(author, roster.withOwnAddress(author)));
    }
  }
  await importSubmissions(tx, conferenceId, roster, papers);
  if (papers.length > 0) await logChange(tx, scope, "imports.audit.manuscripts", { detail: { add: papers.length } });
}

/**
 * Stores everything, or nothing if a file cannot be imported or `dryRun` is set. Sends no mail.
 * `beside` are files that a manuscript may use, but that are not imported themselves.
 */
export async function importManuscripts(
  scope: Scope,
  given: SourceFile[],
  { dryRun = false, beside = [] }: { dryRun?: boolean; beside?: SourceFile[] } = {},
): Promise<ManuscriptsReport> {
  assertAllowed(allOf(mayManageSubmissions(scope), isNotArchived(scope)));
  const files = await readFiles(scope, given, beside);
  const isSound = files.every(({ outcome }) => outcome !== "fail");
  await runOrRollBack(
    (tx) => store(tx, scope, files).then(() => true),
    () => isSound && !dryRun,
  );
  const counts = { add: 0, skip: 0, fail: 0 };
  for (const { outcome } of files) counts[outcome]++;
  return { files, counts, isSound };
}
