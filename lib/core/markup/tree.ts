// What a text means once parsed. Page and PDF are both drawn from this, so they cannot disagree.

/** A node of KaTeX's MathML. */
export type MathNode = { tag: string; attributes: Record<string, string>; children: (MathNode | string)[] };

/** TeX that KaTeX has accepted, with the author's macros expanded, and the same as Typst maths. */
export type Formula = { tex: string; mathml: MathNode; typst: string };

export type Style = "emphasis" | "strong" | "strike" | "underline" | "smallCaps" | "superscript" | "subscript";

export type Inline =
  | { type: "text"; text: string }
  | { type: "code"; text: string }
  | { type: "styled"; style: Style; children: Inline[] }
  | { type: "link"; url: string; children: Inline[] }
  | { type: "math"; formula: Formula }
  | { type: "footnote"; number: number; anchor: string; children: Inline[] }
  | { type: "break" }
  /** A cross-reference or a number in a citation. Its text is filled in once the whole document is read. */
  | { type: "pointer"; text: string; anchor: string | null }
  /** Source that could not be read, shown as typed. */
  | { type: "broken"; source: string };

/** `before` is text that stands between this row and the last. */
export type EquationRow = { before: Inline[] | null; cells: Formula[]; tag: Inline[] | null; anchor: string | null };
export type Alignment = "left" | "center" | "right";
export type Caption = { label: string; anchor: string; children: Inline[] };
/** A cell that reaches over its neighbours, which are empty. */
export type Span = { row: number; column: number; rows: number; columns: number; align: Alignment | null };
export type Picture = { name: string; alt: string; caption: Caption | null };
export type CodeLine = { depth: number; number: string; anchor: string | null; children: Inline[] };

export type Block =
  /** `continues` marks text that goes on after a displayed formula. */
  | { type: "paragraph"; children: Inline[]; continues?: boolean }
  | { type: "heading"; level: 1 | 2 | 3; children: Inline[] }
  /** With `labels`, each item has its own in the place of a number or a bullet. */
  | { type: "list"; start: number | null; items: Block[][]; labels?: Inline[][] }
  | { type: "quote"; children: Block[] }
  | { type: "listing"; text: string }
  | { type: "rule" }
  | { type: "equation"; columns: Alignment[]; rows: EquationRow[] }
  /** The first `head` rows hold headings. */
  | { type: "table"; columns: Alignment[]; head: number; rows: Inline[][][]; spans: Span[]; caption: Caption | null }
  | { type: "figure"; images: Picture[]; caption: Caption | null }
  | { type: "algorithm"; lines: CodeLine[]; caption: Caption | null }
  /** A theorem, a definition or a proof. */
  | {
      type: "statement";
      look: "slanted" | "upright" | "proof";
      head: Inline[];
      note: Inline[];
      anchor: string;
      children: Block[];
    };

export type Reference = { number: number; anchor: string; children: Inline[] };

export const PROBLEM_CODES = [
  "formula",
  // Ours or KaTeX's, not the author's.
  "formulaFault",
  ...["unknownCommand", "unclosedMath", "runawayMacro", "tooComplex", "unknownEnvironment", "unclosedEnvironment"],
  ...["unknownLabel", "duplicateLabel", "unknownCitation", "missingFigure", "missingAlt", "bibtex"],
] as const;
export type ProblemCode = (typeof PROBLEM_CODES)[number];

export type Place = { field: "text" | "references"; offset: number; length: number };
export type Problem = Place & { code: ProblemCode; detail: string; line: number; column: number };

export type Document = { blocks: Block[]; references: Reference[]; problems: Problem[] };
export type Line = { children: Inline[]; problems: Problem[] };

export const textNode = (text: string): Inline => ({ type: "text", text });
