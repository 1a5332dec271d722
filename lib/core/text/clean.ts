/** Most texts are this, and imports clean and compare them by the hundred thousand. */
const isPlainAscii = (text: string): boolean => !/[^ -~]/.test(text);

/** Removes what no page, PDF or PostgreSQL text can hold, and leaves the rest as typed. */
export function cleanCharacters(text: string): string {
  if (isPlainAscii(text)) return text;
  return text
    .replace(/\r\n?|[\v\f\u0085\u2028\u2029]/g, "\n")
    .replace(/(?![\n\t])\p{Cc}|[\ufffe\uffff]/gu, "")
    .replace(/\p{Cs}/gu, "\ufffd");
}

export function cleanText(text: string): string {
  return isPlainAscii(text) ? text.trim() : cleanCharacters(text).normalize("NFC").trim();
}

export function cleanLine(text: string): string {
  return isPlainAscii(text) ? text.trim() : cleanText(text).replace(/[ \t]*\n\s*|\t/g, " ");
}

export function normaliseEmail(address: string): string {
  return cleanText(address).toLowerCase();
}

const PLAIN_LETTERS: Record<string, string> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  ł: "l",
  đ: "d",
  ð: "d",
  þ: "th",
  ı: "i",
};

/** Lower case without accents, for comparing and searching. The database has a function `fold` that does the same. */
export function fold(text: string): string {
  if (isPlainAscii(text)) return text.toLowerCase();
  return text
    .toLowerCase()
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .replace(/[ßæœøłđðþı]/g, (letter) => PLAIN_LETTERS[letter] ?? letter);
}

export function slugify(text: string, maxLength = 60): string {
  return fold(text)
    .replace(/[^a-z0-9]+/g, "-")
    .slice(0, maxLength)
    .replace(/^-|-$/g, "");
}
