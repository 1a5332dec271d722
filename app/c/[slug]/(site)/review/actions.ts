"use server";

import { formValues } from "@/app/_request/form-values";
import { actIn, runIn } from "@/app/_request/sensitive";
import type { ActionResult } from "@/components/ui/action-result";
import type { Html } from "@/lib/core/markup/html";
import { declareOwnConflict, placeBid, saveExpertise } from "@/lib/features/reviews/commands/bidding";
import { addComment, removeComment } from "@/lib/features/reviews/commands/discussion";
import { requestSubReviewer } from "@/lib/features/reviews/commands/external-reviewers";
import { addPublications, removePublications } from "@/lib/features/reviews/commands/publications";
import { declineReview, saveDraft, submitReview } from "@/lib/features/reviews/commands/reviewing";
import { type BidAbstract, getBidAbstract } from "@/lib/features/reviews/queries/bidding";
import { previewText } from "@/lib/features/reviews/queries/reviewing";
import { hasRole } from "@/lib/platform/access/scope";

export async function sendReview(slug: string, number: number, form: FormData): Promise<ActionResult<number>> {
  return actIn(slug, async (scope) => ({
    done: "reviews.thanks",
    data: await submitReview(scope, number, formValues(form)),
  }));
}

export async function autosaveReview(slug: string, number: number, form: FormData): Promise<ActionResult<number>> {
  return actIn(slug, async (scope) => ({ quiet: true, data: await saveDraft(scope, number, formValues(form)) }));
}

export async function previewReview(slug: string, number: number, source: string): Promise<ActionResult<Html>> {
  return actIn(slug, async (scope) => ({ quiet: true, data: await previewText(scope, number, source) }));
}

export async function decline(slug: string, number: number, form: FormData): Promise<ActionResult> {
  return actIn(slug, async (scope) => {
    await declineReview(scope, number, formValues(form));
    // Someone from outside the committee may have no list left to return to.
    return { done: "reviews.decline.done", goTo: `/c/${slug}/${hasRole(scope, "reviewer") ? "review" : "me"}` };
  });
}

export async function bid(slug: string, number: number, value: string | null): Promise<ActionResult> {
  return actIn(slug, async (scope) => {
    await placeBid(scope, number, { value });
    return { quiet: true };
  });
}

export async function readForBid(slug: string, number: number): Promise<ActionResult<BidAbstract>> {
  return actIn(slug, async (scope) => ({ quiet: true, data: await getBidAbstract(scope, number) }));
}

export async function declareConflict(slug: string, number: number, form: FormData): Promise<ActionResult> {
  return runIn(slug, "reviews.conflicts.recorded", (scope) => declareOwnConflict(scope, number, formValues(form)));
}

export async function stateExpertise(slug: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => saveExpertise(scope, formValues(form)));
}

export async function listPublications(slug: string, form: FormData): Promise<ActionResult> {
  return actIn(slug, async (scope) => ({
    done: "reviews.publications.added",
    values: await addPublications(scope, formValues(form)),
  }));
}

export async function unlistPublications(slug: string, id: string | null): Promise<ActionResult> {
  return runIn(slug, "ui.removed", (scope) => removePublications(scope, id));
}

export async function suggestSubReviewer(slug: string, number: number, form: FormData): Promise<ActionResult> {
  return runIn(slug, "reviews.outsiders.requested", (scope) => requestSubReviewer(scope, number, formValues(form)));
}

export async function postComment(slug: string, number: number, form: FormData): Promise<ActionResult> {
  return runIn(slug, "reviews.discussion.posted", (scope) => addComment(scope, number, formValues(form)));
}

export async function deleteComment(slug: string, number: number, commentId: string): Promise<ActionResult> {
  return runIn(slug, "ui.removed", (scope) => removeComment(scope, number, commentId));
}
