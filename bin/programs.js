// Real programs that the tests run against. They come from PATH, or else from conda-forge where micromamba is installed.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { attempt, root } from "./steps.js";

const PREFIX = join(root, "node_modules", ".cache", "programs");
const PACKAGES = { "docker-compose": "docker-compose", minio: "minio-server" };

/**
 * @param {string} name
 * @returns {string | undefined}
 */
export function findProgram(name) {
  const folders = [join(PREFIX, "bin"), ...(process.env.PATH ?? "").split(delimiter)];
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

/** @returns {boolean} false only in CI, which may not skip the tests that need them */
export function ensurePrograms() {
  const missing = () => Object.keys(PACKAGES).filter((name) => !findProgram(name));
  if (missing().length > 0 && findProgram("micromamba"))
    attempt(["micromamba", "create", "-y", "-p", PREFIX, "-c", "conda-forge", ...Object.values(PACKAGES)], {
      quiet: true,
    });
  if (missing().length === 0) return true;
  console.warn(
    `! Missing: ${missing().join(", ")}. Install them or micromamba, or the tests that need them are skipped.`,
  );
  return !process.env.CI;
}
