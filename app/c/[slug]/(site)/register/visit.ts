import { headers } from "next/headers";
import { currentWords } from "@/app/_request/words";
import type { Visit } from "@/lib/features/registration/queries/discount-codes";
import { clientOf } from "@/lib/platform/rate-limit/attempts";

export async function visitWith(token: string): Promise<Visit> {
  return { token, locale: (await currentWords()).locale, client: clientOf(await headers()) };
}
