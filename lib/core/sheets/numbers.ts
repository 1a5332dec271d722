import type { Cell } from "./grid";

export const DECIMAL_MARKS = ["point", "comma"] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

const SHAPES: Record<DecimalMark, RegExp> = {
  point: /^(\d*|[1-9]\d{0,2}(?:,\d{2,3})*,\d{3})(?:\.(\d+))?$/,
  comma: /^(\d*|[1-9]\d{0,2}(?:\.\d{3})+)(?:,(\d+))?$/,
};
const CURRENCY = /[A-Z]{0,2}\p{Sc}|^[a-z]{3}(?=[-+(\d])|(?<=[\d)-])[a-z]{3}$/giu;

/**
 * A cell as plain decimal text, such as "-1234.5", or null if it is no number. Takes grouping, a currency's sign or
 * code, and the ways in which accounts write a minus: before, after, brackets and "DR".
 */
export function readDecimal(cell: Cell, mark: DecimalMark): string | null {
  if (typeof cell === "number") return cell.toFixed(8).replace(/\.?0+$/, "");
  if (cell.length > 60) return null;
  if (/^[-+]?\d([.,]\d+)?e[-+]?\d\d?$/i.test(cell)) return readDecimal(Number(cell.replace(",", ".")), mark);
  const compact = cell
    .normalize("NFKC")
    .replace(/[\s'’]/g, "")
    .replace(/[−–]/g, "-")
    .replace(CURRENCY, "");
  const negative = /^-(.+)$|^(.+)(?:-|DR)$|^\((.+)\)$/i.exec(compact)?.slice(1).find(Boolean);
  const [, whole = "", fraction = ""] = SHAPES[mark].exec(negative ?? compact.replace(/^\+|(\+|CR)$/i, "")) ?? [];
  if (!whole && !fraction) return null;
  const decimals = fraction.replace(/0+$/, "");
  return `${negative ? "-" : ""}${whole.replace(/\D/g, "") || "0"}${decimals && `.${decimals}`}`;
}

/**
 * The mark that a column uses, or null if the user must be asked: "1.250" alone can be read both ways.
 * With `mostDecimals`, a mark followed by more digits than that can only be grouping.
 */
export function decimalMarkOf(cells: Cell[], mostDecimals = Number.POSITIVE_INFINITY): DecimalMark | null {
  const read = (cell: Cell, mark: DecimalMark): string | null => {
    const digits = (mark === "point" ? /\.(\d+)/ : /,(\d+)/).exec(String(cell))?.[1] ?? "";
    return digits.length === 3 && mostDecimals < 3 ? null : readDecimal(cell, mark);
  };
  const differing = cells
    .filter((cell) => typeof cell === "string")
    .map((cell) => ({ point: read(cell, "point"), comma: read(cell, "comma") }))
    .filter(({ point, comma }) => point !== comma);
  const possible = DECIMAL_MARKS.filter((mark) => differing.every((readings) => readings[mark] !== null));
  return differing.length === 0 ? "point" : possible.length === 1 ? (possible[0] ?? null) : null;
}

/** A number that counts or names something, as "#12", "12.0" or "1.200". Having no fraction, it is never ambiguous. */
export function readWhole(cell: Cell): number | null {
  const text = String(cell).normalize("NFKC").replace(/^#\s*/, "");
  if (/^[1-9]\d{0,2}([., '’]\d{3})+$/.test(text)) return Number(text.replace(/\D/g, ""));
  const value = /^\d+([.,]\d+)?(e[-+]?\d+)?$/i.test(text) ? Number(text.replace(",", ".")) : Number.NaN;
  return Number.isSafeInteger(value) ? value : null;
}
