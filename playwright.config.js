import { defineConfig } from "@playwright/test";
import { findChromium } from "./bin/browser.js";

export default defineConfig({
  testDir: "tests/e2e",
  testMatch: "*.spec.ts",
  globalSetup: "./tests/e2e/support/global-setup.ts",
  workers: 2,
  timeout: 480_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    actionTimeout: 20_000,
    locale: "en-GB",
    timezoneId: "America/Los_Angeles",
    screenshot: "only-on-failure",
    launchOptions: { executablePath: await findChromium(), args: ["--disable-quic", "--disable-gpu"] },
  },
});
