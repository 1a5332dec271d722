import AxeBuilder from "@axe-core/playwright";
import { test as base, expect, type Page } from "@playwright/test";
import { plenum } from "../../support/cli";
import { awaitMail, mailTo } from "./mail-server";

export const cli = (...args: string[]) => plenum([...args, "--data", process.env.E2E_DATA]);

/** One person at their own browser. */
export class Visitor {
  constructor(
    readonly page: Page,
    readonly email = "",
  ) {}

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

  press(name: string | RegExp) {
    return this.page.getByRole("button", { name, exact: true }).click();
  }

  /** Presses a button that asks first. */
  async confirm(name: string | RegExp) {
    await this.press(name);
    await this.page.getByRole("dialog").getByRole("button", { name: "Confirm" }).click();
  }

  follow(name: string | RegExp) {
    return this.page.getByRole("link", { name, exact: true }).first().click();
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
    await this.go(link);
    await this.press("Continue");
    const [given, ...family] = name.split(" ");
    await this.fill({ "Given name": given, "Family name": family.join(" ") });
    await this.press("Continue");
    await this.page.waitForURL((url) => !url.pathname.startsWith("/welcome"));
  }

  /** The page passes axe, and fits its window. */
  async expectAccessible() {
    // Half-way between two looks, a button's text and ground are the same grey.
    await this.page.addStyleTag({ content: "*, ::before, ::after { transition: none !important }" });
    const { violations } = await new AxeBuilder({ page: this.page })
      .withTags(["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"])
      .analyze();
    expect(
      violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html.slice(0, 160)).join(" | ")}`),
    ).toEqual([]);
    expect(
      await this.page.evaluate(() => document.documentElement.scrollWidth - window.innerWidth),
    ).toBeLessThanOrEqual(0);
  }
}

export const PHONE = { viewport: { width: 390, height: 844 } };

export const test = base.extend({
  /** Opens a browser of someone's own. Any error in its console fails the test. */
  visitor: async ({ browser }, use) => {
    const errors: string[] = [];
    const contexts = [];
    await use(async (email = "", options = {}) => {
      const context = await browser.newContext({ baseURL: process.env.E2E_URL, ...options });
      contexts.push(context);
      const page = await context.newPage();
      page.on("pageerror", (error) => errors.push(`${page.url()}: ${error.message}`));
      page.on(
        "console",
        (message) =>
          message.type() === "error" &&
          !/Failed to load resource/.test(message.text()) &&
          errors.push(`${page.url()}: ${message.text()}`),
      );
      return new Visitor(page, email);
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
