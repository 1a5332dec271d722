"use server";

import { act } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import { currentWords } from "@/app/_request/words";
import type { MovePreview } from "@/components/exchange/import-conference-form";
import { rejectedFile } from "@/components/exchange/sheet-preview";
import { wordValues } from "@/components/exchange/worded";
import type { ActionResult } from "@/components/ui/action-result";
import { importConference } from "@/lib/workflows/exchange/foreign/import";

export async function sendFiles(form: FormData): Promise<ActionResult<MovePreview>> {
  return act<MovePreview>(async (actor) => {
    const { t, locale } = await currentWords();
    const uploads = form.getAll("files").filter((file): file is File => file instanceof File && file.size > 0);
    const files = await Promise.all(
      uploads.map(async (file) => ({ name: file.name, content: new Uint8Array(await file.arrayBuffer()) })),
    );
    const dryRun = !form.has("confirm");
    const skipInvalid = dryRun || form.get("confirm") === "valid";
    const input = { ...formValues(form), locale, dryRun, skipInvalid, publish: false };
    const { counts, leftOut, values, faulty, ...about } = await importConference(actor, files, input);
    const [rejected, home] = [faulty ? await rejectedFile(faulty, t) : null, `/c/${about.slug}/manage`];
    if (!dryRun && !rejected) return { done: "imports.move.done", goTo: home };
    const data = {
      heading: t("imports.move.from", about),
      facts: [t("imports.move.details", about), t("imports.move.counts", counts)],
      leftOut: leftOut
        .filter(({ key }) => key !== "imports.leftOut.fault")
        .map(({ entries = [], ...phrase }) => ({ text: t(phrase.key, phrase.values), entries })),
      values: wordValues(values, t),
      problems: (faulty?.rejected ?? []).flatMap(({ where, problems }) =>
        problems.map(({ column, problem }) => ({ row: where, column, text: t(problem.key, problem.values) })),
      ),
      rejected,
      home: dryRun ? null : home,
    };
    if (!dryRun) return { data, done: "imports.move.leftOver", values: { count: rejected?.count ?? 0 } };
    return { data, quiet: true };
  });
}
