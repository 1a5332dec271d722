import type { Decision, Submission } from "@/lib/platform/db/client";

export type Status = "draft" | "submitted" | "withdrawn" | Decision;

/** Where a submission stands, as far as its authors know. */
export function statusOf({ state, releasedDecision }: Pick<Submission, "state" | "releasedDecision">): Status {
  return state === "submitted" ? (releasedDecision ?? state) : state;
}

/** A submission's number as read from an address; one that matches nothing if it is none. */
export function submissionNumber(value: string | number): number {
  return /^\d{1,9}$/.test(String(value)) ? Number(value) : -1;
}
