import { readFileSync } from "node:fs";
import { join } from "node:path";
import { NodeCompiler, type NodeError } from "@myriaddreamin/typst-ts-node-compiler";
import { LRUCache } from "lru-cache";
import { packagePath } from "@/lib/core/package/paths";
import { fontFiles } from "./fonts";
import { missingGlyphs } from "./glyphs";
import { sealed } from "./seal";
import { projectText, readPrelude, type TypstProject } from "./source";
import type { CompileOptions, Pdf } from "./typeset";

// Projects exist only in memory, under a folder that does not exist: a source could read nothing from the disk.
const WORKSPACE = packagePath("dist", "typst-workspace");
const LONG_SOURCE = 100_000;
/** One for each set of fonts. */
const compilers = new LRUCache<string, NodeCompiler>({ max: 5 });

function compilerFor(text: string): NodeCompiler {
  const fonts = fontFiles(text);
  const key = fonts.join();
  let compiler = compilers.get(key);
  if (!compiler) {
    const fontBlobs = fonts.map((path) => readFileSync(path));
    compiler = NodeCompiler.create({ workspace: WORKSPACE, fontArgs: [{ fontBlobs }] });

    compilers.set(key, compiler);
  }
  return compiler;
}

function describe(error: NodeError | null): string {
  const diagnostics: { message?: string }[] = error?.shortDiagnostics ?? [];
  return diagnostics.map(({ message }) => message).join("; ") || "Typst gave no reason";
}

/** Blocks until done, so servers go through `typeset` instead. */
export function compilePdf(project: TypstProject, { picture, marks, untagged }: CompileOptions = {}): Pdf {
  const text = projectText(project);
  const compiler = compilerFor(text);
  const load = (name: string, file: string | Uint8Array): void =>
    compiler.mapShadow(
      join(WORKSPACE, name),
      Buffer.from(typeof file === "string" && name.endsWith(".typ") ? sealed(file) : file),
    );
  try {
    load("prelude.typ", project["prelude.typ"] ?? "");
    const missing = project["prelude.typ"] ? missingGlyphs(compiler, text) : [];
    const marked = (source: string): string =>
      missing.reduce((all, character) => all.replaceAll(character, "\ufffd"), source);
    for (const [name, file] of Object.entries(project)) load(name, typeof file === "string" ? marked(file) : file);
    const compiled = compiler.compile({ mainFilePath: join(WORKSPACE, "main.typ") });
    const document = compiled.result;
    if (!document) throw new Error(describe(compiled.takeError()));
    return {
      content: compiler.pdf(document, { pdfTags: !untagged }),
      pages: document.numOfPages,
      missingGlyphs: missing,
      marks: marks ? compiler.query(document, { selector: `<${marks}>`, field: "value" }) : undefined,
      svg: picture ? compiler.plainSvg(document) : undefined,
    };
  } finally {
    compiler.resetShadow();
  }
}

/** What a long document leaves in Typst's cache is large, and of no use to the next. */
export function tidyAfter(project: TypstProject): void {
  const text = projectText(project);
  compilerFor(text).evictCache(text.length > LONG_SOURCE ? 0 : 5);
}

/** Has Typst load its fonts, library and hyphenation, which it does on first use. */
export function warmUp(): void {
  const main = `#import "prelude.typ": *\n#base-text(par(justify: true)[#lorem(60) *a* _b_ $x_i$])`;
  compilePdf({ "prelude.typ": readPrelude(), "main.typ": main });
}
