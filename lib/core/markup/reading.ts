import { Macros } from "./tex/macros";
import type { Inline, Place, Problem, ProblemCode } from "./tree";

export type ReadingOptions = {
  /** Names of the pictures that the text may show. */
  figures?: string[];
  /** The words for captions, in the document's language. */
  words?: { table: string; figure: string };
  macrosFrom?: string;
};

type Pointer = Extract<Inline, { type: "pointer" }>;
type Target = { text: string; anchor: string | null };
const MAX_PROBLEMS = 100;

/** What is gathered while one document is read: macros, numbers, labels and problems. */
export class Reading {
  readonly macros: Macros;
  formulas = 0;
  private readonly found: Problem[] = [];
  private readonly counts = { equation: 0, table: 0, figure: 0, anchor: 0 };
  private readonly targets = { label: new Map<string, Target>(), citation: new Map<string, Target>() };
  private readonly pointers: { node: Pointer; kind: "label" | "citation"; key: string; place: Place }[] = [];

  constructor(
    readonly sources: Record<Place["field"], string>,
    readonly options: ReadingOptions,
  ) {
    this.macros = new Macros(`${options.macrosFrom ?? ""}\n${sources.text}`);
  }

  report(code: ProblemCode, place: Place, detail = ""): void {
    if (this.found.length >= MAX_PROBLEMS) return;
    const before = this.sources[place.field].slice(0, place.offset).split("\n");
    this.found.push({
      ...place,
      code,
      detail: detail.slice(0, 200),
      line: before.length,
      column: (before.at(-1)?.length ?? 0) + 1,
    });
  }

  /** For things the Markdown parser finds, whose positions no longer match the source. */
  locate(snippet: string): Place {
    return { field: "text", offset: Math.max(0, this.sources.text.indexOf(snippet)), length: snippet.length };
  }

  next(counter: "equation" | "table" | "figure"): number {
    return ++this.counts[counter];
  }

  newAnchor(): string {
    return `n${++this.counts.anchor}`;
  }

  define(kind: "label" | "citation", key: string, target: Target, place: Place): void {
    if (this.targets[kind].has(key)) this.report("duplicateLabel", place, key);
    else this.targets[kind].set(key, target);
  }

  knows(kind: "label" | "citation", key: string): boolean {
    return this.targets[kind].has(key);
  }

  pointTo(kind: "label" | "citation", key: string, place: Place): Inline {
    const node: Pointer = { type: "pointer", text: /^\d+$/.test(key) ? key : "?", anchor: null };
    this.pointers.push({ node, kind, key, place });
    return node;
  }

  /** Fills in the pointers, which may point forwards, and returns the problems in reading order. */
  finish(): Problem[] {
    for (const { node, kind, key, place } of this.pointers) {
      const target = this.targets[kind].get(key);
      if (target) Object.assign(node, target);
      else this.report(kind === "label" ? "unknownLabel" : "unknownCitation", place, key);
    }
    return this.found.toSorted((a, b) => b.field.localeCompare(a.field) || a.offset - b.offset);
  }
}
