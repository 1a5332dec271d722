"use server";

import { actIn } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import type { ActionResult } from "@/components/ui/action-result";
import { submitReview } from "@/lib/reviews/reviewing";

export async function sendReview(slug: string, number: number, form: FormData): Promise<ActionResult> {
  return actIn(slug, async (scope) => {
    await submitReview(scope, number, formValues(form));
    return { done: "reviews.thanks", goTo: `/c/${slug}/review` };
  });
}
