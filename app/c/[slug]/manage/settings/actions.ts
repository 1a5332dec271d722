"use server";

import { actIn, runIn } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import type { ActionResult } from "@/components/ui/action-result";
import { updateLook } from "@/lib/features/conferences/commands/logos";
import { startNextEdition } from "@/lib/features/conferences/commands/next-edition";
import { moveDates, saveSettingsExceptDays } from "@/lib/workflows/dates/move";
import { previewMove } from "@/lib/workflows/dates/preview";

export async function saveSettings(slug: string, form: FormData): Promise<ActionResult> {
  return actIn(slug, async (scope) => {
    const move = await saveSettingsExceptDays(scope, formValues(form));
    const zone = String(form.get("timeZone"));
    if (!move)
      return zone === scope.conference.timeZone
        ? { done: "ui.saved" }
        : { done: "conferences.zoneChanged", values: { zone } };
    return { done: "conferences.move.notYet", goTo: `/c/${slug}/manage/settings/dates?${new URLSearchParams(move)}` };
  });
}

export async function previewDates(slug: string, form: FormData): Promise<ActionResult> {
  return actIn(slug, async (scope) => {
    const { startDate, endDate } = await previewMove(scope, formValues(form));
    return { goTo: `/c/${slug}/manage/settings/dates?${new URLSearchParams({ startDate, endDate })}` };
  });
}

export async function changeDates(slug: string, form: FormData): Promise<ActionResult> {
  return actIn(slug, async (scope) => {
    const { isPublished, told } = await moveDates(scope, formValues(form));
    return {
      done: "conferences.move.done",
      values: { published: Number(isPublished), told },
      goTo: `/c/${slug}/manage`,
    };
  });
}

export async function saveLook(slug: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => updateLook(scope, formValues(form)));
}

export async function startNext(slug: string, form: FormData): Promise<ActionResult> {
  return actIn(slug, async (scope) => ({
    done: "conferences.next.done",
    goTo: `/c/${await startNextEdition(scope, formValues(form))}/manage`,
  }));
}
