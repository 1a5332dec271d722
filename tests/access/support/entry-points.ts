// Every way into the application, found in app/.

import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { builtActions } from "../../support/next-internals";

export type EntryPoint = {
  /** "PAGE /home", "GET /api/health" or "ACTION /c/[slug]/manage/team#revoke". */
  key: string;
  method: string;
  /** For an action, a page that holds it. */
  path: string;
  actionId?: string;
  parameters?: string[];
};

const addressOf = (file: string) =>
  dirname(file)
    .replace(/^app/, "")
    .replace(/\/\([^/]+\)/g, "") || "/";

function entryPointsIn(file: string, built): EntryPoint[] {
  const source = readFileSync(file, "utf8");
  const path = addressOf(file);
  // Next serves nothing from a folder whose name starts with "_".
  const kind = !path.includes("/_") && basename(file).replace(/\.tsx?$/, "");
  if (kind === "page") return [{ key: `PAGE ${path}`, method: "PAGE", path }];
  if (kind === "route") {
    const methods = new Set(source.match(/(?<=^export .*)\b(GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS)\b/gm));
    if (methods.size === 0) throw new Error(`cannot tell which methods ${file} answers`);
    return [...methods].map((method) => ({ key: `${method} ${path}`, method, path }));
  }
  // The build knows every action that can be called, however it was declared.
  return built
    .filter(([, action]) => action.filename === file)
    .map(([actionId, { exportedName, workers }]) => {
      const signature = new RegExp(`function ${exportedName}\\(([^)]*)\\)`).exec(source)?.[1] ?? "";
      return {
        key: `ACTION ${path}#${exportedName}`,
        method: "ACTION",
        path: Object.keys(workers)
          .map(addressOf)
          .filter((page) => !page.includes("_not-found"))
          .sort((a, b) => a.split("[").length - b.split("[").length || a.length - b.length)[0],
        actionId,
        parameters: [...signature.matchAll(/(?:^|,)\s*(\w+)\??:/g)].map(([, name]) => name),
      };
    });
}

export function findEntryPoints(): EntryPoint[] {
  const built = builtActions();
  const files = readdirSync("app", { recursive: true, encoding: "utf8" }).map((file) => `app/${file}`);
  const sources = new Set([...files.filter((file) => /\.tsx?$/.test(file)), ...built.map(([, one]) => one.filename)]);
  return [...sources].sort().flatMap((file) => entryPointsIn(file, built));
}
