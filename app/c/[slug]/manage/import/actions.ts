"use server";

import { formValues } from "@/app/_request/form-values";
import { actIn } from "@/app/_request/sensitive";
import { currentWords } from "@/app/_request/words";
import type {
  FileCount,
  FilePreview,
  ManuscriptsPreview,
  WatchedImport,
} from "@/components/exchange/manuscript-import";
import { previewSheet, type SheetPreview } from "@/components/exchange/sheet-preview";
import type { ActionResult } from "@/components/ui/action-result";
import { invalidField } from "@/lib/core/errors/refusal";
import { asSourceFiles } from "@/lib/features/submissions/commands/manuscript";
import { describeNote } from "@/lib/features/submissions/schema/import-notes";
import { importManuscripts } from "@/lib/workflows/exchange/manuscripts/import";
import { previewOf } from "@/lib/workflows/exchange/manuscripts/preview";
import type { Progress } from "@/lib/workflows/exchange/manuscripts/read";
import { importSheet } from "@/lib/workflows/exchange/sheets/import";

const LISTED_AT: Record<string, string> = {
  committee: "committees",
  submissions: "submissions",
  bids: "reviews/reviewers",
  registrations: "registrations",
  programme: "programme",
};

export async function sendSheet(slug: string, form: FormData): Promise<ActionResult<SheetPreview>> {
  return actIn<SheetPreview>(slug, async (scope) => {
    const { file, pasted, confirm, mappedSheets, mapping, ...choices } = formValues(form);
    if (file instanceof File && file.size > 0 && String(pasted ?? "").trim())
      throw invalidField("pasted", "sheets.fileAndPasted");
    const source =
      file instanceof File && file.size > 0 ? new Uint8Array(await file.arrayBuffer()) : String(pasted ?? "");
    // Columns are counted within the sheets that the preview showed.
    const isMapped = !choices.sheets || JSON.stringify(choices.sheets) === mappedSheets;
    const report = await importSheet(scope, source, {
      ...{ ...choices, mapping: isMapped ? mapping : undefined },
      ...{ dryRun: !confirm, skipInvalid: confirm === "valid" },
    });
    if (report.isStored && report.isSound)
      return {
        done: "imports.done",
        values: report.counts,
        goTo: `/c/${slug}/manage/${LISTED_AT[String(choices.as)] ?? "import"}`,
      };
    const { t } = await currentWords();
    const data = await previewSheet(report, t);
    if (!report.isStored) return { data, quiet: true };
    return { data, done: "imports.leftOver", values: { count: report.rejected.length } };
  });
}

function readManuscripts(
  slug: string,
  form: FormData,
  onProgress?: Progress,
): Promise<ActionResult<ManuscriptsPreview>> {
  return actIn<ManuscriptsPreview>(slug, async (scope) => {
    const dryRun = !form.has("confirm");
    // An upload does not carry its file's date.
    const given = (await asSourceFiles(form.getAll("files"))).map((file) => ({
      ...file,
      modifiedAt: Number(form.get(`modifiedAt ${file.path}`)),
    }));
    const report = await importManuscripts(scope, given, { dryRun, onProgress });
    const isStored = report.isSound && !dryRun;
    const { t } = await currentWords();
    const files: FilePreview[] = [];
    for (const [position, { paper, reason, notes, ...file }] of report.files.entries())
      files.push({
        ...file,
        ...(paper ? await previewOf(paper, scope.conference, `file${position}`) : { title: null, body: null }),
        reason: reason ? t(reason.key, reason.values) : "",
        notes: notes.map((note) => describeNote(note, t)),
        href: isStored && file.number ? `/c/${slug}/submissions/${file.number}` : null,
      });
    return { data: { ...report, files, isStored }, quiet: true };
  });
}

/** With `watch`, it answers at once, and the count of files read and the outcome follow in the same response. */
export async function sendManuscripts(
  slug: string,
  form: FormData,
): Promise<ActionResult<ManuscriptsPreview | WatchedImport>> {
  if (!form.has("watch")) return readManuscripts(slug, form);
  const { readable, writable } = new TransformStream<FileCount, FileCount>();
  const counts = writable.getWriter();
  // Writing fails once the browser has gone, which must not stop the import.
  const ignore = (): void => undefined;
  const outcome = readManuscripts(
    slug,
    form,
    (done, total) => void counts.write({ done, total }).catch(ignore),
  ).finally(() => void counts.close().catch(ignore));
  return { ok: true, data: { progress: readable, outcome } };
}
