"use server";

import { actIn } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import { currentWords } from "@/app/_request/words";
import type { SheetPreview } from "@/components/exchange/sheet-import";
import type { ActionResult } from "@/components/ui/action-result";
import { isMessageKey } from "@/lib/core/i18n/translate";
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
