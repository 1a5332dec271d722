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
export function symbolCharacter(code: number): string | undefined {
  const plain = String.fromCharCode(code & 0xff);
  return (
    SIGNS.get(String(code & 0xff)) ?? GREEK[LATIN.indexOf(plain)] ?? (/[ -?[\]_{|}]/.test(plain) ? plain : undefined)
  );
}
