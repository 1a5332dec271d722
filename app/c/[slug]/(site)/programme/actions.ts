"use server";

import { headers } from "next/headers";
import { actIn } from "@/app/_request/action";
import type { ActionResult } from "@/components/ui/action-result";
import { changeStars, type Stars } from "@/lib/features/programme/commands/stars";
import { clientOf, countAttempt } from "@/lib/platform/rate-limit/attempts";

export async function syncStars(slug: string, input: unknown): Promise<ActionResult<Stars>> {
  return actIn(slug, async (scope) => {
    await countAttempt("requestsFromNetwork", "stars", clientOf(await headers()));
    return { quiet: true, data: await changeStars(scope, input) };
  });
}
