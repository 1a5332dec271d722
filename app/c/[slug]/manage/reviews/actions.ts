"use server";

import { runIn } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import type { ActionResult } from "@/components/ui/action-result";
import { assignReviewer, unassignReviewer } from "@/lib/reviews/assignments";
import { decide, releaseDecisions } from "@/lib/reviews/decisions";

export async function assign(slug: string, number: number, form: FormData): Promise<ActionResult> {
  return runIn(slug, "reviews.chair.assigned", (scope) => assignReviewer(scope, number, formValues(form)));
}

export async function unassign(slug: string, reviewId: string): Promise<ActionResult> {
  return runIn(slug, "ui.removed", (scope) => unassignReviewer(scope, reviewId));
}

export async function saveDecision(slug: string, number: number, form: FormData): Promise<ActionResult> {
  return runIn(slug, "reviews.chair.decided", (scope) => decide(scope, number, formValues(form)));
}

export async function release(slug: string): Promise<ActionResult> {
  return runIn(slug, "reviews.chair.released", (scope) => releaseDecisions(scope));
}
