// What every request passes before the application sees it.

import { randomBytes } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { absoluteUrl, settings } from "@/lib/platform/settings/settings";
import { clientAddress } from "./client-address";
import { sessionCookies } from "./session-cookies";

const SAFE_METHODS = ["GET", "HEAD", "OPTIONS"];

/** `{s}` stands for any of a tile provider's subdomains. */
const tileOrigin = (template = ""): string =>
  /^https?:\/\/[^/]+/.exec(template)?.[0].replace(/\/\/.*\{s\}[^.]*/, "//*") ?? "";

/** All of the content policy but its rule for scripts, which holds each request's own nonce. */
function fixedPolicy(): string {
  const { PLENUM_TILES, PLENUM_OIDC, STRIPE_API_URL } = settings();
  const handedTo = [...PLENUM_OIDC.map(({ issuer }) => issuer), STRIPE_API_URL].flatMap((url) =>
    url ? new URL(url).origin : [],
  );
  return [
    "default-src 'self'",
    // Formulas are laid out by style attributes.
    "style-src 'self' 'unsafe-inline'",
    `img-src 'self' data: blob: ${tileOrigin(PLENUM_TILES)}`.trim(),
    "font-src 'self' data:",
    // Browsers show a PDF as an embedded object.
    "object-src 'self' blob:",
    // This also binds the redirect that follows a form, to a provider's sign-in or payment page.
    ["form-action 'self' https:", ...handedTo].join(" "),
    "base-uri 'none'",
    "frame-ancestors 'self'",
  ].join("; ");
}

let fixed: string | undefined;

function contentPolicy(): string {
  fixed ??= fixedPolicy();
  const reloading = process.env.NODE_ENV === "development" ? " 'unsafe-eval'" : "";
  return `${fixed}; script-src 'nonce-${randomBytes(16).toString("base64")}' 'strict-dynamic'${reloading}`;
}

/** SameSite cookies still come along from a sibling host, and a university has many. */
function isForged(request: IncomingMessage): boolean {
  const isFromElsewhere = /^(cross|same)-site$/.test(request.headers["sec-fetch-site"] ?? "");
  return (
    isFromElsewhere && !SAFE_METHODS.includes(request.method ?? "") && sessionCookies(request.headers.cookie) !== ""
  );
}

/** Sets the headers that the application trusts and those that protect its pages. False if it has refused the request. */
export function guardRequest(request: IncomingMessage, response: ServerResponse): boolean {
  const { headers, socket } = request;
  const address = new URL(absoluteUrl("/"));
  const policy = contentPolicy();
  response.setHeader("Content-Security-Policy", policy);
  response.setHeader("X-Content-Type-Options", "nosniff");
  response.setHeader("X-Frame-Options", "SAMEORIGIN");
  response.setHeader("Referrer-Policy", "same-origin");
  response.setHeader("Permissions-Policy", "camera=(self), microphone=(), geolocation=()");
  if (address.protocol === "https:") response.setHeader("Strict-Transport-Security", "max-age=31536000");
  if (isForged(request)) {
    response.writeHead(403, { "Content-Type": "text/plain; charset=utf-8" }).end("Another site may not act for you.");
    return false;
  }

  // Next takes the nonce for its scripts from here.
  headers["content-security-policy"] = policy;
  // Next compares an action's origin with this, which a proxy may have left out or a client made up.
  headers["x-forwarded-host"] = headers.origin === address.origin ? address.host : headers.host;
  // Next would use the proxy's protocol to call itself, where there is only plain HTTP. Our own links follow PLENUM_URL.
  delete headers["x-forwarded-proto"];
  // Pages cannot see their own address, and need it to come back after a sign-in.
  headers["x-plenum-path"] = request.url;
  headers["x-plenum-client"] = clientAddress(
    socket.remoteAddress ?? "",
    headers["x-forwarded-for"],
    settings().PLENUM_PROXIES,
  );
  return true;
}
