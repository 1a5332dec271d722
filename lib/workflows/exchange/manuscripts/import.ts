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

export type ManuscriptsReport = {
  files: FileReport[];
  counts: Record<FileReport["outcome"], number>;
  isSound: boolean;
};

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
      one as { number: number; body: string; path?: string },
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
        key: `imports.manuscripts.${twin.body === body ? "repeated" : "differs"}${twin.path ? "File" : ""}`,
        values: twin.path ? { path: twin.path } : { number: twin.number },
      };
    } else {
      known.set(key, { number: last, body, path: report.path });
      papers.push({
        ...report.paper,
        number: last,
        source: { fileName: report.path.replace(/^.*[\\/]/, ""), notes: report.notes },
      });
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
