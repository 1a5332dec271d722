"use server";

import { act } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import { currentWords } from "@/app/_request/words";
import type { MovePreview } from "@/components/exchange/import-conference-form";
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
    const { counts, leftOut, values, ...about } = await importConference(actor, files, {
      ...formValues(form),
      locale,
      dryRun,
      publish: false,
    });
    if (!dryRun) return { done: "imports.move.done", goTo: `/c/${about.slug}/manage` };
    const data = {
      heading: t("imports.move.from", about),
      facts: [t("imports.move.details", about), t("imports.move.counts", counts)],
      leftOut: leftOut.map(({ entries = [], ...phrase }) => ({ text: t(phrase.key, phrase.values), entries })),
      values: wordValues(values, t),
    };
    return { data, quiet: true };
  });
}
