import { version } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { notPossible, refuseIfStale } from "@/lib/core/errors/refusal";
import { groupBy } from "@/lib/core/text/group-by";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { acquireLock, type Tx, transact } from "@/lib/platform/db/client";
import type { Events } from "@/lib/platform/events/events";
import { assertMayChange, mayConfigure, UNSTARTED } from "../policy/roles";
import { readReviewSettings, type Settings } from "../queries/settings";
import { formDesign, storedContent, weightedScore } from "../schema/form";
import { capacityInput, phaseInput } from "../schema/input";

export async function writeSettings(tx: Tx, conferenceId: string, data: Partial<Settings>): Promise<void> {
  await tx.reviewSettings.createMany({ data: { conferenceId }, skipDuplicates: true });
  await tx.reviewSettings.updateMany({ where: { conferenceId }, data });
}

/** `announce` adds the mail that goes with the change. */
export async function setPhase(scope: Scope, input: unknown, announce?: (tx: Tx) => Promise<void>): Promise<void> {
  assertMayChange(scope, mayConfigure(scope));
  const { phase, isOpen } = parseInput(phaseInput, input);
  await transact(async (tx) => {
    await writeSettings(tx, scope.conference.id, { [phase]: isOpen });
    await logChange(tx, scope, `reviews.audit.${phase}${isOpen ? "On" : "Off"}`);
    await announce?.(tx);
  }, 300_000);
}

export async function setCapacity(scope: Scope, input: unknown): Promise<void> {
  assertMayChange(scope, mayConfigure(scope));
  const detail = parseInput(capacityInput, input);
  await transact(async (tx) => {
    await writeSettings(tx, scope.conference.id, detail);
    await logChange(tx, scope, "reviews.audit.capacitySet", { detail });
  });
}

/** A review is checked and scored against one form: its save and a change of the form take turns. */
export function lockReviewForm(tx: Tx, scope: Scope): Promise<void> {
  return acquireLock(tx, `review form ${scope.conference.id}`);
}

/** What has been answered keeps its scale and its readers. New weights rescore every review. */
export async function saveForm(scope: Scope, input: unknown): Promise<void> {
  assertMayChange(scope, mayConfigure(scope));
  const { version: formVersion, ...form } = parseInput(formDesign.extend({ version }), input);
  const conferenceId = scope.conference.id;
  await transact(async (tx) => {
    await lockReviewForm(tx, scope);
    const { form: before } = await readReviewSettings(conferenceId, tx);
    await writeSettings(tx, conferenceId, {});
    const data = { form, formVersion: { increment: 1 } };
    refuseIfStale(await tx.reviewSettings.updateMany({ where: { conferenceId, formVersion }, data }));

    const rows = await tx.review.findMany({ where: { submission: { conferenceId }, NOT: UNSTARTED } });
    const aside = await tx.setAsideReview.findMany({ where: { submission: { conferenceId } } });
    const entries = [...rows, ...aside]
      .flatMap((row) => ["content" in row ? row.content : row, row.draft])
      .flatMap((entry) => (entry ? storedContent.parse(entry) : []));
    for (const { key, max } of before.criteria) {
      const isKept = form.criteria.some((now) => now.key === key && now.max === max);
      if (!isKept && entries.some(({ ratings }) => ratings[key])) throw notPossible("reviews.form.criterionInUse");
    }
    for (const { key, forAuthors } of before.questions) {
      const isKept = form.questions.some((now) => now.key === key && (forAuthors || !now.forAuthors));
      if (!isKept && entries.some(({ answers }) => answers[key])) throw notPossible("reviews.form.questionInUse");
    }
    const submitted = rows.filter((row) => row.submittedAt && Object.keys(storedContent.parse(row).ratings).length > 0);
    for (const [score, alike] of groupBy(submitted, (row) => weightedScore(form, storedContent.parse(row).ratings))) {
      await tx.review.updateMany({ where: { id: { in: alike.map(({ id }) => id) } }, data: { score } });
    }
    await logChange(tx, scope, "reviews.audit.formSaved");
  });
}

export async function copyReviewSettings(tx: Tx, { fromId, toId }: Events["editionStarted"]): Promise<void> {
  const { reviewsPerSubmission, minLoad, maxLoad, capacity, form } = await readReviewSettings(fromId, tx);
  await writeSettings(tx, toId, { reviewsPerSubmission, minLoad, maxLoad, capacity, form });
}
