// The source code as text, for tests of its shape.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";

/** A feature imports only those before it. */
export const FEATURES = [
  "conferences",
  "mail",
  "people",
  "accounts",
  "submissions",
  "reviews",
  "registration",
  "programme",
  "proceedings",
  "webhooks",
];

export function sourcesIn(...folders: string[]) {
  return folders
    .flatMap((folder) => readdirSync(folder, { recursive: true, encoding: "utf8" }).map((file) => `${folder}/${file}`))
    .map((path) => path.replaceAll("\\", "/"))
    .filter((path) => /\.(tsx?|js)$/.test(path) && !path.includes("/generated/"))
    .map((path) => ({ path, text: readFileSync(path, "utf8") }));
}

/** The project's files that a source imports, also for types only. */
export function importsOf({ path, text }): string[] {
  return [...text.matchAll(/\b(?:from|import)\s*\(?\s*"((?:@\/|\.\.?\/)[^"]+)"/g)].flatMap(([, name]) => {
    const stem = name.startsWith("@/") ? name.slice(2) : posix.join(posix.dirname(path), name);
    return [".ts", ".tsx"].map((ending) => stem + ending).filter((file) => existsSync(file));
  });
}

export const featureOf = (path: string) => /^lib\/features\/([^/]+)\//.exec(path)?.[1];
