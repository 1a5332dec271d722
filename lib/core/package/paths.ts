import { join } from "node:path";

/** A file that ships with Plenum, wherever it is installed. */
export function packagePath(...parts: string[]): string {
  return join(/* turbopackIgnore: true */ process.env.PLENUM_ROOT ?? process.cwd(), ...parts);
}

/** The built form of `NAME.entry.ts`. */
export function programPath(name: string): string {
  return packagePath("dist", `${name}.js`);
}
