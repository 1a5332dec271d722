import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { NodeCompiler, type NodeError } from "@myriaddreamin/typst-ts-node-compiler";
import { packagePath } from "@/lib/settings/paths";
import { missingGlyphs } from "./glyphs";
import type { TypstProject } from "./source";
import type { Pdf } from "./typeset";

/** Typst brings Latin, Greek, Cyrillic and maths. The rest is large, and loaded for the texts that need it. */
const EXTRA_FONTS = [
  {
    family: "noto-serif",
    file: "NotoSerif",
    when: /[^\0-\u024f\u0370-\u03ff\u2000-\u22ff]/u,
    faces: ["400Regular", "700Bold", "400Regular_Italic"],
  },
  { family: "noto-serif-sc", file: "NotoSerifSC", when: /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\uff00-\uffef]/u },
  { family: "noto-sans-kr", file: "NotoSansKR", when: /\p{scx=Hangul}/u },
  { family: "noto-naskh-arabic", file: "NotoNaskhArabic", when: /\p{sc=Arabic}/u },
  { family: "noto-sans-devanagari", file: "NotoSansDevanagari", when: /\p{sc=Devanagari}/u },
  { family: "noto-sans-thai", file: "NotoSansThai", when: /\p{sc=Thai}/u },
];

// Projects exist only in memory, under a folder that does not exist: a source could read nothing from the disk.
const WORKSPACE = packagePath("dist", "typst-workspace");
const compilers = new Map<string, NodeCompiler>();

function compilerFor(text: string): NodeCompiler {
  const fonts = EXTRA_FONTS.filter((font) => font.when.test(text));
  const key = fonts.map((font) => font.family).join();
  let compiler = compilers.get(key);
  if (!compiler) {
    const { resolve } = createRequire(packagePath("package.json"));
    const fontBlobs = fonts.flatMap(({ family, file, faces = ["400Regular", "700Bold"] }) =>
      faces.map((face) => readFileSync(resolve(`@expo-google-fonts/${family}/${face}/${file}_${face}.ttf`))),
    );
    compiler = NodeCompiler.create({ workspace: WORKSPACE, fontArgs: [{ fontBlobs }] });
    if (compilers.size > 3) compilers.clear();
    compilers.set(key, compiler);
  }
  return compiler;
}

function describe(error: NodeError | null): string {
  const diagnostics: { message?: string }[] = error?.shortDiagnostics ?? [];
  return diagnostics.map(({ message }) => message).join("; ") || "Typst gave no reason";
}

/** Blocks until done, so servers go through `typeset` instead. */
export function compilePdf(project: TypstProject, { picture = false } = {}): Pdf {
  const text = Object.values(project)
    .filter((file) => typeof file === "string")
    .join();
  const compiler = compilerFor(text);
  const load = (name: string, file: string | Uint8Array): void =>
    compiler.mapShadow(join(WORKSPACE, name), Buffer.from(file));
  try {
    load("prelude.typ", project["prelude.typ"] ?? "");
    const missing = missingGlyphs(compiler, text);
    const marked = (source: string): string =>
      missing.reduce((all, character) => all.replaceAll(character, "\ufffd"), source);
    for (const [name, file] of Object.entries(project)) load(name, typeof file === "string" ? marked(file) : file);
    const compiled = compiler.compile({ mainFilePath: join(WORKSPACE, "main.typ") });
    const document = compiled.result;
    if (!document) throw new Error(describe(compiled.takeError()));
    return {
      content: compiler.pdf(document),
      pages: document.numOfPages,
      missingGlyphs: missing,
      svg: picture ? compiler.plainSvg(document) : undefined,
    };
  } finally {
    compiler.resetShadow();
    compiler.evictCache(5);
  }
}
