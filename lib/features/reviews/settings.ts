import { version } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { conflict, refuseIfStale } from "@/lib/core/errors/refusal";
import { groupBy } from "@/lib/core/text/group-by";
import type { Scope } from "@/lib/platform/access/scope";
import { demand } from "@/lib/platform/access/verdict";
import { record } from "@/lib/platform/audit/record";
import { db, type ReviewSettings, type Tx, takeTurn, transact } from "@/lib/platform/db/client";
import { type FormDesign, formDesign, STANDARD_FORM, storedContent, weightedScore } from "./form";
import { demandChange, mayChair, mayConfigure, unstarted } from "./policy";
import { capacityInput, phaseInput } from "./schema";

export type Settings = Omit<ReviewSettings, "conferenceId" | "form"> & { form: FormDesign };

const STANDARD: Settings = {
  reviewsPerSubmission: 2,
  minLoad: 0,
  maxLoad: null,
  biddingOpen: false,
  responseOpen: false,
  capacity: null,
  form: STANDARD_FORM,
  formVersion: 0,
};

export async function readSettings(conferenceId: string, tx: Tx = db()): Promise<Settings> {
  const row = await tx.reviewSettings.findUnique({ where: { conferenceId }, omit: { conferenceId: true } });
  return row ? { ...row, form: row.form ? formDesign.parse(row.form) : STANDARD_FORM } : STANDARD;
}

export async function writeSettings(tx: Tx, conferenceId: string, data: Partial<Settings>): Promise<void> {
  await tx.reviewSettings.createMany({ data: { conferenceId }, skipDuplicates: true });
  await tx.reviewSettings.updateMany({ where: { conferenceId }, data });
}

export function getSettings(scope: Scope): Promise<Settings> {
  demand(mayChair(scope));
  return readSettings(scope.conference.id);
}

/** `announce` adds the mail that goes with the change. */
export async function setPhase(scope: Scope, input: unknown, announce?: (tx: Tx) => Promise<void>): Promise<void> {
  demandChange(scope, mayConfigure(scope));
  const { phase, isOpen } = parseInput(phaseInput, input);
  await transact(async (tx) => {
    await writeSettings(tx, scope.conference.id, { [phase]: isOpen });
    await record(tx, scope, `reviews.audit.${phase}${isOpen ? "On" : "Off"}`);
    await announce?.(tx);
  }, 300_000);
}

export async function setCapacity(scope: Scope, input: unknown): Promise<void> {
  demandChange(scope, mayConfigure(scope));
  const detail = parseInput(capacityInput, input);
  await transact(async (tx) => {
    await writeSettings(tx, scope.conference.id, detail);
    await record(tx, scope, "reviews.audit.capacitySet", { detail });
  });
}

/** A review is checked and scored against one form: its save and a change of the form take turns. */
export function takeFormTurn(tx: Tx, scope: Scope): Promise<void> {
  return takeTurn(tx, `review form ${scope.conference.id}`);
}

/** What has been answered keeps its scale and its readers. New weights rescore every review. */
export async function saveForm(scope: Scope, input: unknown): Promise<void> {
  demandChange(scope, mayConfigure(scope));
  const { version: formVersion, ...form } = parseInput(formDesign.extend({ version }), input);
  const conferenceId = scope.conference.id;
  await transact(async (tx) => {
    await takeFormTurn(tx, scope);
    const { form: before } = await readSettings(conferenceId, tx);
    await writeSettings(tx, conferenceId, {});
    const data = { form, formVersion: { increment: 1 } };
    refuseIfStale(await tx.reviewSettings.updateMany({ where: { conferenceId, formVersion }, data }));

    const rows = await tx.review.findMany({ where: { submission: { conferenceId }, NOT: unstarted } });
    const entries = rows.flatMap((row) => [row, row.draft ?? row].map((entry) => storedContent.parse(entry)));
    for (const { key, max } of before.criteria) {
      const isKept = form.criteria.some((now) => now.key === key && now.max === max);
      if (!isKept && entries.some(({ ratings }) => ratings[key])) throw conflict("reviews.form.criterionInUse");
    }
    for (const { key, forAuthors } of before.questions) {
      const isKept = form.questions.some((now) => now.key === key && (forAuthors || !now.forAuthors));
      if (!isKept && entries.some(({ answers }) => answers[key])) throw conflict("reviews.form.questionInUse");
    }
    const submitted = rows.filter((row) => row.submittedAt && Object.keys(storedContent.parse(row).ratings).length > 0);
    for (const [score, alike] of groupBy(submitted, (row) => weightedScore(form, storedContent.parse(row).ratings))) {
      await tx.review.updateMany({ where: { id: { in: alike.map(({ id }) => id) } }, data: { score } });
    }
    await record(tx, scope, "reviews.audit.formSaved");
  });
}

export async function carrySettingsOver(tx: Tx, { fromId, toId }: { fromId: string; toId: string }): Promise<void> {
  const { reviewsPerSubmission, minLoad, maxLoad, capacity, form } = await readSettings(fromId, tx);
  await writeSettings(tx, toId, { reviewsPerSubmission, minLoad, maxLoad, capacity, form });
}
