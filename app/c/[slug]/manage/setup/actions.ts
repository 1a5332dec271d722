"use server";

import { actIn } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import type { ActionResult } from "@/components/ui/action-result";
import { updateLook } from "@/lib/features/conferences/commands/logos";
import { updateTimeline } from "@/lib/features/conferences/commands/settings";
import { mayEditConference } from "@/lib/features/conferences/policy";
import { setCallOpen } from "@/lib/features/submissions/commands/call";
import { assertAllowed } from "@/lib/platform/access/permission";

export async function saveTimeline(slug: string, form: FormData): Promise<ActionResult> {
  return actIn(slug, async (scope) => {
    await updateTimeline(scope, formValues(form));
    return { goTo: `/c/${slug}/manage/setup/look` };
  });
}

export async function chooseLook(slug: string, form: FormData): Promise<ActionResult> {
  return actIn(slug, async (scope) => {
    await updateLook(scope, formValues(form));
    return { goTo: `/c/${slug}/manage/setup/launch` };
  });
}

export async function launch(slug: string): Promise<ActionResult> {
  return actIn(slug, async (scope) => {
    assertAllowed(mayEditConference(scope));
    await setCallOpen(scope, true);
    return { done: "conferences.setup.launched", goTo: `/c/${slug}` };
  });
}
