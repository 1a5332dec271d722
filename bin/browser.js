import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { attempt } from "./steps.js";

/** @returns {Promise<string | undefined>} the Chromium named in PLENUM_CHROMIUM, on PATH, or fetched by Playwright */
export async function findChromium() {
  if (process.env.PLENUM_CHROMIUM) return process.env.PLENUM_CHROMIUM;
  const { chromium } = await import("@playwright/test");
  const folders = (process.env.PATH ?? "").split(delimiter);
  // The headless shell is the same engine without the browser around it, and far lighter.
  const onPath = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    folders.map((at) => join(at, name)),
  );
  return [...onPath, chromium.executablePath()].find((path) => existsSync(path));
}

/** @returns {Promise<boolean>} */
export async function ensureChromium() {
  if (await findChromium()) return true;
  // Debian's package brings the system libraries too, which Playwright's download does not.
  if (process.getuid?.() === 0 && existsSync("/usr/bin/apt-get")) {
    const options = { quiet: true, env: { DEBIAN_FRONTEND: "noninteractive" } };
    attempt(["apt-get", "update"], options);
    attempt(["apt-get", "install", "-y", "--no-install-recommends", "chromium-headless-shell"], options) ||
      attempt(["apt-get", "install", "-y", "--no-install-recommends", "chromium"], options);
    if (await findChromium()) return true;
  }
  if (attempt(["playwright", "install", "--no-shell", "chromium"])) return true;
  console.error("No browser could be fetched. Install Chromium, or name one in PLENUM_CHROMIUM.");
  return false;
}
