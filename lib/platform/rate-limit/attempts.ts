import { createHash } from "node:crypto";
import { notPossible } from "@/lib/core/errors/refusal";
import { addToCounter, resetCounter } from "./counters";

const WINDOW_MINUTES = 15;

/** Tight for one mail address and wide for one network address, behind which a whole lecture hall may sit. */
export const LIMITS = {
  guessesFromOnePlace: 10,
  guessesFromAnywhere: 100,
  appCodes: 5,
  recoveryCodes: 100,
  mailsToAddress: 5,
  mailsByAccount: 20,
  requestsFromNetwork: 3000,
};

type Limit = keyof typeof LIMITS;

const keyOf = (limit: Limit, about: string[]): string =>
  createHash("sha256")
    .update([limit, ...about].join("\n"))
    .digest("base64url");

/** Counts an attempt, outside any transaction so that a refused one counts too. */
export async function countAttempt(limit: Limit, ...about: string[]): Promise<void> {
  const { count } = await addToCounter(keyOf(limit, about), 1, WINDOW_MINUTES * 60);
  if (count > LIMITS[limit])
    throw notPossible(limit === "appCodes" ? "accounts.code.tooMany" : "accounts.tooManyAttempts");
}

export async function forgetAttempts(limit: Limit, ...about: string[]): Promise<void> {
  await resetCounter(keyOf(limit, about));
}

export function clientOf(headers: Headers): string {
  return headers.get("x-plenum-client") ?? "";
}
