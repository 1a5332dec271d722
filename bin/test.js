import { existsSync } from "node:fs";
import { join } from "node:path";
import { ensureChromium } from "./browser.js";
import { ensurePrograms } from "./programs.js";
import { attempt, root, step } from "./steps.js";

if (!existsSync(join(root, "..", "shared", "data"))) {
  if (process.env.CI) {
    console.error("../shared/data is missing, and CI may not skip the tests that read it.");
    process.exit(1);
  }
  console.warn("! ../shared/data is missing: the tests that read it will be skipped.");
}

if (process.argv.includes("--thorough")) process.env.PLENUM_THOROUGH = "1";

await import("./setup.js");
await step("Lint", () => attempt(["biome", "ci", "--error-on-warnings", "."]));
await step("Type check", () => attempt(["tsc"]));
await step("Finding the programs that tests run against", ensurePrograms);
await step("Unit and database tests", () => attempt(["vitest", "run"]));
await step("Finding a browser", ensureChromium);
await step("Browser tests", () => attempt(["playwright", "test"]));
