import { Refusal } from "@/lib/core/errors/refusal";
import type { MessageKey, MessageValues } from "@/lib/core/i18n/translate";
import { MAX_FILE_MEGABYTES } from "./file-limit";

export const LIMITS = {
  megabytes: MAX_FILE_MEGABYTES,
  unpackedMegabytes: 100,
  rows: 100_000,
  columns: 500,
  cells: 5_000_000,
};

export function unreadable(key: MessageKey, values?: MessageValues): Refusal {
  return new Refusal("invalid", { key, values });
}

export function checkSize(bytes: number): void {
  if (bytes > LIMITS.megabytes * 2 ** 20) throw unreadable("errors.fileTooBig", { max: LIMITS.megabytes });
}

export function checkExtent(rows: number, columns: number): void {
  if (rows > LIMITS.rows) throw unreadable("sheets.tooManyRows", { max: LIMITS.rows });
  if (columns > LIMITS.columns) throw unreadable("sheets.tooManyColumns", { max: LIMITS.columns });
  if (rows * columns > LIMITS.cells) throw unreadable("sheets.tooManyCells", { max: LIMITS.cells });
}
