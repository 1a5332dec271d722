// Abstracts that were collected as files, one submission from each.

import type { SourceFile } from "@/lib/core/markup/import/project";
import { fold } from "@/lib/core/text/clean";
import { fullName } from "@/lib/core/text/names";
import { PeopleIndex } from "@/lib/features/people/commands/people-index";
import {
  type ImportedPaper,
  importSubmissions,
  lockSubmissionNumbers,
} from "@/lib/features/submissions/commands/importing";
import { mayManageSubmissions, teamSubmissions } from "@/lib/features/submissions/policy/submissions";
import { authorsSelect, bylineOf } from "@/lib/features/submissions/schema/abstract";
import { allOf, assertAllowed, isNotArchived } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { acquireLock, type Tx } from "@/lib/platform/db/client";
import { runOrRollBack } from "../shared/dry-run";
import { sharedAddressNote } from "../sheets/importer";
import { type FileReport, type Progress, readFiles } from "./read";
import { compareVersions } from "./versions";

export type ManuscriptsReport = {
  files: FileReport[];
  counts: Record<FileReport["outcome"], number>;
  isSound: boolean;
};

/** With no author to go by, the text decides: two people may have left a template's title. */
const identity = (title: string, firstAuthor: string, body: string): string =>
  fold(`${title}\n${firstAuthor || body}`).replace(/ +/g, " ");

const textOf = (paper: { body?: string; references?: string; acknowledgement?: string | null }): string =>
  [paper.body, paper.references, paper.acknowledgement].join("\n");

type ReadFile = FileReport & { paper: ImportedPaper };

/** The files that hold an abstract, by its identity. */
function groupTwins(files: FileReport[]): Map<string, ReadFile[]> {
  const groups = new Map<string, ReadFile[]>();
  for (const file of files.filter((one): one is ReadFile => one.paper !== undefined)) {
    const { title, authors, body } = file.paper;
    const key = identity(title, authors.slice(0, 1).map(fullName).join(), body);
    groups.set(key, [...(groups.get(key) ?? []), file]);
  }
  return groups;
}

async function store(tx: Tx, scope: Scope, files: FileReport[]): Promise<void> {
  const conferenceId = scope.conference.id;
  await acquireLock(tx, `import ${conferenceId}`);
  let last = await lockSubmissionNumbers(tx, conferenceId);
  const stored = await tx.submission.findMany({
    where: { AND: [teamSubmissions(scope), { state: { not: "withdrawn" } }] },
    select: {
      number: true,
      title: true,
      body: true,
      references: true,
      acknowledgement: true,
      authors: { ...authorsSelect, take: 1 },
    },
  });
  const known = new Map(
    stored.map((one) => [identity(one.title, bylineOf(one.authors).authors[0]?.name ?? "", one.body), one]),
  );
  const roster = await PeopleIndex.of(tx, conferenceId);
  const papers: ImportedPaper[] = [];
  for (const [key, twins] of groupTwins(files)) {
    const latest = twins.reduce((best, one) => (compareVersions(one, best) > 0 ? one : best));
    const twin = known.get(key);
    const number = twin?.number ?? ++last;
    for (const report of twins) {
      report.number = number;
      if (!twin && report === latest) continue;
      const isSame = textOf(report.paper) === textOf(twin ?? latest.paper);
      const why = isSame ? "repeatedFile" : compareVersions(latest, report) > 0 ? "olderFile" : "differsFile";
      report.outcome = "skip";
      report.reason = twin
        ? { key: `imports.manuscripts.${isSame ? "repeated" : "differs"}`, values: { number } }
        : { key: `imports.manuscripts.${why}`, values: { path: latest.path } };
    }
    if (twin) continue;
    const { paper, path, notes } = latest;
    papers.push({ ...paper, number, source: { fileName: path.replace(/^.*[\\/]/, ""), notes } });
    [latest.reason] = paper.authors.flatMap((author) => sharedAddressNote(author, roster.withOwnAddress(author)));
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
  { dryRun = false, beside = [], onProgress }: { dryRun?: boolean; beside?: SourceFile[]; onProgress?: Progress } = {},
): Promise<ManuscriptsReport> {
  assertAllowed(allOf(mayManageSubmissions(scope), isNotArchived(scope)));
  const files = await readFiles(scope, given, beside, onProgress);
  const isSound = files.every(({ outcome }) => outcome !== "fail");
  await runOrRollBack(
    (tx) => store(tx, scope, files).then(() => true),
    () => isSound && !dryRun,
  );
  const counts = { add: 0, skip: 0, fail: 0 };
  for (const { outcome } of files) counts[outcome]++;
  return { files, counts, isSound };
}
