import { strFromU8, unzipSync, zipSync } from "fflate";
import { Refusal } from "@/lib/core/errors/refusal";
import { type Cell, type GridRow, toGrid } from "./grid";
import { checkExtent, LIMITS, unreadable } from "./limits";
import { styleCurrencies, withVisibleCells } from "./workbook-cells";

const columnNumber = (letters: string): number =>
  [...letters].reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0);

/** One cell far from the rest would have the parser fill in all between them. */
function checkSheetPart(xml: string): void {
  let [rows, columns] = [0, 0];
  for (const [, letters = "", row] of xml.matchAll(/\sr=["']([A-Z]*)(\d+)["']/g)) {
    rows = Math.max(rows, Number(row));
    columns = Math.max(columns, columnNumber(letters));
  }
  checkExtent(rows, columns);
}

/** Only the XML parts, each cut at its stated size, so that the parser never unpacks more than was checked. */
function repacked(bytes: Uint8Array): Uint8Array {
  let unpacked = 0;
  const parts = unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (!/\.(xml|rels)$/.test(name)) return false;
      unpacked += originalSize;
      if (unpacked > LIMITS.unpackedMegabytes * 2 ** 20)
        throw unreadable("sheets.tooBigUnpacked", { max: LIMITS.unpackedMegabytes });
      return true;
    },
  });
  const currencies = styleCurrencies(strFromU8(parts["xl/styles.xml"] ?? new Uint8Array()));
  for (const [name, part] of Object.entries(parts)) {
    const xml = strFromU8(part);
    if (!xml.includes("sheetData")) continue;
    // The stated extent, and empty rows and cells that only carry a format, say nothing about the content.
    const content = xml.replace(/<(?:\w+:)?(?:dimension|(?:c|row)(?=[^<>]*\sr=))\s[^<>]*\/>/g, "");
    checkSheetPart(content);
    parts[name] = Buffer.from(withVisibleCells(content, currencies));
  }
  return zipSync(parts, { level: 0 });
}

function toCell(value: unknown): Cell {
  if (value instanceof Date) {
    // Times are stored as fractions of a day, which fall a hair short of the second.
    const moment = new Date(Math.round(value.getTime() / 1000) * 1000);
    return moment.toISOString().slice(0, 19).replace("T00:00:00", "");
  }
  return typeof value === "number" ? value : String(value ?? "");
}

/** Each sheet of an XLSX file. */
export async function readWorkbook(bytes: Uint8Array): Promise<{ name: string; grid: GridRow[] }[]> {
  try {
    const { default: readWorkbookFile } = await import("read-excel-file/node");
    const sheets = await readWorkbookFile(Buffer.from(repacked(bytes)));
    return sheets.map(({ sheet, data }) => ({ name: sheet, grid: toGrid(data.map((row) => row.map(toCell))) }));
  } catch (error) {
    throw error instanceof Refusal ? error : unreadable("sheets.notASheet");
  }
}
