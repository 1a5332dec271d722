"use server";

import { actIn } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import { currentWords } from "@/app/_request/words";
import type { SheetPreview } from "@/components/exchange/sheet-import";
import type { ActionResult } from "@/components/ui/action-result";
import { importSheet } from "@/lib/exchange/sheets/import";
import { isMessageKey } from "@/lib/i18n/translate";

const SHOWN = 200;
const ORDER = ["change", "add", "skip"];

export async function sendSheet(slug: string, form: FormData): Promise<ActionResult<SheetPreview>> {
  return actIn<SheetPreview>(slug, async (scope) => {
    const { file, pasted, confirm, ...choices } = formValues(form);
    const source =
      file instanceof File && file.size > 0 ? new Uint8Array(await file.arrayBuffer()) : String(pasted ?? "");
    const report = await importSheet(scope, source, { ...choices, dryRun: !confirm });
    if (confirm && report.isSound) return { done: "imports.done", values: report.counts };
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
      lines: report.lines.toSorted((a, b) => ORDER.indexOf(a.outcome) - ORDER.indexOf(b.outcome)).slice(0, SHOWN),
    };
    return { data, quiet: true };
  });
}
