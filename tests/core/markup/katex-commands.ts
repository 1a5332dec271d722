// Every symbol, function, macro and environment that KaTeX defines, read from its sources, each in a formula that it accepts.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import katex from "katex";

const sources = join(dirname(createRequire(import.meta.url).resolve("katex")), "../src");
const read = (path) => readFileSync(join(sources, path), "utf8");
const folder = (name) =>
  readdirSync(join(sources, name))
    .filter((file) => file.endsWith(".ts"))
    .map((file) => read(join(name, file)))
    .join();

const USES =
  String.raw`□ | □{ab} | □{ab}{c} | □{red}{ab} | □{red}{blue}{ab} | □{1em} | □{1em}{ab} | □{1em}{2pt} | □1em | □1mu | □(
  | {a □ b} | {a □{1pt} b} | \left(a □. | \left(a□|b\right) | \sum□_a^b | □{a}{b}{c}{d} | □(){1pt}{0}{a}{b} | \text{□} | \text{□{a}}
  | □{65} | \begin{array}{c}□ a\end{array} | □!a!`.split(/\s+\| /);

function accepts(formula) {
  try {
    return Boolean(katex.renderToString(formula, { displayMode: true, strict: "ignore", output: "mathml" }));
  } catch {
    return false;
  }
}

export function katexFormulas(): string[] {
  const code = read("symbols.ts") + read("macros.ts") + folder("functions");
  const commands = new Set([...code.matchAll(/"\\(\\(?:[a-zA-Z]+|[^\\"a-zA-Z]))"/g)].map((match) => match[1]));
  const environments = [...folder("environments").matchAll(/names: \[([^\]]*)\]/g)].flatMap(
    (match) => match[1].match(/(?<=")[a-zA-Z]+\*?(?=")/g) ?? [],
  );
  const inEnvironment = (name) =>
    [
      "a&b\\\\c&d",
      "{2}a&b\\\\c&d",
      "{|l:r|}a&b\\\\\\hline c&d",
      "{c}a\\\\b",
      "a\\\\b",
      "A @>a>> B\\\\@VbVV @AAcA\\\\C @= D",
    ]
      .filter((body) => (name === "CD") === body.includes("@"))
      .map((body) => `\\begin{${name}}${body}\\end{${name}}`)
      .find(accepts);
  return [
    ...[...commands]
      .filter((name) => !/^.(show|(err)?message|char)$/.test(name))
      .map((name) => USES.map((use) => use.replace("□", () => name)).find((use) => accepts(`{${use}}`))),
    ...environments.map(inEnvironment),
  ].filter(Boolean);
}
