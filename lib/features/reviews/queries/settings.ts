import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type ReviewSettings, type Tx } from "@/lib/platform/db/client";
import { mayChair } from "../policy/roles";
import { type FormDesign, formDesign, STANDARD_FORM } from "../schema/form";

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

export async function readReviewSettings(conferenceId: string, tx: Tx = db()): Promise<Settings> {
  const row = await tx.reviewSettings.findUnique({ where: { conferenceId }, omit: { conferenceId: true } });
  return row ? { ...row, form: row.form ? formDesign.parse(row.form) : STANDARD_FORM } : STANDARD;
}

export function getReviewSettings(scope: Scope): Promise<Settings> {
  assertAllowed(mayChair(scope));
  return readReviewSettings(scope.conference.id);
}
