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
      return new TextDecoder(this.declared ?? "windows-1252").decode(bytes);
    }
  }
}

const COMMENT = new RegExp(`${VERBATIM.source}|(\\\\[a-zA-Z]+)?(%.*(?:\\n[ \\t]*(?=\\S))?)|\\\\[^a-zA-Z]`, "g");

export function withoutComments(source: string): string {
  return source.replace(COMMENT, (match, _name, _delimiter, command?: string, comment?: string) =>
    comment ? (command ? `${command} ` : "") : match,
  );
}
