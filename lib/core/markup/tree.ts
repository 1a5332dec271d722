// What a text means once parsed. Page and PDF are both drawn from this, so they cannot disagree.

/** A node of KaTeX's MathML. */
export type MathNode = { tag: string; attributes: Record<string, string>; children: (MathNode | string)[] };

/** TeX that KaTeX has accepted, with the author's macros expanded. */
export type Formula = { tex: string; mathml: MathNode };

export type Style = "emphasis" | "strong" | "strike" | "underline" | "smallCaps" | "superscript" | "subscript";

export type Inline =
  | { type: "text"; text: string }
  | { type: "code"; text: string }
  | { type: "styled"; style: Style; children: Inline[] }
  | { type: "link"; url: string; children: Inline[] }
  | { type: "math"; formula: Formula }
  | { type: "break" }
  /** A cross-reference or a number in a citation. Its text is filled in once the whole document is read. */
  | { type: "pointer"; text: string; anchor: string | null }
  /** Source that could not be read, shown as typed. */
  | { type: "broken"; source: string };

export type EquationRow = { cells: Formula[]; tag: Inline[] | null; anchor: string | null };
export type Alignment = "left" | "center" | "right";
export type Caption = { label: string; anchor: string; children: Inline[] };

export type Block =
  /** `continues` marks text that goes on after a displayed formula. */
  | { type: "paragraph"; children: Inline[]; continues?: boolean }
  | { type: "heading"; level: 1 | 2 | 3; children: Inline[] }
  | { type: "list"; start: number | null; items: Block[][] }
  | { type: "quote"; children: Block[] }
  | { type: "listing"; text: string }
  | { type: "rule" }
  | { type: "equation"; columns: Alignment[]; rows: EquationRow[] }
  | { type: "table"; columns: Alignment[]; rows: Inline[][][]; caption: Caption | null }
  | { type: "figure"; images: { name: string; alt: string }[]; caption: Caption | null };

export type Reference = { number: number; anchor: string; children: Inline[] };

export type ProblemCode =
  | "formula"
  /** Ours or KaTeX's, not the author's. */
  | "formulaFault"
  | "unknownCommand"
  | "unclosedMath"
  | "runawayMacro"
  | "tooComplex"
  | "unknownEnvironment"
  | "unknownLabel"
  | "duplicateLabel"
  | "unknownCitation"
  | "missingFigure"
  | "missingAlt"
  | "bibtex";

export type Place = { field: "text" | "references"; offset: number; length: number };
export type Problem = Place & { code: ProblemCode; detail: string; line: number; column: number };

export type Document = { blocks: Block[]; references: Reference[]; problems: Problem[] };
export type Line = { children: Inline[]; problems: Problem[] };

export const textNode = (text: string): Inline => ({ type: "text", text });
