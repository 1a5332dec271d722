// For daily work: lint, types, and the tests near what has changed. `npm test` runs everything.
import { affectedBy, changedFiles } from "./affected.js";
import { ensureChromium } from "./browser.js";
import { attempt, step } from "./steps.js";

const { unit, browser, addresses } = affectedBy(changedFiles(process.argv[2] ?? "HEAD"));

await import("./setup.js");
await step("Lint", () => attempt(["biome", "ci", "--error-on-warnings", "."]));
await step("Type check", () => attempt(["tsc"]));
await step(`${unit.length} files of unit and database tests`, () => attempt(["vitest", "run", ...unit]));
if (addresses.length > 0) {
  const escaped = addresses.map((address) => address.replace(/[^\w/-]/g, "\\$&"));
  const names = `names every page| (${escaped.join("|")})([# ]|$)`;
  await step("Access and query counts of the changed routes", () =>
    attempt(["vitest", "run", "tests/access/table", "tests/pages/query-count", "-t", names]),
  );
}
if (browser.length > 0) {
  await step("Finding a browser", ensureChromium);
  await step("Browser tests", () => attempt(["playwright", "test", ...browser]));
}
