// Two web processes on one database, and what stands in front of their pages.

import { request } from "node:http";
import { afterAll, beforeAll, expect, test } from "vitest";
import { releaseProgramme } from "@/lib/features/programme/commands/releases";
import { changeItem } from "@/lib/features/programme/schema/edits";
import { db } from "@/lib/platform/db/client";
import { LIMITS } from "@/lib/platform/rate-limit/attempts";
import { ACTION_HEADER } from "@/lib/platform/runtime/web/next-router";
import { describeError } from "@/lib/platform/settings/log";
import { cookieFor, startWeb } from "../../access/support/caller";
import { findEntryPoints } from "../../access/support/entry-points";
import { withProgramme } from "../../features/programme/support";
import { callAction } from "../../support/actions";
import { withFreshDatabase } from "../../support/database";
import { encodeReply, WITHOUT_PAGE } from "../../support/next-internals";

withFreshDatabase();

const ADDRESS = "https://meet.example.org";
let webs = [];
beforeAll(async () => {
  webs = await Promise.all([startWeb(), startWeb({ PLENUM_URL: ADDRESS, AUTH_URL: ADDRESS })]);
});
afterAll(() => Promise.all(webs.map((web) => web.stop())));

const read = async (url, headers = {}) => {
  const response = await fetch(url, { headers });
  const nonce = /'nonce-([^']+)'/.exec(response.headers.get("content-security-policy"))[1];
  return { nonce, text: await response.text(), status: response.status, headers: response.headers };
};

async function published() {
  const world = await withProgramme();
  const itemId = await world.block({ title: "First title" }, [await world.accepted()]);
  await releaseProgramme(world.scope);
  return { ...world, itemId, pages: webs.map(({ url }) => `${url}/c/${world.conference.slug}/programme`) };
}

test("a public page is made once, and is fresh in every process right after a release", async () => {
  const { pages, scope, edit, itemId } = await published();
  for (const page of pages) {
    await read(page);
    const [one, another] = await Promise.all([read(page), read(page)]);
    expect([another.nonce, another.text]).toEqual([one.nonce, one.text]);
    expect(one.text).toContain("First title");
    expect(one.text).toContain(`nonce="${one.nonce}"`);
  }

  await edit((items) => changeItem(items, itemId, { title: "Second title" }));
  await releaseProgramme(scope);
  for (const page of pages) expect((await read(page)).text).toContain("Second title");
});

test("a kept page goes to nobody with another language or an account, and no account's page is kept", async () => {
  const { pages, member } = await published();
  const { actor } = await member([], { givenName: "Quixmark" });
  const cookie = await cookieFor(actor);
  for (const _ of ["cold", "warm"]) {
    expect((await read(pages[0], { cookie })).text).toContain("Quixmark");
    expect((await read(pages[0])).text).not.toContain("Quixmark");
    expect((await read(pages[0], { "accept-language": "es-MX" })).text).toContain('lang="es"');
    expect((await read(pages[0], { "accept-language": "es", cookie: "plenum.locale=en" })).text).toContain('lang="en"');
  }
});

test("only our own scripts may run, and https is kept to", async () => {
  const [first, second] = [await read(`${webs[1].url}/sign-in`), await read(`${webs[1].url}/sign-in`)];
  expect(first.nonce).not.toBe(second.nonce);
  expect(first.headers.get("content-security-policy")).toMatch(/script-src 'nonce-[^']+' 'strict-dynamic'(;|$)/);
  expect(first.text.match(/<script(?![^>]*\b(nonce=|type="application\/ld))[^>]*>/g)).toBeNull();
  expect(first.headers.get("strict-transport-security")).toContain("max-age");
  const cookies = (await fetch(`${webs[1].url}/api/auth/csrf`)).headers.getSetCookie();
  expect(cookies).not.toEqual([]);
  for (const cookie of cookies) expect(cookie).toMatch(/^__(Host|Secure)-.*HttpOnly; Secure; SameSite=Lax/);
});

test("another site cannot act with a visitor's cookie", async () => {
  const { conference, member, submission } = await withProgramme();
  const author = await member();
  const { id, number } = await submission({ authors: [author.person] });
  const [page, cookie] = [`${webs[0].url}/c/${conference.slug}/submit`, await cookieFor(author.actor)];
  const withdraw = async (headers) => {
    await callAction(page, "/c/[slug]/submissions#withdraw", [conference.slug, number], { cookie, ...headers });
    return (await db().submission.findUnique({ where: { id } })).state;
  };
  const elsewhere = { origin: "http://other.example", "x-forwarded-host": "other.example" };
  expect(await withdraw(elsewhere)).toBe("submitted");
  expect(await withdraw({ "sec-fetch-site": "same-site" })).toBe("submitted");
  expect(await withdraw({ "sec-fetch-site": "same-origin" })).toBe("withdrawn");
});

test("the limit on mailed links holds across processes, and the links ignore the Host header", async () => {
  const form = new FormData();
  form.set("email", "limited@example.org");
  form.set("method", "link");
  const claimed = { origin: ADDRESS, "x-forwarded-host": "other.example", ...WITHOUT_PAGE };
  for (let nth = 0; nth < LIMITS.mailsToAddress + 2; nth++)
    await callAction(`${webs[nth % 2].url}/sign-in`, "/sign-in#signInOrMailLink", [form], nth % 2 ? claimed : {});
  const mails = await db().mail.findMany({ where: { recipient: "limited@example.org" } });
  expect(mails).toHaveLength(LIMITS.mailsToAddress);
  expect(new Set(mails.map(({ body }) => new URL(/http\S+/.exec(body)[0]).origin))).toEqual(
    new Set([webs[0].url, ADDRESS]),
  );

  const redirect = await new Promise((resolve) =>
    request(`${webs[1].url}/home`, { headers: { host: "other.example" } }, (reply) =>
      resolve(reply.resume().headers.location),
    ).end(),
  );
  expect(redirect).toMatch(/^\/sign-in/);
});

test("behind an https proxy, an action that redirects brings the next page along", async () => {
  const { actionId } = findEntryPoints().find(({ key }) => key === "ACTION /#leave");
  const headers = { origin: ADDRESS, "x-forwarded-proto": "https", [ACTION_HEADER]: actionId };
  const response = await fetch(`${webs[1].url}/`, {
    method: "POST",
    headers,
    body: await encodeReply([]),
    redirect: "manual",
  });
  expect(response.headers.get("x-action-redirect")).toMatch(/^\/;/);
  expect(await response.text()).toContain("Sign in");
});

test("logged errors hold no password or token", () => {
  const error = Object.assign(new Error("postgresql://me:hunter2@db/x and /link?token=abc-123 and sk_live_99"), {
    client: { password: "hunter2" },
  });
  expect(JSON.stringify(describeError(error))).not.toMatch(/hunter2|abc-123|live_99/);
  expect(describeError(error).message).toContain("@db/x");
});
