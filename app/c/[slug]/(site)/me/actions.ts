"use server";

import { runIn } from "@/app/_request/action";
import type { ActionResult } from "@/components/ui/action-result";
import { answerHandOver } from "@/lib/workflows/people/consent";

export async function answerRequest(slug: string, id: string, agrees: boolean): Promise<ActionResult> {
  return runIn(slug, agrees === true ? "people.consent.agreed" : "people.consent.refused", (scope) =>
    answerHandOver(scope, id, agrees === true),
  );
}
