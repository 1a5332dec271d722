"use server";

import { formValues } from "@/app/_request/form-values";
import { actIn, runIn } from "@/app/_request/sensitive";
import { currentWords } from "@/app/_request/words";
import type { ActionResult } from "@/components/ui/action-result";
import type { Option } from "@/components/ui/fields";
import { fullName } from "@/lib/core/text/names";
import {
  assignReviewer,
  removePairRule,
  setPairRule,
  unassignReviewer,
} from "@/lib/features/reviews/commands/assignments";
import { inviteResponses } from "@/lib/features/reviews/commands/authors";
import { inviteBids } from "@/lib/features/reviews/commands/bidding";
import { clearConflict, recordConflict } from "@/lib/features/reviews/commands/conflicts";
import { applyCut, decide, decideMany } from "@/lib/features/reviews/commands/decisions";
import { nameDeputy } from "@/lib/features/reviews/commands/deputies";
import { saveMetaReview } from "@/lib/features/reviews/commands/discussion";
import { answerSubReviewRequest, inviteExternalReviewer } from "@/lib/features/reviews/commands/external-reviewers";
import { remindReviewers, setReviewerLimits } from "@/lib/features/reviews/commands/progress";
import { applyProposal, undoProposal } from "@/lib/features/reviews/commands/proposal-applying";
import {
  addProposedPair,
  discardProposal,
  removeProposedPair,
  requestProposal,
} from "@/lib/features/reviews/commands/proposals";
import { releaseDecisions, releaseFeedback } from "@/lib/features/reviews/commands/release";
import { restoreReview, setReviewAside } from "@/lib/features/reviews/commands/set-aside";
import { saveForm, setCapacity, setPhase } from "@/lib/features/reviews/commands/settings";
import { listMembersFor } from "@/lib/features/reviews/queries/chairing";
import { listPossibleDeputies } from "@/lib/features/reviews/queries/deputies";
import { submissionNumber } from "@/lib/features/submissions/schema/status";

export async function assign(slug: string, number: number, form: FormData): Promise<ActionResult> {
  return runIn(slug, "reviews.chair.assigned", (scope) => assignReviewer(scope, number, formValues(form)));
}

export async function listMembers(slug: string, number: number, toAssign: boolean): Promise<ActionResult<Option[]>> {
  return actIn(slug, async (scope) => {
    const { t } = await currentWords();
    const members = (await listMembersFor(scope, number)).filter(({ isAssigned }) => !(toAssign && isAssigned));
    const data = members.map(({ id, name, bid, isSuggestedConflict }) => ({
      value: id,
      label: [name, bid && t(`reviews.assign.why.${bid}`), isSuggestedConflict && t("reviews.conflicts.possible")]
        .filter(Boolean)
        .join(" · "),
    }));
    return { data, quiet: true };
  });
}

export async function unassign(slug: string, reviewId: string): Promise<ActionResult> {
  return runIn(slug, "ui.removed", (scope) => unassignReviewer(scope, reviewId));
}

export async function inviteExternal(slug: string, number: number, form: FormData): Promise<ActionResult> {
  return runIn(slug, "reviews.outsiders.invited", (scope) => inviteExternalReviewer(scope, number, formValues(form)));
}

export async function answerRequest(slug: string, requestId: string, approve: boolean): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => answerSubReviewRequest(scope, requestId, approve === true));
}

export async function addRule(slug: string, number: number, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => setPairRule(scope, number, formValues(form)));
}

export async function pinPair(slug: string, number: number, reviewerId: string): Promise<ActionResult> {
  return runIn(slug, "reviews.rules.pinnedNow", (scope) => setPairRule(scope, number, { reviewerId, kind: "pinned" }));
}

export async function removeRule(slug: string, number: number, reviewerId: string): Promise<ActionResult> {
  return runIn(slug, "ui.removed", (scope) => removePairRule(scope, number, { reviewerId }));
}

export async function addConflict(slug: string, number: number, form: FormData): Promise<ActionResult> {
  return runIn(slug, "reviews.conflicts.recorded", (scope) => recordConflict(scope, number, formValues(form)));
}

export async function resolveConflict(
  slug: string,
  number: number,
  personId: string,
  reason: string | null,
): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) =>
    reason === null ? clearConflict(scope, number, { personId }) : recordConflict(scope, number, { personId, reason }),
  );
}

export async function writeMetaReview(slug: string, number: number, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => saveMetaReview(scope, number, formValues(form)));
}

export async function saveDecision(slug: string, number: number, form: FormData): Promise<ActionResult> {
  return runIn(slug, "reviews.chair.decided", (scope) => decide(scope, number, formValues(form)));
}

export async function saveDecisions(slug: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "reviews.chair.decided", (scope) => decideMany(scope, formValues(form)));
}

export async function decideByCut(slug: string, cut: unknown): Promise<ActionResult> {
  return runIn(slug, "reviews.chair.decided", (scope) => applyCut(scope, cut));
}

export async function release(slug: string): Promise<ActionResult> {
  return runIn(slug, "reviews.chair.released", (scope) => releaseDecisions(scope));
}

export async function showFeedback(slug: string, number: number): Promise<ActionResult> {
  return runIn(slug, "reviews.chair.feedbackShown", (scope) => releaseFeedback(scope, number));
}

export async function discard(slug: string): Promise<ActionResult> {
  return runIn(slug, "ui.removed", (scope) => discardProposal(scope));
}

export async function addPair(
  slug: string,
  proposalId: string,
  number: number,
  reviewerId: string,
): Promise<ActionResult> {
  return runIn(slug, "ui.added", (scope) => addProposedPair(scope, proposalId, number, { reviewerId }));
}

export async function removePair(
  slug: string,
  proposalId: string,
  number: number,
  reviewerId: string,
): Promise<ActionResult> {
  return runIn(slug, "ui.removed", (scope) => removeProposedPair(scope, proposalId, number, { reviewerId }));
}

export async function apply(slug: string, proposalId: string): Promise<ActionResult> {
  return runIn(slug, "reviews.assign.applied", (scope) => applyProposal(scope, proposalId));
}

export async function saveLimits(slug: string, personId: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => setReviewerLimits(scope, personId, formValues(form)));
}

export async function saveReviewForm(slug: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => saveForm(scope, formValues(form)));
}

export async function saveCapacity(slug: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => setCapacity(scope, formValues(form)));
}

export async function openPhase(slug: string, phase: string): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => (phase === "biddingOpen" ? inviteBids(scope) : inviteResponses(scope)));
}

export async function closePhase(slug: string, phase: string): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => setPhase(scope, { phase, isOpen: false }));
}

export async function propose(slug: string, form: FormData): Promise<ActionResult> {
  return actIn(slug, async (scope) => {
    await requestProposal(scope, formValues(form));
    return {};
  });
}

export async function undo(slug: string, proposalId: string): Promise<ActionResult> {
  return actIn(slug, async (scope) => ({
    done: "reviews.assign.undone",
    values: { count: await undoProposal(scope, proposalId) },
  }));
}

export async function remind(slug: string, reviewerId: string | null): Promise<ActionResult> {
  return actIn(slug, async (scope) => ({
    done: "reviews.people.reminded",
    values: { count: await remindReviewers(scope, reviewerId) },
  }));
}

export async function releaseOne(slug: string, number: number): Promise<ActionResult> {
  return runIn(slug, "reviews.chair.releasedOne", (scope) => releaseDecisions(scope, submissionNumber(number)));
}

export async function setAside(slug: string, reviewId: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "reviews.aside.done", (scope) => setReviewAside(scope, reviewId, formValues(form)));
}

export async function bringBack(slug: string, reviewId: string): Promise<ActionResult> {
  return runIn(slug, "reviews.aside.restored", (scope) => restoreReview(scope, reviewId));
}

export async function listDeputies(slug: string, number: number): Promise<ActionResult<Option[]>> {
  return actIn(slug, async (scope) => ({
    quiet: true,
    data: (await listPossibleDeputies(scope, number)).map((person) => ({ value: person.id, label: fullName(person) })),
  }));
}

export async function chooseDeputy(slug: string, number: number, form: FormData): Promise<ActionResult> {
  return runIn(slug, "reviews.deputy.named", (scope) =>
    nameDeputy(scope, number, { personId: form.get("personId") || "none" }),
  );
}

export async function endDeputy(slug: string, number: number): Promise<ActionResult> {
  return runIn(slug, "ui.removed", (scope) => nameDeputy(scope, number, {}));
}
