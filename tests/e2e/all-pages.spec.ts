// Walks the demo by its links. With PLENUM_SHOTS=FOLDER it also leaves four pictures of every page there.

import { parse } from "node-html-parser";
import { findEntryPoints } from "../access/support/entry-points";
import { IS_THOROUGH } from "../support/thorough";
import { withServer } from "./support/own-server";
import { expect, PHONE, test, UNLINKED, type Visitor } from "./support/visitor";

const ROLES = { Asistente: "Mei-Lin", Autora: "Amara", Revisor: "Henrik", Presidenta: "Íride", Organizador: "Tobias" };
/** The team has some sixty pages in each conference, so the roles share the four conferences between them. */
const LEFT_TO_OTHERS = {
  Presidenta: /c\/(harbour|valdemar)/,
  Organizador: /c\/(alpine|lakeside)/,
};
const DESKTOP = { viewport: { width: 1280, height: 800 } };

const PAGES = findEntryPoints()
  .filter(({ method }) => method === "PAGE")
  .map(({ path }) => ({ path, shape: new RegExp(`^${path.replace(/\[\w+\]/g, "[^/]+")}$`) }))
  .sort((a, b) => a.path.split("[").length - b.path.split("[").length);

/** Follows a link to each page of each conference, and gives for each page the address where it has most to show. */
async function walk({ page }: Visitor, start: URL, skipped?: RegExp) {
  const fullest = new Map();
  const found = new Map([["", { url: start, path: "/", from: "" }]]);
  for (const { url, path, from } of found.values()) {
    const response = await page.request.get(url.href);
    const html = parse(await response.text());
    const isOpen = response.ok() && !html.querySelector("[data-refusal]");
    expect.soft(isOpen, `${from} links to ${url.pathname}`).toBe(true);
    const size = html.querySelector("main")?.text.length;
    const isItself = new URL(response.url()).pathname === url.pathname;
    if (isItself && size > (fullest.get(path)?.size ?? 0)) fullest.set(path, { url, size });
    for (const link of html.querySelectorAll("a[href]")) {
      const to = new URL(link.getAttribute("href"), url);
      const target = to.origin === start.origin && PAGES.find(({ shape }) => shape.test(to.pathname));
      const key = `${target?.path} ${/^\/c\/[^/]+/.exec(to.pathname)}`;
      if (target && !found.has(key) && !skipped?.test(to.pathname))
        found.set(key, { url: to, path: target.path, from: url.pathname });
    }
  }
  return fullest;
}

async function inspect(guest: Visitor, path: string, url: URL, turn: number) {
  const { page } = guest;
  const show = async ({ viewport }, colorScheme) => {
    await page.setViewportSize(viewport);
    await page.emulateMedia({ colorScheme });
    const name = `${viewport.width}-${colorScheme}/${path.replace(/\W+/g, "_")}.png`;
    if (process.env.PLENUM_SHOTS)
      await page.screenshot({ path: `${process.env.PLENUM_SHOTS}/${name}`, fullPage: true, animations: "disabled" });
  };
  await guest.go(url.href);
  await expect.soft(page.locator("h1")).toHaveCount(1);
  expect.soft(await page.locator("body").innerText()).not.toMatch(/\b(undefined|NaN|Invalid Date)\b|\[object /);
  // Axe takes most of the time, so the pages take turns at the two looks. Each must fit both widths.
  const looks = [
    [DESKTOP, "light"],
    [PHONE, "dark"],
  ];
  for (const [at, [size, scheme]] of looks.entries()) {
    await show(size, scheme);
    await (IS_THOROUGH || at === turn % 2 ? guest.expectAccessible() : guest.expectToFit());
  }
  if (!process.env.PLENUM_SHOTS) return;
  await show(PHONE, "light");
  await show(DESKTOP, "dark");
}

// In Spanish, whose longer words are the harder test of a layout. The journeys are in English.
test("in the demo links lead to every page, none to a refusal, and each page is accessible", ({ visitor }) =>
  withServer(["--demo"], async ({ url }) => {
    test.setTimeout(process.env.PLENUM_SHOTS ? 0 : 900_000);
    const guest = await visitor("", { baseURL: url, locale: "es-ES" });
    const seen = new Set();
    const lookAround = async (role = "") => {
      for (const [path, fullest] of await walk(guest, new URL(url), LEFT_TO_OTHERS[role])) {
        if (!seen.has(path)) await test.step(path, () => inspect(guest, path, fullest.url, seen.size));
        seen.add(path);
      }
    };
    await lookAround();
    for (const [role, name] of Object.entries(ROLES)) {
      await guest.go("/");
      await guest.sees(/son inventados/);
      await guest.press(role);
      await guest.page.waitForURL("**/home");
      await expect(guest.page.locator("header").first()).toContainText(name);
      await lookAround(role);
    }
    expect(PAGES.filter(({ path }) => !seen.has(path) && !UNLINKED.test(path))).toEqual([]);
    expect((await guest.page.request.get("/c/valdemar-meeting/book.pdf")).status()).toBe(200);
  }));
