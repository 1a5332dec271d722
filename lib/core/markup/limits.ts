// Far above any real abstract, and low enough that hostile text is refused in milliseconds.
export const MAX_NESTING = 12;
export const MAX_MARKDOWN_MARKS = 3000;
export const MAX_TABLE_COLUMNS = 40;
export const MAX_TABLE_CELLS = 10_000;
export const MAX_FORMULA_LENGTH = 8000;
export const MAX_FORMULA_NESTING = 40;
export const MAX_FORMULAS = 3000;
/** Characters that macros may add to one document. */
export const MACRO_BUDGET = 100_000;

/** The text as a whole is past a limit. */
export class TooComplex extends Error {}

/** A macro calls itself or grows without bound. */
export class RunawayMacro extends Error {}
