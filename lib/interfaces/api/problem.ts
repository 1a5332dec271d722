// Errors as RFC 9457 has them.

import { STATUS_CODES } from "node:http";
import { z } from "zod";
import { isOutage } from "@/lib/core/errors/outage";
import { Refusal, type RefusalKind } from "@/lib/core/errors/refusal";
import { type Phrase, say } from "@/lib/core/i18n/translate";
import { log } from "@/lib/platform/settings/log";

export const problem = z.object({
  type: z.string(),
  title: z.string(),
  status: z.int(),
  detail: z.string(),
  errors: z.array(z.object({ field: z.string(), detail: z.string() })).optional(),
});

const STATUS: Record<RefusalKind, number> = {
  unauthenticated: 401,
  forbidden: 403,
  "not-found": 404,
  conflict: 409,
  invalid: 422,
};

/** A refusal that only HTTP has a word for. */
export class HttpProblem extends Error {
  constructor(
    readonly status: number,
    reason: Phrase,
    readonly headers: Record<string, string> = {},
  ) {
    super(say("en", reason));
  }
}

function respond(status: number, detail: string, headers = {}, errors?: z.output<typeof problem>["errors"]): Response {
  const body = { type: "about:blank", title: STATUS_CODES[status], status, detail, errors };
  return new Response(JSON.stringify(body), {
    status,
    headers: {
      "Content-Type": "application/problem+json",
      "Cache-Control": "no-store",
      ...(status === 401 && { "WWW-Authenticate": "Bearer" }),
      ...headers,
    },
  });
}

export function problemResponse(err: unknown): Response {
  if (err instanceof HttpProblem) return respond(err.status, err.message, err.headers);
  if (err instanceof Refusal) {
    const errors = Object.entries(err.fields).map(([field, phrase]) => ({ field, detail: say("en", phrase) }));
    return respond(STATUS[err.kind], say("en", err.reason), {}, errors.length > 0 ? errors.slice(0, 100) : undefined);
  }
  if (isOutage(err)) return respond(503, say("en", { key: "errors.outage" }), { "Retry-After": "10" });
  log().error({ err }, "API request failed");
  return respond(500, say("en", { key: "errors.fault" }));
}
