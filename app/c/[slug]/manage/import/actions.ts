"use server";

import { actIn } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import { currentWords } from "@/app/_request/words";
import type { FilePreview, ManuscriptsPreview } from "@/components/exchange/manuscript-import";
import type { SheetPreview } from "@/components/exchange/sheet-import";
import type { ActionResult } from "@/components/ui/action-result";
import { isMessageKey } from "@/lib/core/i18n/translate";
import { asSourceFiles } from "@/lib/features/submissions/commands/manuscript";
import { describeNote } from "@/lib/features/submissions/schema/import-notes";
import { importManuscripts } from "@/lib/workflows/exchange/manuscripts/import";
import { previewOf } from "@/lib/workflows/exchange/manuscripts/preview";
import { importSheet } from "@/lib/workflows/exchange/sheets/import";
import type { Line } from "@/lib/workflows/exchange/sheets/importer";

const SHOWN = 200;
const LISTED_AT: Record<string, string> = {
  committee: "committees",
  submissions: "submissions",
  bids: "reviews/reviewers",
  registrations: "registrations",
};
/** Rows that need a second look come first. */
const rank = ({ outcome, note }: Line): number => (outcome === "change" ? 0 : note ? 1 : outcome === "add" ? 2 : 3);

export async function sendSheet(slug: string, form: FormData): Promise<ActionResult<SheetPreview>> {
  return actIn<SheetPreview>(slug, async (scope) => {
    const { file, pasted, confirm, ...choices } = formValues(form);
    const source =
      file instanceof File && file.size > 0 ? new Uint8Array(await file.arrayBuffer()) : String(pasted ?? "");
    const report = await importSheet(scope, source, { ...choices, dryRun: !confirm });
    if (confirm && report.isSound)
      return {
        done: "imports.done",
        values: report.counts,
        goTo: `/c/${slug}/manage/${LISTED_AT[String(choices.as)] ?? "import"}`,
      };
    const { t } = await currentWords();
    const labelOf = (field: string): string => {
      const key = `imports.fields.${field}`;
      return isMessageKey(key) ? t(key) : field;
    };
    const data = {
      ...report,
      fields: report.fields.map((name) => ({ name, label: labelOf(name) })),
      questions: [
        ...report.missing.map((field) => t("imports.missing", { field: labelOf(field) })),
        ...report.questions.map((one) => t(one === "dateOrder" ? "sheets.askDateOrder" : "sheets.askDecimalMark")),
      ],
      problemCount: report.problems.length,
      problems: report.problems
        .slice(0, SHOWN)
        .map(({ problem, ...at }) => ({ ...at, text: t(problem.key, problem.values) })),
      lines: report.lines
        .toSorted((a, b) => rank(a) - rank(b))
        .slice(0, SHOWN)
        .map(({ changed = [], kept = [], note, ...line }) => {
          const remarks = [
            changed.length > 0 && t("imports.changes", { fields: changed.map(labelOf).join(", ") }),
            kept.length > 0 && t("imports.keeps", { fields: kept.map(labelOf).join(", ") }),
            note && t(note.key, note.values),
          ];
          return { ...line, remark: remarks.filter(Boolean).join(" ") };
        }),
    };
    return { data, quiet: true };
  });
}

export async function sendManuscripts(slug: string, form: FormData): Promise<ActionResult<ManuscriptsPreview>> {
  return actIn<ManuscriptsPreview>(slug, async (scope) => {
    const dryRun = !form.has("confirm");
    const report = await importManuscripts(scope, await asSourceFiles(form.getAll("files")), { dryRun });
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
