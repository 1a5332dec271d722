import type { NodeCompiler } from "@myriaddreamin/typst-ts-node-compiler";
import { typstString } from "@/lib/core/markup/typst-string";
import { sealed } from "./seal";

/** Latin, Greek, everyday punctuation and operators are in Typst's own fonts, and what is invisible needs no glyph. */
export const UNUSUAL =
  /(?![\u0300-\u030c])[^\0-\u017fΑ-ΡΣ-Ωα-ωϑϕϖϱϵ\u2010-\u2026′″ℓ←-↙↦⇐-⇕\u2200-\u22ff\p{Default_Ignorable_Code_Point}\p{Z}]/gu;
const permissions = new Map<string, boolean>();

/** Typst draws an empty box without a word, except when asked for PDF/A, which forbids that. */
export function canDraw(compiler: NodeCompiler, characters: string[]): boolean {
  const mainFileContent = `#import "prelude.typ": *\n#set document(date: datetime.today())\n#base-text(${typstString(characters.join(" "))})`;
  try {
    compiler.pdf({ mainFileContent: sealed(mainFileContent) }, { pdfStandard: "a-2b" });
    return true;
  } catch {
    return false;
  }
}

function judge(compiler: NodeCompiler, characters: string[]): void {
  const drawn = characters.length === 0 || canDraw(compiler, characters);
  if (drawn || characters.length === 1) for (const character of characters) permissions.set(character, drawn);
  else
    for (const half of [characters.slice(0, characters.length >> 1), characters.slice(characters.length >> 1)])
      judge(compiler, half);
}

/** The characters that none of our fonts has. The compiler must hold the prelude. */
export function missingGlyphs(compiler: NodeCompiler, text: string): string[] {
  const unusual = [...new Set(text.match(UNUSUAL))];
  judge(
    compiler,
    unusual.filter((character) => !permissions.has(character)),
  );
  return unusual.filter((character) => !permissions.get(character));
}
