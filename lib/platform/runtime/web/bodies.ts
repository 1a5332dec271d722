// Requests whose body is larger than we will read.

import type { IncomingMessage, ServerResponse } from "node:http";
import { MAX_FORM_BYTES } from "@/lib/core/bytes/limits";
import { say } from "@/lib/core/i18n/translate";

/** A sender that is still going after this much has not read our answer, and will not. */
const MOST_DISCARDED = 4 * MAX_FORM_BYTES;

/** An answer may come before the whole body has. What is left of it would block the connection's next request. */
export function discardUnreadBody(request: IncomingMessage, response: ServerResponse): void {
  response.once("finish", () => {
    if (request.readableEnded) return;
    let discarded = 0;
    request.unpipe();
    request.removeAllListeners("readable").removeAllListeners("data");
    request.on("data", (chunk: Buffer) => {
      discarded += chunk.length;
      if (discarded > MOST_DISCARDED) request.socket.destroy();
    });
    request.resume();
  });
}

/** Next would answer an oversized form with 500. Says whether it has refused the request. */
export function refuseLargeForm({ headers, url = "" }: IncomingMessage, response: ServerResponse): boolean {
  if (url.startsWith("/api/") || !(Number(headers["content-length"]) > MAX_FORM_BYTES)) return false;
  const locale = /^es\b/.test(headers["accept-language"] ?? "") ? "es" : "en";
  response.writeHead(413, { "Content-Type": "text/plain; charset=utf-8" }).end(say(locale, { key: "ui.tooLarge" }));
  return true;
}
