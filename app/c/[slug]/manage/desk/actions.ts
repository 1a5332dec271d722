"use server";

import { actIn, runIn } from "@/app/_request/sensitive";
import type { ActionResult } from "@/components/ui/action-result";
import { checkIn, undoCheckIn } from "@/lib/features/registration/commands/desk";

export async function scan(slug: string, scanned: string): Promise<ActionResult> {
  return actIn(slug, async (scope) => {
    const arrival = await checkIn(scope, scanned);
    // With a message the browser goes there itself. A redirect would mount the page anew, and so stop the camera.
    const goTo = `/c/${slug}/manage/desk?${new URLSearchParams(arrival)}`;
    return { done: `registration.desk.scanned.${arrival.outcome}`, goTo };
  });
}

export async function undo(slug: string, id: string): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => undoCheckIn(scope, id));
}
