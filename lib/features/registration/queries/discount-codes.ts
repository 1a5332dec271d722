import { z } from "zod";
import { parseInput } from "@/lib/core/errors/parse";
import type { Scope } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import { countAttempt } from "@/lib/platform/rate-limit/attempts";
import { findOwnRow } from "../internal/own-registration";
import { redeemableCode } from "../internal/price-list";
import { discountCode } from "../schema/input";
import type { Discount } from "../schema/pricing";
import { ACTIVE } from "../schema/rows";

/** `client` is the network address, for rate limits. */
export type Visit = { token?: string | null; locale?: string; client?: string };

/** Codes can be guessed, so each try counts against the network address. */
export async function lookUpCode(scope: Scope, input: unknown, { token, client = "" }: Visit = {}): Promise<Discount> {
  const given = parseInput(z.object({ code: discountCode }), input).code;
  await countAttempt("guessesFromAnywhere", "discount code", scope.conference.id, client);
  const held = await findOwnRow(scope, token);
  const agreed = held && ACTIVE.includes(held.status) ? held : null;
  const { code, percent, amount, coversExtras } = await redeemableCode(
    { tx: db(), conference: scope.conference },
    given,
    agreed,
  );
  return { code, percent, amount, coversExtras };
}
