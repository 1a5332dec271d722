// Statements in the banks' own formats, alone or in a ZIP file.

import type { UnzipFileInfo } from "fflate";
import { unzipSync } from "fflate";
import { sum } from "@/lib/core/money/money";
import { decodeSheet } from "@/lib/core/sheets/encoding";
import { checkSize, unreadable } from "@/lib/core/sheets/limits";
import { isCamt, readCamt } from "./camt";
import type { BankEntry } from "./entry";
import { isMt940, readMt940 } from "./mt940";

export type BankFile = { format: "CAMT" | "MT940"; entries: BankEntry[]; guessedEncoding: string | null };

function readOne(source: Uint8Array | string, encoding?: string): BankFile | null {
  const head = source.slice(0, 8192);
  const start = typeof head === "string" ? head : Buffer.from(head).toString("latin1").replaceAll("\0", "");
  const format = isCamt(start) ? "CAMT" : isMt940(start.replace(/^[^ -~]+/, "")) ? "MT940" : null;
  if (!format && /^\W*<\?xml/.test(start)) throw unreadable("sheets.bank.otherXml");
  if (!format) return null;
  const { text, guessedEncoding } =
    typeof source === "string" ? { text: source, guessedEncoding: null } : decodeSheet(source, encoding);
  return { format, guessedEncoding, entries: format === "CAMT" ? readCamt(text) : readMt940(text) };
}

/** Null for a workbook, which is a ZIP file too. */
function unpack(bytes: Uint8Array): Record<string, Uint8Array> | null {
  const unzip = (filter: (file: UnzipFileInfo) => boolean): Record<string, Uint8Array> | null => {
    try {
      return unzipSync(bytes, { filter });
    } catch {
      return null;
    }
  };
  const listed: UnzipFileInfo[] = [];
  unzip((file) => listed.push(file) < 0);
  if (listed.some(({ name }) => /^(xl\/|\[Content_Types\]|mimetype$)/.test(name))) return null;
  checkSize(sum(listed.map(({ originalSize }) => originalSize)));
  return unzip(({ name }) => !/\/$|(^|\/)(__MACOSX|\.)/.test(name));
}

/** Equal entries of one file are two payments. In two files that overlap, they are one. */
function withoutOverlap(files: BankEntry[][]): BankEntry[] {
  const counts = new Map<string, number>();
  return files.flatMap((entries) => {
    const own = new Map<string, number>();
    return entries.filter((entry) => {
      const key = JSON.stringify(entry);
      const count = (own.get(key) ?? 0) + 1;
      own.set(key, count);
      return count > (counts.get(key) ?? 0) && counts.set(key, count);
    });
  });
}

/** Null for anything else, which may be a spreadsheet. */
export function readBankFile(source: Uint8Array | string, encoding?: string): BankFile | null {
  if (typeof source === "string" || source[0] !== 0x50 || source[1] !== 0x4b || source[2] !== 3)
    return readOne(source, encoding);
  const files = Object.entries(unpack(source) ?? {}).map(([name, bytes]) => {
    const file = readOne(bytes, encoding);
    if (!file) throw unreadable("sheets.bank.strayFile", { name: name.slice(0, 120) });
    return file;
  });
  return files[0] ? { ...files[0], entries: withoutOverlap(files.map(({ entries }) => entries)) } : null;
}
