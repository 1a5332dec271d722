import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { sharedPath } from "../support/shared-data";

const ROOT = sharedPath("../releases");

if (!existsSync(ROOT) && process.env.CI) throw new Error("../shared/releases is missing");

/** Every release that has left a folder of what it stored and offered. */
export const RELEASES = (existsSync(ROOT) ? readdirSync(ROOT, { withFileTypes: true }) : [])
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => {
    const path = (file: string) => join(ROOT, name, file);
    return {
      name,
      path,
      files: readdirSync(join(ROOT, name)),
      read: (file: string) => readFileSync(path(file), "utf8"),
    };
  });
