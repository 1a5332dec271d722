const LATIN = "ABGDEZHQIKLMNXOPRSTUFCYWabgdezhqiklmnxoprstufcywJjVv";
const GREEK = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩαβγδεζηθικλμνξοπρστυϕχψωϑφςϖ";
const SIGNS = new Map(
  Object.entries({
    ...{
      34: "∀",
      36: "∃",
      45: "−",
      64: "≅",
      94: "⊥",
      126: "∼",
      162: "′",
      163: "≤",
      165: "∞",
      171: "↔",
      172: "←",
      173: "↑",
    },
    ...{ 174: "→", 175: "↓", 176: "°", 177: "±", 178: "″", 179: "≥", 180: "×", 181: "∝", 182: "∂", 183: "•", 184: "÷" },
    ...{ 185: "≠", 186: "≡", 187: "≈", 188: "…", 198: "∅", 199: "∩", 200: "∪", 204: "⊂", 205: "⊆", 206: "∈", 207: "∉" },
    ...{ 209: "∇", 210: "®", 211: "©", 212: "™", 213: "∏", 214: "√", 215: "⋅", 219: "⇔", 222: "⇒", 229: "∑", 242: "∫" },
  }),
);

/** What a code of the Symbol font shows. That font puts Greek letters and signs in the places of others. */
function symbolCharacter(code: number): string | undefined {
  const plain = String.fromCharCode(code & 0xff);
  return (
    SIGNS.get(String(code & 0xff)) ?? GREEK[LATIN.indexOf(plain)] ?? (/[ -?[\]_{|}]/.test(plain) ? plain : undefined)
  );
}

const WINGDINGS = new Map(
  Object.entries({
    ...{ 74: "☺", 76: "☹", 108: "●", 110: "■", 111: "□", 159: "•", 167: "▪", 168: "☐", 171: "★", 216: "➢" },
    ...{ 223: "←", 224: "→", 225: "↑", 226: "↓", 231: "←", 232: "→", 239: "⇦", 240: "⇨", 243: "⇔" },
    ...{ 251: "✗", 252: "✓", 253: "☒", 254: "☑" },
  }),
);

export const isSignFont = (font: string): boolean =>
  /^(symbol( ?mt)?|w(ing|eb)dings( \d)?|mt extra|zapf ?dingbats)$/i.test(font);

/** What a text shows in one of those fonts. A sign that is not known becomes U+FFFD. */
export function shownIn(font: string, text: string): string {
  return text.replace(/[!-\x7e\xa1-\xff\uf020-\uf0ff]/g, (typed) => {
    const code = typed.charCodeAt(0) & 0xff;
    if (code === 32) return " ";
    const shown = /^symbol/i.test(font)
      ? symbolCharacter(code)
      : /^wingdings$/i.test(font) && WINGDINGS.get(String(code));
    return shown || "\ufffd";
  });
}
