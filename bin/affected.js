import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./steps.js";

/** The journey that exercises each folder of components. */
const JOURNEYS = {
  accounts: "accounts",
  conferences: "organizing",
  exchange: "importing",
  mail: "organizing",
  markup: "submitting",
  people: "organizing",
  proceedings: "book",
  programme: "scheduling",
  registration: "attending",
  reviews: "reviewing",
  submissions: "submitting",
  ui: "organizing",
  shell: "organizing",
  dashboard: "organizing",
};

/**
 * Files whose effects show far from them.
 * @type {Record<string, string[]>}
 */
const SHARED = {
  "lib/workflows/listeners.ts": ["tests/simulation/", "tests/workflows/people/"],
  "components/ui/save-queue.ts": ["tests/e2e/submitting.", "tests/e2e/reviewing.", "tests/e2e/scheduling."],
};

/**
 * @param {string} since a commit
 * @returns {string[]} what differs from it, new files included
 */
export function changedFiles(since) {
  /** @type {(...args: string[]) => string[]} */
  const git = (...args) => execFileSync("git", args, { cwd: root, encoding: "utf8" }).split("\0").filter(Boolean);
  return [...git("diff", "-z", "--name-only", since, "--"), ...git("ls-files", "-z", "--others", "--exclude-standard")];
}

/**
 * Through the imports of their set-up, all tests depend on nearly every file. So only near ones are chosen: those in the
 * folder that mirrors the file's, and those that import the file themselves.
 * @param {string} file
 * @param {Map<string, string>} tests each test file's text
 * @returns {string[]}
 */
function testsNear(file, tests) {
  if (tests.has(file)) return [file];
  const [top, tier, folder] = file.split("/");
  const stem = file.replace(/\.\w+$/, "");
  const prefixes = {
    lib: [`tests/${tier}/${folder}/`],
    messages: ["tests/core/i18n/"],
    prisma: ["tests/platform/runtime/migrations", "tests/releases/", "tests/workflows/exchange/whole-bundle"],
    components: Object.entries(JOURNEYS).flatMap(([name, journey]) => (name === tier ? `tests/e2e/${journey}.` : [])),
    tests: tier === "access" ? ["tests/access/"] : [],
  }[top ?? ""];
  if (SHARED[file]) prefixes?.push(...SHARED[file]);
  const imported = top === "tests" ? `/${stem.split("/").at(-1)}"` : `"@/${stem}"`;
  return [...tests].flatMap(([path, text]) =>
    text.includes(imported) || prefixes?.some((prefix) => path.startsWith(prefix)) ? path : [],
  );
}

/**
 * @param {string[]} files
 * @returns {{ unit: string[], browser: string[], addresses: string[] }} test files, and the addresses of changed routes
 */
export function affectedBy(files) {
  const paths = readdirSync(join(root, "tests"), { recursive: true, encoding: "utf8" })
    .map((name) => `tests/${name.replaceAll("\\", "/")}`)
    .filter((path) => /\.(test|spec)\.ts$/.test(path));
  const tests = new Map(paths.map((path) => [path, readFileSync(join(root, path), "utf8")]));
  const chosen = new Set(files.flatMap((file) => testsNear(file, tests)));
  const addresses = files
    .filter((file) => file.startsWith("app/") && !file.includes("/_") && existsSync(join(root, file)))
    .map((file) => file.replace(/^app|\/\([^/]+\)|\/[^/]+$/g, "") || "/");
  return {
    unit: paths.filter(
      (path) => path.startsWith("tests/architecture/") || (path.endsWith(".test.ts") && chosen.has(path)),
    ),
    browser: paths.filter((path) => path.endsWith(".spec.ts") && chosen.has(path)),
    addresses: [...new Set(addresses)],
  };
}
