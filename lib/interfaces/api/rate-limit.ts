// Requests are counted in the database, so that all web processes share one limit. Each takes its allowance in
// portions, and so a request seldom costs a write.
import { createHash } from "node:crypto";
import { addToCounter } from "@/lib/platform/rate-limit/counters";
import { settings } from "@/lib/platform/settings/settings";
import { HttpProblem } from "./problem";

const WINDOW_SECONDS = 60;
const PORTIONS = 100;
const MOST_REMEMBERED = 20_000;

type Portion = { left: number; isLast: boolean; endsAt: number };
const portions = new Map<string, Promise<Portion>>();

async function takePortion(caller: string, limit: number): Promise<Portion> {
  const size = Math.ceil(limit / PORTIONS);
  const key = createHash("sha256").update(`api\n${caller}`).digest("base64url");
  const { count, seconds } = await addToCounter(key, size, WINDOW_SECONDS);
  return { left: Math.min(size, limit - count + size), isLast: count >= limit, endsAt: Date.now() + seconds * 1000 };
}

/** Counts a request, and refuses it if the caller has made too many within the minute. */
export async function countRequest(caller: string): Promise<void> {
  const limit = settings().PLENUM_API_RATE;
  if (limit === 0) return;
  if (portions.size > MOST_REMEMBERED) portions.clear();
  for (;;) {
    const taking = portions.get(caller) ?? takePortion(caller, limit);
    portions.set(caller, taking);
    const forget = (): boolean => portions.get(caller) === taking && portions.delete(caller);
    const portion = await taking.catch((error: unknown) => {
      forget();
      throw error;
    });
    const seconds = Math.min(WINDOW_SECONDS, Math.ceil((portion.endsAt - Date.now()) / 1000));
    if (seconds > 0 && portion.left-- > 0) return;
    if (seconds > 0 && portion.isLast)
      throw new HttpProblem(429, { key: "api.tooFast", values: { limit, seconds } }, { "Retry-After": `${seconds}` });
    forget();
  }
}
