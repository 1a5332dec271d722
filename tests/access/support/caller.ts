// Calls the built application as a browser's script would, but with no browser.

import { fork } from "node:child_process";
import { once } from "node:events";
import { encode } from "next-auth/jwt";
import { db } from "@/lib/platform/db/client";
import { freePort } from "@/lib/platform/runtime/ports";
import { ACTION_HEADER } from "@/lib/platform/runtime/web/next-router";
import { settings } from "@/lib/platform/settings/settings";
import { AS_DATA, encodeReply, WITHOUT_PAGE } from "../../support/next-internals";
import type { EntryPoint } from "./entry-points";

const COOKIE = "plenum.session";

/** Without a worker, so that the jobs which the calls queue cost nothing. */
export async function startWeb(env = {}) {
  const port = await freePort([], "127.0.0.1");
  const url = `http://127.0.0.1:${port}`;
  const own = {
    NODE_ENV: "production",
    PLENUM_HOST: "127.0.0.1",
    PLENUM_PORT: `${port}`,
    PLENUM_URL: url,
    AUTH_URL: url,
  };
  const child = fork("dist/web.js", { execArgv: [], env: { ...process.env, ...own, PLENUM_LOG: "error", ...env } });
  await once(child, "message");
  return { url, stop: () => child.kill() && once(child, "exit") };
}

const cookies = new Map();

/** Opens the session anew if a call has ended it. */
export async function cookieFor({ userId }) {
  await db().session.createMany({
    data: { id: userId, userId, expiresAt: new Date("2099-01-01") },
    skipDuplicates: true,
  });
  if (!cookies.has(userId))
    cookies.set(userId, await encode({ token: { sub: userId }, secret: settings().PLENUM_SECRET, salt: COOKIE }));
  return `${COOKIE}=${cookies.get(userId)}`;
}

function formOf(fields = {}) {
  const form = new FormData();
  for (const [name, value] of Object.entries(fields)) form.set(name, value as string);
  return form;
}

function pageOutcome(text: string) {
  const digests = [...text.matchAll(/"digest":"([^"$]+)"/g)].map(([, digest]) => digest);
  if (digests.some((digest) => !digest.startsWith("NEXT_"))) return "fault";
  if (/"data-refusal":"\w+","className"/.test(text) || digests.some((digest) => /;404$|;\/sign-in/.test(digest)))
    return "refused";
  // A layout's refusal does not keep the page inside it from being sent.
  return digests.some((digest) => digest.endsWith(";403")) ? "refused by the layout only" : "let in";
}

function actionOutcome(response: Response, text: string) {
  const kind = /"ok":false,"kind":"([\w-]+)"/.exec(text)?.[1];
  if (kind === "fault" || response.status >= 400) return "fault";
  return ["unauthenticated", "forbidden", "not-found"].includes(kind) ? "refused" : "let in";
}

export async function callEntryPoint(url: string, entry: EntryPoint, values, cookie = "") {
  const need = (name: string) => {
    if (values[name] === undefined) throw new Error(`${entry.key} needs a value for "${name}"`);
    return values[name];
  };
  const isAction = entry.method === "ACTION";
  const path = entry.path.replace(/\[+(?:\.\.\.)?(\w+)\]+/g, (_, name) =>
    isAction ? (values[name] ?? "0") : need(name),
  );
  const address = `${url}${path}${values.query ? `?${values.query}` : ""}`;
  let response: Response;
  if (isAction) {
    const body = await encodeReply(
      entry.parameters.map((name) => (name === "form" ? formOf(values.form) : need(name))),
    );
    // The page has its own row in the table.
    const headers = { cookie, origin: url, [ACTION_HEADER]: entry.actionId, ...WITHOUT_PAGE };
    response = await fetch(address, { method: "POST", headers, body, redirect: "manual" });
  } else if (entry.method === "PAGE") response = await fetch(address, { headers: { cookie, ...AS_DATA } });
  else {
    const headers = { cookie, origin: url, ...values.headers };
    response = await fetch(address, { method: entry.method, headers, body: values.body, redirect: "manual" });
  }
  const text = await response.text();
  const { status } = response;
  if (isAction) return { text, outcome: actionOutcome(response, text) };
  const byStatus = status >= 500 ? "fault" : [401, 403, 404].includes(status) ? "refused" : "let in";
  const outcome = entry.method === "PAGE" && byStatus === "let in" ? pageOutcome(text) : byStatus;
  return { text, outcome };
}
