// Tables, figures and algorithms, with their captions.

import type { Image, PhrasingContent, Table } from "mdast";
import type { Piece } from "./lift/pieces";
import { MAX_TABLE_CELLS, MAX_TABLE_COLUMNS, TooComplex } from "./limits";
import { inlineText } from "./plain";
import { type InlineReader, trimmed } from "./read-inlines";
import type { Target } from "./reading";
import { readAlgorithm } from "./tex/algorithm";
import type { Alignment, Block, Caption, Inline, Span } from "./tree";

export type Float = "table" | "figure";
export type TypedCaption = { number?: string; rest: PhrasingContent[] };

const CAPTION_OPENERS: Record<Float, RegExp> = {
  table: /^(?:Table|TABLE|Tabla|Cuadro)(?:\s?(\d+)[.:]|:)\s*/,
  figure: /^(?:Figure|FIGURE|Figura|Fig\.?)(?:\s?(\d+)[.:]|:)\s*/,
};

/** "Table: …", "Table 2. …" or "*Table 2.* …" */
export function asCaption(kind: Float, nodes: PhrasingContent[]): TypedCaption | null {
  const [first, ...others] = nodes;
  const isStyled = first?.type === "emphasis" || first?.type === "strong";
  const opener = isStyled ? (first.children.length === 1 ? first.children[0] : undefined) : first;
  const match = opener?.type === "text" ? CAPTION_OPENERS[kind].exec(opener.value.trimStart()) : null;
  if (!match || opener?.type !== "text") return null;
  return {
    number: match[1],
    rest: [{ type: "text", value: opener.value.trimStart().slice(match[0].length) }, ...others],
  };
}

function numbered({ reading }: InlineReader, kind: Float | "algorithm", typed?: string): Target & { anchor: string } {
  const counted = String(reading.next(kind));
  return { text: typed ?? counted, word: reading.words[kind], anchor: reading.newAnchor() };
}

function captionOf(inlines: InlineReader, target: Target & { anchor: string }, read: () => Inline[]): Caption {
  const children = trimmed(inlines.reading.within(target, read));
  return { label: `${target.word}\u00a0${target.text}.`, anchor: target.anchor, children };
}

export function readCaption(inlines: InlineReader, kind: Float, { number, rest }: TypedCaption): Caption {
  return captionOf(inlines, numbered(inlines, kind, number), () => inlines.read(rest));
}

function spanIn(inlines: InlineReader, cell: PhrasingContent[]): Extract<Piece, { kind: "span" }> | undefined {
  const [first] = cell[0]?.type === "text" ? inlines.split(cell[0].value) : [];
  return typeof first === "object" && first.kind === "span" ? first : undefined;
}

export function readTable(inlines: InlineReader, node: Table, typed: TypedCaption | null): Block {
  const caption = typed && readCaption(inlines, "table", typed);
  const wanted: Span[] = [];
  const typedRows = node.children.map(({ children }, row) => {
    const cells: Inline[][] = [];
    let covered = 0;
    for (const cell of children) {
      // The cells that a span covers may be typed, empty, or left out.
      if (covered-- > 0 && cell.children.length === 0) continue;
      const span = spanIn(inlines, cell.children);
      covered = Math.min(span?.columns ?? 1, MAX_TABLE_COLUMNS) - 1;
      if (span) wanted.push({ row, column: cells.length, rows: span.rows, columns: covered + 1, align: span.align });
      cells.push(trimmed(inlines.read(cell.children)), ...Array.from({ length: covered }, () => []));
      if (cells.length > MAX_TABLE_COLUMNS) throw new TooComplex();
    }
    return cells;
  });
  const width = Math.max(...typedRows.map((row) => row.length));
  if (width * typedRows.length > MAX_TABLE_CELLS) throw new TooComplex();
  const indices = Array.from({ length: width }, (_, column) => column);
  const rows = typedRows.map((row) => indices.map((column) => row[column] ?? []));

  // A span reaches down over empty cells only.
  const spans = wanted.map((span) => {
    const isFree = (row: number): boolean =>
      rows[row]?.slice(span.column, span.column + span.columns).every((cell) => cell.length === 0) === true &&
      !wanted.some(
        (other) =>
          other.row === row && other.column < span.column + span.columns && span.column < other.column + other.columns,
      );
    let height = 1;
    while (height < span.rows && isFree(span.row + height)) height++;
    return { ...span, rows: height };
  });
  // Below a heading that groups columns stand the headings of those columns.
  const isGrouped = rows.length > 2 && spans.some(({ row, columns }) => row === 0 && columns > 1 && columns < width);
  let head = isGrouped && !rows[1]?.some((cell) => /^[-−+]?\d/.test(inlineText(cell))) ? 2 : 1;
  for (const span of spans) if (span.row < head) head = Math.max(head, span.row + span.rows);

  const holdsNumbers = (column: number): boolean => {
    const cells = rows
      .slice(head)
      .map((row) => inlineText(row[column] ?? []))
      .filter((cell) => /[\p{L}\p{N}]/u.test(cell));
    return cells.filter((cell) => /^[-−+]?[\d.,]/.test(cell)).length > cells.length / 2;
  };
  const columns = indices.map(
    (column): Alignment => node.align?.[column] ?? (column > 0 && holdsNumbers(column) ? "right" : "left"),
  );
  return { type: "table", columns, head, rows, spans, caption };
}

/** A picture's title, as in `![…](name "Title")`, is its subcaption. */
export function readFigure(inlines: InlineReader, nodes: Image[], typed: TypedCaption | null): Block {
  const { reading } = inlines;
  const target = typed || nodes.some(({ title }) => title) ? numbered(inlines, "figure", typed?.number) : null;
  let parts = 0;
  const images = nodes.map((node) => {
    const [name, alt] = [inlines.restore(node.url), inlines.restore(node.alt ?? "").trim()];
    if (!reading.options.figures?.includes(name)) reading.report("missingFigure", reading.locate(name), name);
    else if (!alt) reading.report("missingAlt", reading.locate(name), name);
    if (!target || !node.title) return { name, alt, caption: null };
    const letter = String.fromCharCode(97 + (parts++ % 26));
    const part = { ...target, text: target.text + letter, anchor: reading.newAnchor() };
    const caption = captionOf(inlines, part, () => inlines.readLifted(node.title ?? ""));
    return { name, alt, caption: { ...caption, label: `(${letter})` } };
  });
  return {
    type: "figure",
    images,
    caption: target && captionOf(inlines, target, () => inlines.read(typed?.rest ?? [])),
  };
}

export function readAlgorithmBlock(inlines: InlineReader, piece: Piece & { text: string }): Block {
  const { reading } = inlines;
  const source = readAlgorithm(piece.text);
  const labels = source.labels.map((key) => `\\label{${key}}`).join("");
  const caption =
    source.caption === null && !labels
      ? null
      : captionOf(inlines, numbered(inlines, "algorithm"), () =>
          inlines.within(piece, (source.caption ?? "") + labels),
        );
  let count = 0;
  const lines = source.lines.map(({ depth, text, isNumbered }) => {
    const number = isNumbered ? String(++count) : "";
    const anchor = text.includes("\\label") ? reading.newAnchor() : null;
    const target = { text: String(count), word: reading.words.line, anchor };
    return { depth, number, anchor, children: reading.within(target, () => inlines.within(piece, text)) };
  });
  return { type: "algorithm", lines, caption };
}
