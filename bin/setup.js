import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { nameExternalsPlainly } from "./portable-build.js";
import { attempt, root, step } from "./steps.js";

/**
 * @param {string} path
 * @returns {string[]}
 */
function filesUnder(path) {
  if (!statSync(join(root, path)).isDirectory()) return [path];
  return readdirSync(join(root, path))
    .filter((name) => name !== "generated")
    .sort()
    .flatMap((name) => filesUnder(join(path, name)));
}

/**
 * Does the work unless `output` was already made from these very inputs.
 * @param {string} label
 * @param {string[]} inputs
 * @param {string} output
 * @param {() => boolean | Promise<boolean>} work
 * @returns {Promise<void>}
 */
async function make(label, inputs, output, work) {
  const hash = createHash("sha256").update(`${process.platform} ${process.arch}`);
  for (const file of inputs.flatMap(filesUnder)) hash.update(file).update(readFileSync(join(root, file)));
  const fingerprint = hash.digest("hex");
  const stamp = join(root, output, ".plenum-stamp");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === fingerprint) return;
  rmSync(stamp, { force: true });
  await step(label, work);
  writeFileSync(stamp, fingerprint);
}

/**
 * Each `NAME.entry.ts` under lib is a program of its own (a process or a thread), built as `dist/NAME.js`.
 * @returns {Promise<boolean>}
 */
async function bundlePrograms() {
  const { build } = await import("esbuild");
  const entries = filesUnder("lib").filter((file) => file.endsWith(".entry.ts"));
  rmSync(join(root, "dist"), { recursive: true, force: true });
  return build({
    absWorkingDir: root,
    entryPoints: entries.map((file) => ({ in: file, out: basename(file, ".entry.ts") })),
    outdir: "dist",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    packages: "external",
  }).then(
    () => true,
    () => false,
  );
}

const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Plenum needs Node 20.19 or later; this is ${process.versions.node}.`);
  process.exit(1);
}

const lock = "package-lock.json";
const sources = [lock, "prisma/schema", "lib", "messages"];
if (!process.argv.includes("--installed"))
  await make("Installing packages (a minute or two)", [lock], "node_modules", () =>
    attempt(["npm", "ci", "--include=dev", "--include=optional", "--no-audit", "--no-fund"], { quiet: true }),
  );
await make("Generating the database client", [lock, "prisma/schema"], "lib/platform/db/generated", () =>
  attempt(["prisma", "generate"], { quiet: true }),
);
await make("Building the command line", sources, "dist", bundlePrograms);
if (!process.argv.includes("--no-web")) {
  await make(
    "Building the web app (a minute or two)",
    [...sources, "app", "components", "instrumentation-client.ts", "next.config.js"],
    ".next",
    () => attempt(["next", "build"], { quiet: true, env: { NODE_ENV: "production" } }) && nameExternalsPlainly(),
  );
}
