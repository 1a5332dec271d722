"use server";

import { runIn } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import type { ActionResult } from "@/components/ui/action-result";
import { declareAuthorsConflict, saveResponse, withdrawAuthorsConflict } from "@/lib/features/reviews/commands/authors";

export async function respond(slug: string, number: number, form: FormData): Promise<ActionResult> {
  return runIn(slug, "reviews.response.saved", (scope) => saveResponse(scope, number, formValues(form)));
}

export async function addAuthorsConflict(slug: string, number: number, form: FormData): Promise<ActionResult> {
  return runIn(slug, "reviews.conflicts.recorded", (scope) => declareAuthorsConflict(scope, number, formValues(form)));
}

export async function removeAuthorsConflict(slug: string, number: number, personId: string): Promise<ActionResult> {
  return runIn(slug, "ui.removed", (scope) => withdrawAuthorsConflict(scope, number, { personId }));
}
