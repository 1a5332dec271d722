export type Role = "names" | "place" | "addresses" | "remark";
export type BylineLine = {
  /** With its superscripts as ⟦…⟧. */
  text: string;
  /** Known if a command or a label says so. A footnote's is found by its words. */
  role?: Role | "footnote";
  /** Marks that the line has besides those in its text. */
  marks?: string[];
  /** It does not continue the line before. */
  opens?: boolean;
};
