// Signed as the Standard Webhooks specification says, so that receivers can use its libraries.

import { createHmac } from "node:crypto";
import { request as plainRequest } from "node:http";
import { request as secureRequest } from "node:https";
import type { LookupFunction } from "node:net";
import { resolveAllowed } from "./addresses";

export const SECRET_PREFIX = "whsec_";
const PATIENCE_MS = 15_000;

/** Throws unless the receiver answers with 2xx. Redirects are not followed, and the answer is not read. */
export async function postSigned(url: URL, secret: string, id: string, body: string): Promise<void> {
  const addresses = await resolveAllowed(url);
  const lookup: LookupFunction = (_name, { all }, done) =>
    all ? done(null, addresses) : done(null, addresses[0]?.address ?? "", addresses[0]?.family);
  const timestamp = String(Math.floor(Date.now() / 1000));
  const key = Buffer.from(secret.slice(SECRET_PREFIX.length), "base64");
  const headers = {
    "Content-Type": "application/json",
    "User-Agent": "Plenum",
    "webhook-id": id,
    "webhook-timestamp": timestamp,
    "webhook-signature": `v1,${createHmac("sha256", key).update(`${id}.${timestamp}.${body}`).digest("base64")}`,
  };
  const status = await new Promise<number>((resolve, reject) => {
    const options = { method: "POST", headers, lookup, agent: false, signal: AbortSignal.timeout(PATIENCE_MS) };
    (url.protocol === "https:" ? secureRequest : plainRequest)(url, options, (response) => {
      resolve(response.statusCode ?? 0);
      response.destroy();
    })
      .on("error", (error) =>
        reject(error.name === "AbortError" ? new Error(`No answer in ${PATIENCE_MS / 1000} seconds.`) : error),
      )
      .end(body);
  });
  if (status < 200 || status > 299) throw new Error(`HTTP ${status}`);
}
