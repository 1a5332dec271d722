import { detect } from "chardet";
import { decodeText } from "@/lib/core/bytes/decode";
import { unreadable } from "./limits";

/** In order of preference, where several read equally well. */
const CODE_PAGES = ["windows-1252", "macintosh", "windows-1250", "windows-1254", "windows-1251", "windows-1253"];
const DOUBLE_BYTE = ["gb18030", "shift_jis", "big5", "euc-kr"];
export const ENCODINGS = [
  "utf-8",
  ...CODE_PAGES,
  ...["windows-1255", "windows-1256", "windows-1257", "x-mac-cyrillic"],
  ...DOUBLE_BYTE,
];

/** The letters beyond ASCII of each language. A word read in the wrong code page seldom keeps to one. */
const ALPHABETS = [
  ...["áéíóúüñ", "àâæçéèêëîïôœùûü", "äöüß", "áàâãçéêíóôõú", "àèéìíòóùúïüç", "åäöé", "æøåé", "áðéíóúýþæö"],
  ...["ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíľňóôšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ", "çğıöşü"],
];
const OTHER_SCRIPT =
  /^(\p{sc=Cyrillic}+|\p{sc=Greek}+|[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}]+|\p{sc=Hangul}+)$/u;
const PUNCTUATION = /^[“‘«¿¡€£]|[”’»…€ºª°]$|(?<=^\p{L}{1,4})’(?=\p{L})|’(?=s$)/gu;

function isOdd(token: string): boolean {
  const word = /^£\p{L}/u.test(token) ? token : token.replace(/^[–—]$/, "").replace(PUNCTUATION, "");
  const unusual = [...word.toLowerCase().replace(/[a-z]|\u0307/g, "")];
  if (unusual.length === 0) return false;
  if (/\p{Ll}(?![A-Z])\p{Lu}|^(?![a-z])\p{Ll}\p{Lu}|^\p{Lu}{2}\p{Ll}|^\p{Lu}{2,}(?!ß)\p{Ll}/u.test(word)) return true;
  if (OTHER_SCRIPT.test(word)) return word.length < 2;
  if (unusual.length > 2 && unusual.length === word.length) return true;
  return !ALPHABETS.some((letters) => unusual.every((letter) => letters.includes(letter)));
}

/** Streaming avoids a short cut in Node 20 that reads windows-1252 as Latin-1, and so loses € and ’. */
export function decodeAs(bytes: Uint8Array, encoding: string): string {
  const decoder = new TextDecoder(encoding);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

const UTF8_OR_STRAY = /((?:[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})+)|[\x80-\xff]/g;

/** UTF-8 into which another program has written a few letters of its own code page. */
function decodeMixed(bytes: Uint8Array): string {
  return Buffer.from(bytes)
    .toString("latin1")
    .replace(UTF8_OR_STRAY, (run, whole) => decodeAs(Buffer.from(run, "latin1"), whole ? "utf-8" : "windows-1252"));
}

function likeliestCodePage(bytes: Uint8Array): string {
  const start = Math.max(0, bytes.findIndex((byte) => byte > 127) - 40);
  const sample = bytes.subarray(start, start + 100_000);
  // UTF-8 with a stray byte is still UTF-8: a code page would spoil every other accent.
  const asUnicode = decodeAs(sample, "utf-8").match(/[^\p{ASCII}]/gu) ?? [];
  if (asUnicode.filter((sign) => sign === "\ufffd").length * 4 < asUnicode.length) return "utf-8";
  const detected = detect(sample)?.toLowerCase() ?? "";
  const scored = [...CODE_PAGES, ...ENCODINGS.filter((name) => name === detected), ...DOUBLE_BYTE].map((encoding) => {
    const tokens = decodeAs(sample, encoding).split(/[\0-@[-`{-\x7f\u00a0]+/);
    return { encoding, oddities: tokens.filter(isOdd).length };
  });
  return scored.reduce((best, next) => (next.oddities < best.oddities ? next : best)).encoding;
}

function unicodeText(bytes: Uint8Array): string | null {
  try {
    return decodeText(bytes);
  } catch {
    return null;
  }
}

/** A file does not name its code page, so `guessedEncoding` is for showing to the user, who may choose another. */
export function decodeSheet(bytes: Uint8Array, chosen?: string): { text: string; guessedEncoding: string | null } {
  if (chosen && !ENCODINGS.includes(chosen)) throw unreadable("errors.oneOf", { options: ENCODINGS.join(", ") });
  const known = chosen ? decodeAs(bytes, chosen) : unicodeText(bytes);
  const guessedEncoding = known === null ? likeliestCodePage(bytes) : null;
  const text =
    known ?? (guessedEncoding === "utf-8" ? decodeMixed(bytes) : decodeAs(bytes, guessedEncoding ?? "utf-8"));
  if (text.includes("\0") || text.startsWith("%PDF")) throw unreadable("sheets.notASheet");
  return { text, guessedEncoding };
}
