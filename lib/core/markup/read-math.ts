import type { Piece } from "./lift/pieces";
import { MAX_FORMULAS, MAX_TABLE_COLUMNS, RunawayMacro, TooComplex } from "./limits";
import { type RowSource, splitEquation } from "./math/equation";
import { FormulaError, readFormula } from "./math/formula";
import { inlineText } from "./plain";
import { holdsPointers, withPointers } from "./read-pointers";
import type { Reading } from "./reading";
import { numeral } from "./tex/lists";
import { type Block, type EquationRow, type Formula, type Inline, textNode } from "./tree";

export type MathPiece = Extract<Piece, { kind: "math" }>;

function counted(reading: Reading, { place }: MathPiece, tex: string, display: boolean): Formula {
  if (++reading.formulas > MAX_FORMULAS) throw new TooComplex();
  const formula = readFormula(holdsPointers(tex) ? withPointers(tex, place) : tex, display);
  if (reading.options.refusedFormulas?.has(formula.typst)) throw new FormulaError("formulaFault", "Typst");
  if (holdsPointers(tex))
    reading.atEnd(() => {
      try {
        Object.assign(formula, readFormula(withPointers(tex, place, reading), display));
      } catch (error) {
        if (!(error instanceof FormulaError)) throw error;
        reading.report(error.code, place, error.detail);
      }
    });
  return formula;
}

/** A formula that cannot be read is reported, and shown as it was typed. */
function orSource<Result>(piece: MathPiece, reading: Reading, read: (tex: string) => Result[]): (Result | Inline)[] {
  try {
    const tex = reading.macros.expand(piece.tex);
    return tex.trim() ? read(tex) : [];
  } catch (error) {
    if (error instanceof FormulaError) reading.report(error.code, piece.place, error.detail);
    else if (error instanceof RunawayMacro) reading.report("runawayMacro", piece.place);
    else throw error;
    return [{ type: "broken", source: piece.source }];
  }
}

export function readInlineMath(piece: MathPiece, reading: Reading): Inline[] {
  return orSource<Inline>(piece, reading, (tex) => [{ type: "math", formula: counted(reading, piece, tex, false) }]);
}

function numberRow(row: RowSource, piece: MathPiece, reading: Reading): Pick<EquationRow, "tag" | "anchor"> {
  if (!row.tag && !row.numbered) return { tag: null, anchor: null };
  const group = reading.subequations;
  const typed =
    row.tag?.text ?? (group ? `${group.number}${numeral(++group.count, "a")}` : String(reading.next("equation")));
  const number: Inline = /[$\\]/.test(typed)
    ? { type: "math", formula: counted(reading, piece, `\\text{${typed}}`, false) }
    : textNode(typed);
  const anchor = reading.newAnchor();
  if (row.label)
    reading.define(
      "label",
      row.label,
      { text: inlineText([number]), word: reading.words.equation, isEquation: true, anchor },
      piece.place,
    );
  return { tag: row.tag?.bare ? [number] : [textNode("("), number, textNode(")")], anchor };
}

export function readDisplayMath(
  piece: MathPiece,
  reading: Reading,
  readText: (text: string) => Inline[],
): (Extract<Block, { type: "equation" }> | Inline)[] {
  return orSource(piece, reading, (tex) => {
    const { columns, rows } = splitEquation(tex);
    if (columns.length > MAX_TABLE_COLUMNS) throw new FormulaError("tooComplex");
    const cells = rows.map((row) => row.cells.map((cell) => counted(reading, piece, cell, true)));
    return [
      {
        type: "equation" as const,
        columns,
        rows: rows.map((row, index) => ({
          before: row.before === null ? null : readText(row.before),
          cells: cells[index] ?? [],
          ...numberRow(row, piece, reading),
        })),
      },
    ];
  });
}
