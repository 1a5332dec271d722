import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import AxeBuilder from "@axe-core/playwright";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { plenum } from "../../support/cli";
import { focusFault, keyTowards } from "./focus";
import { awaitMail, mailTo } from "./mail-server";
import { watchForErrors } from "./page-errors";

export const cli = (...args: string[]) => plenum([...args, "--data", process.env.E2E_DATA]);

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");
const WCAG = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];

/** Only a mail or a form leads to these pages. */
export const UNLINKED = /^\/(account\/confirm|unsubscribe|setup|welcome|sign-in\/\w+)$|\/manage\/setup\/.+/;
const checked = new Set();

/** One person at their own browser. */
export class Visitor {
  readonly expectedFailures = new Set<string>();

  constructor(
    readonly page: Page,
    readonly email = "",
  ) {}

  async setOffline(isOffline: boolean) {
    this.expectedFailures.add("net::ERR_INTERNET_DISCONNECTED");
    await this.page.context().setOffline(isOffline);
  }

  /** Opens a page that must be refused with this status. */
  async isRefused(path: string, status: number) {
    this.expectedFailures.add(`${status} ${path}`);
    expect((await this.go(path)).status()).toBe(status);
  }

  async go(path: string) {
    const response = await this.page.goto(path);
    await this.page.locator("html[data-hydrated]").waitFor();
    return response;
  }

  field(label: string, within = this.page.locator("body")) {
    return within.getByLabel(label, { exact: true });
  }

  async fill(values: Record<string, string>, within = undefined) {
    for (const [label, value] of Object.entries(values)) await this.field(label, within).fill(value);
  }

  activate(control: Locator) {
    return control.click();
  }

  tick(label: string) {
    return this.field(label).check();
  }

  async choose(label: string, option: string) {
    await this.field(label).selectOption(option);
  }

  async press(name: string | RegExp) {
    const button = this.page.getByRole("button", { name, exact: true });
    await button.waitFor();
    await this.checkWhatTheTourMisses();
    await this.activate(button);
  }

  /** Each dialog, and each page that no link leads to, is checked when it is first used. */
  private async checkWhatTheTourMisses() {
    const dialogs = await this.page.locator("dialog[open] > h2").allInnerTexts();
    const view = dialogs.at(-1) ?? UNLINKED.exec(new URL(this.page.url()).pathname)?.[0];
    if (!view || checked.has(view)) return;
    checked.add(view);
    await this.expectAccessible();
  }

  /** Presses a button that asks first. */
  async confirm(name: string | RegExp) {
    await this.press(name);
    await this.activate(this.page.getByRole("dialog").getByRole("button", { name: "Confirm" }));
  }

  follow(name: string | RegExp) {
    return this.activate(this.page.getByRole("link", { name, exact: true }).first());
  }

  sees(text: string | RegExp) {
    return expect(this.page.getByText(text).filter({ visible: true }).first()).toBeVisible();
  }

  /** From the sign-in page, as a newcomer does: by a mailed link, then giving a name. */
  async signUp(name: string) {
    const seen = mailTo(this.email, /sign-in link/).length;
    await this.fill({ "Mail address": this.email });
    await this.press("Mail me a sign-in link");
    await this.arriveBy((await awaitMail(this.email, /sign-in link/, seen)).link, name);
  }

  async arriveBy(link: string, name: string) {
    // As a mail scanner does, before its owner.
    expect((await fetch(link)).status).toBe(200);
    await this.go(link);
    await this.press("Continue");
    const [given, ...family] = name.split(" ");
    await this.fill({ "Given name": given, "Family name": family.join(" ") });
    await this.press("Continue");
    await this.page.waitForURL((url) => !url.pathname.startsWith("/welcome"));
  }

  /** The page passes axe, and fits its window. */
  async expectAccessible() {
    await expect(this.page.locator("[data-loading], button[aria-disabled=true]")).toHaveCount(0);
    // Half-way between two looks, a button's text and ground are the same grey.
    await this.page.addStyleTag({ content: "*, ::before, ::after { transition: none !important }" });
    if (process.env.PLENUM_SHOTS && !test.info().file.endsWith("all-pages.spec.ts"))
      await this.page.screenshot({
        path: `${process.env.PLENUM_SHOTS}/journeys/${test.info().titlePath[0]}-${Date.now()}.png`,
      });
    // Loading axe again, and describing all that passed, would take longer than the check itself.
    const axeSource = (await this.page.evaluate(() => "axe" in window)) ? ";" : AXE;
    const axe = new AxeBuilder({ page: this.page, axeSource })
      .options({ resultTypes: ["violations"], iframes: false })
      .setLegacyMode();
    const { violations } = await axe.withTags(WCAG).analyze();
    expect
      .soft(violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html.slice(0, 160)).join(" | ")}`))
      .toEqual([]);
    await this.expectToFit();
  }

  async expectToFit() {
    expect
      .soft(await this.page.evaluate(() => document.documentElement.scrollWidth - window.innerWidth))
      .toBeLessThanOrEqual(0);
  }
}

/** Someone who has no mouse, and reaches every control by the Tab key. */
class KeyboardVisitor extends Visitor {
  private async reach(control: Locator) {
    await expect(control).toBeEnabled();
    for (let presses = 0; presses < 150; presses++) {
      const key = await control.evaluate(keyTowards);
      if (!key) return expect.poll(() => control.evaluate(focusFault), `${control}`).toBeNull();
      await this.page.keyboard.press(key);
    }
    throw new Error(`the keyboard cannot reach ${control}`);
  }

  async activate(control: Locator) {
    await this.reach(control);
    await this.page.keyboard.press("Enter");
  }

  async tick(label: string) {
    await this.reach(this.field(label));
    if (!(await this.field(label).isChecked())) await this.page.keyboard.press("Space");
  }

  async choose(label: string, option: string) {
    await this.reach(this.field(label));
    await super.choose(label, option);
  }

  async fill(values: Record<string, string>, within = undefined) {
    for (const [label, value] of Object.entries(values)) {
      await this.reach(this.field(label, within));
      await super.fill({ [label]: value }, within);
    }
  }
}

export const PHONE = { viewport: { width: 390, height: 844 } };

export const test = base.extend({
  /** Opens a browser of someone's own. An error in its console, or a failure it did not expect, fails the test. */
  visitor: async ({ browser }, use) => {
    const errors: string[] = [];
    const contexts = [];
    await use(async (email = "", { byKeyboard = false, ...options } = {}) => {
      const context = await browser.newContext({ baseURL: process.env.E2E_URL, ...options });
      contexts.push(context);
      const page = await context.newPage();
      const person = new (byKeyboard ? KeyboardVisitor : Visitor)(page, email);
      // That is how Chromium reports each script that it leaves out.
      if (options.javaScriptEnabled === false) person.expectedFailures.add("csp");
      watchForErrors(page, person.expectedFailures, errors);
      if (byKeyboard)
        await page.addInitScript(() => addEventListener("pointerdown", () => console.error("the mouse was used")));
      return person;
    });
    for (const context of contexts) await context.close();
    expect(errors).toEqual([]);
  },

  /** A signed-in newcomer. With `admin`, one who may create conferences. */
  account: async ({ visitor }, use) => {
    await use(async (email: string, name: string, { admin = false, ...options } = {}) => {
      const person = await visitor(email, options);
      if (admin) await person.arriveBy((await cli("admin", "add", email)).stdout.trim(), name);
      else await person.go("/sign-in").then(() => person.signUp(name));
      return person;
    });
  },
});

export { expect };
