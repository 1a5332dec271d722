"use server";

import { act } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import { currentWords } from "@/app/_request/words";
import type { ActionResult } from "@/components/ui/action-result";
import { createConference } from "@/lib/features/conferences/commands/conference";

export async function create(form: FormData): Promise<ActionResult> {
  return act(async (actor) => {
    const slug = await createConference(actor, { ...formValues(form), locale: (await currentWords()).locale });
    return { goTo: `/c/${slug}/manage/setup/topics` };
  });
}
