import { execFile } from "node:child_process";
import { rmSync } from "node:fs";
import { resolve } from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";

test("damaged TeX, Word, BibTeX and pasted HTML are read or refused, within a cap on memory and time", async () => {
  // Within the project, so that it finds the packages.
  const outfile = resolve("node_modules/.cache/plenum-fuzz.mjs");
  onTestFinished(() => rmSync(outfile, { force: true }));
  const entryPoints = ["tests/core/markup/import/fuzz.ts"];
  await build({
    entryPoints,
    outfile,
    bundle: true,
    platform: "node",
    format: "esm",
    packages: "external",
    alias: { "@": resolve(".") },
  });
  const { stdout } = await promisify(execFile)(process.execPath, ["--max-old-space-size=256", outfile], {
    timeout: 110_000,
  });
  expect(stdout).toBe("done\n");
});
