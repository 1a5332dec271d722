import { readFileSync } from "node:fs";
import { typstString } from "@/lib/core/markup/typst-string";
import { packagePath } from "@/lib/core/package/paths";

/** Typst code that we wrote, as opposed to a string, which is always data. */
export class TypstCode {
  constructor(readonly code: string) {}
}

export type TypstValue = string | number | boolean | null | TypstCode | TypstValue[] | { [key: string]: TypstValue };

/** `main.typ` and whatever it reads. */
export type TypstProject = Record<string, string | Uint8Array>;

export function typstValue(value: TypstValue): string {
  if (value instanceof TypstCode) return value.code;
  if (value === null) return "none";
  if (typeof value === "string") return typstString(value);
  if (typeof value !== "object") return String(value);
  if (Array.isArray(value)) return `(${value.map((item) => `${typstValue(item)},`).join("\n")})`;
  const entries = Object.entries(value).map(([key, item]) => `${typstString(key)}: ${typstValue(item)}`);
  return `(${entries.join(", ") || ":"})`;
}

export function typstCall(name: string, ...values: TypstValue[]): string {
  return `#${name}(${values.map(typstValue).join(", ")})\n`;
}

export function projectText(project: TypstProject): string {
  return Object.values(project)
    .filter((file) => typeof file === "string")
    .join();
}

/** `path` is under lib/. */
export function readTemplate(path: string): string {
  return readFileSync(packagePath("lib", path), "utf8");
}

/** All that the markup's Typst calls, as one file. */
export function readPrelude(): string {
  return ["prelude", "formulas", "floats"].map((name) => readTemplate(`platform/pdf/${name}.typ`)).join("\n");
}

/** A project whose main file may use all that the prelude and the template (a path under lib/) define. */
export function typstProject(template: string, main: string, files: TypstProject = {}): TypstProject {
  return {
    ...files,
    "prelude.typ": readPrelude(),
    "template.typ": readTemplate(template),
    "main.typ": `#import "prelude.typ": *\n#import "template.typ": *\n${main}`,
  };
}
