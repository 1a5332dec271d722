// A TeX file's bytes as text without comments.

import { decodeText } from "@/lib/core/bytes/decode";
import { Refusal } from "@/lib/core/errors/refusal";
import { cleanCharacters } from "@/lib/core/text/clean";
import { type Notes, UnreadableManuscript } from "../manuscript";
import { withoutOwnMarks } from "../paragraphs";
import type { SourceFile } from "../project";

const MAX_BYTES = 8 * 2 ** 20;
const ENCODINGS = new Map(
  Object.entries({
    ...{ latin1: "windows-1252", ansinew: "windows-1252", cp1252: "windows-1252", latin9: "iso-8859-15" },
    ...{ latin2: "iso-8859-2", latin5: "iso-8859-9", cp1250: "windows-1250", cp1251: "windows-1251" },
    ...{ applemac: "macintosh", "koi8-r": "koi8-r" },
  }),
);
export const VERBATIM =
  /\\begin\{([vV]erbatim\*?|lstlisting|minted|alltt)\}[\s\S]{0,50000}?\\end\{\1\}|\\(?:verb\*?|lstinline)([^a-zA-Z\s{[])[^\n]{0,500}?\2|\\(?:url|href|path|nolinkurl)\{[^{}\n#]*(?:#\D[^{}\n]*)?\}/;

/** Reads the files of one manuscript: in Unicode, or else as the main file tells inputenc. A guess is noted. */
export class SourceReader {
  private declared: string | undefined;

  constructor(private readonly notes: Notes) {}

  read(file: SourceFile): string {
    const bytes = file.read();
    if (bytes.length > MAX_BYTES) throw new UnreadableManuscript();
    const western = new TextDecoder("windows-1252").decode(bytes.subarray(0, 20_000));
    this.declared ??= ENCODINGS.get(/^[^%\n]*\\usepackage\s*\[([\w-]+)\]\s*\{inputenc\}/m.exec(western)?.[1] ?? "");
    const text = this.decode(bytes);
    if (text.includes("\0")) throw new UnreadableManuscript();
    return withoutOwnMarks(cleanCharacters(text)).replaceAll("\ufeff", "").normalize("NFC");
  }

  private decode(bytes: Uint8Array): string {
    try {
      return decodeText(bytes);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (!this.declared) this.notes.add("encoding");
      return decodeMixed(bytes, this.declared ?? "windows-1252");
    }
  }
}

const NOT_ASCII = /(?<unicode>[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})|[\x80-\xff]/g;

/** Co-authors' editors differ: a file that is mostly UTF-8 keeps it, and only the other bytes take the code page. */
function decodeMixed(bytes: Uint8Array, codePage: string): string {
  const [unicode, legacy] = [new TextDecoder(), new TextDecoder(codePage)];
  const raw = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  let balance = 0;
  for (const match of raw.matchAll(NOT_ASCII)) balance += match.groups?.unicode ? 1 : -1;
  if (balance < 0) return legacy.decode(bytes);
  return raw.replace(NOT_ASCII, (run, valid: string | undefined, at: number) =>
    (valid ? unicode : legacy).decode(bytes.subarray(at, at + run.length)),
  );
}

const COMMENT = new RegExp(`${VERBATIM.source}|(\\\\[a-zA-Z]+)?(%.*(?:\\n[ \\t]*(?=\\S))?)|\\\\[^a-zA-Z]`, "g");

export function withoutComments(source: string): string {
  return source.replace(COMMENT, (match, _name, _delimiter, command?: string, comment?: string) =>
    comment ? (command ? `${command} ` : "") : match,
  );
}
