import { createRequire } from "node:module";
import { packagePath } from "@/lib/core/package/paths";

/** Typst brings Latin, Greek, Cyrillic and maths. The rest is large, and loaded for the texts that need it. */
const EXTRA_FONTS = [
  {
    family: "source-sans-3",
    file: "SourceSans3",
    when: /"Source Sans 3"/,
    faces: ["400Regular", "400Regular_Italic", "600SemiBold", "600SemiBold_Italic"],
  },
  {
    family: "noto-serif",
    file: "NotoSerif",
    when: /(?![\u0300-\u030c])[^\0-\u024f\u0370-\u03ff\u2000-\u22ff]/u,
    faces: ["400Regular", "700Bold", "400Regular_Italic"],
  },
  {
    family: "noto-serif-sc",
    file: "NotoSerifSC",
    // Unicode counts the middle dot and some accents among these scripts too.
    when: /(?![\0-\u036f])[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\uff00-\uffef]/u,
  },
  { family: "noto-sans-kr", file: "NotoSansKR", when: /\p{scx=Hangul}/u },
  { family: "noto-naskh-arabic", file: "NotoNaskhArabic", when: /\p{sc=Arabic}/u },
  { family: "noto-sans-devanagari", file: "NotoSansDevanagari", when: /\p{sc=Devanagari}/u },
  { family: "noto-sans-thai", file: "NotoSansThai", when: /\p{sc=Thai}/u },
];

/** The font files that a source needs besides Typst's own. */
export function fontFiles(text: string): string[] {
  const { resolve } = createRequire(packagePath("package.json"));
  return EXTRA_FONTS.filter((font) => font.when.test(text)).flatMap(
    ({ family, file, faces = ["400Regular", "700Bold"] }) =>
      faces.map((face) => resolve(`@expo-google-fonts/${family}/${face}/${file}_${face}.ttf`)),
  );
}
