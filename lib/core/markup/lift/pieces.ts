import type { Reading } from "../reading";
import type { Alignment, Place, Style } from "../tree";

export type CitationForm = "bracketed" | "bare" | "named" | "author" | "year";

export type Piece = { source: string; place: Place } & (
  | { kind: "text" | "code" | "listing"; text: string }
  | { kind: "math"; tex: string; display: boolean }
  /** Text within a command, to be read in its turn. */
  | { kind: "inner"; text: string; isMacro?: boolean; style?: Style; url?: string }
  | { kind: "footnote"; text: string }
  | { kind: "span"; text: string; columns: number; rows: number; align: Alignment | null }
  | { kind: "cite"; keys: string[]; form: CitationForm; before: string; after: string }
  | { kind: "ref"; keys: string[]; form: "plain" | "parenthesised" | "named" }
  | { kind: "label"; key: string }
  /** What stands before an item in the place of its number. */
  | { kind: "item"; text: string }
  | { kind: "counter"; name: string; value: number; adds: boolean }
  /** Environments, whose text holds blocks of its own. A float's has been rewritten in Markdown. */
  | { kind: "statement"; name: string; option: string; text: string }
  | { kind: "algorithm" | "blocks" | "subequations"; text: string }
  | { kind: "break" | "broken" }
);

type WithoutPlace<T> = T extends unknown ? Omit<T, "source" | "place"> : never;
/** What stands in for the source up to `end`. With neither a piece nor Markdown, it stays as typed. */
export type Step = { end: number; piece?: WithoutPlace<Piece>; markdown?: string };
export type Lifted = { markdown: string; pieces: Piece[] };

/** Says where a stretch of the text being read stands in the author's source. */
export type Locator = (offset: number, length: number) => Place;
export type Lifting = { source: string; reading: Reading; locate: Locator };

export const MARKER = /\ue000(\d+)\ue001/g;

export const literal = (text: string, end: number): Step => ({ end, piece: { kind: "text", text } });

/** For the text within a piece. What was rewritten or expanded is not in the source, so its problems point at the piece. */
export function locatorWithin({ source, place }: Piece, text: string): Locator {
  const shift = source.length === place.length ? source.indexOf(text) : -1;
  return (offset, length) => (shift < 0 ? place : { ...place, offset: place.offset + shift + offset, length });
}
