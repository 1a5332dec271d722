/** A Typst string literal. Users' text reaches a Typst source in this form and no other. */
export function typstString(text: string): string {
  const escaped = text.replace(/["\\]|[\p{Cc}\p{Cs}\u2028\u2029]/gu, (character) => {
    if (character === '"' || character === "\\") return `\\${character}`;
    return character === "\n" ? "\\n" : " ";
  });
  return `"${escaped}"`;
}
