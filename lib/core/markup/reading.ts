import { Macros } from "./tex/macros";
import { type Statement, statementsIn } from "./tex/statements";
import type { Inline, Place, Problem, ProblemCode } from "./tree";
import { ENGLISH_WORDS, type Words } from "./words";

export type ReadingOptions = {
  /** Names of the pictures that the text may show. */
  figures?: string[];
  /** In the document's language. */
  words?: Words;
  macrosFrom?: string;
  /** Is filled with what each label names. */
  labels?: Map<string, Target>;
  /** The Typst of formulas that the typesetter has refused. They are reported and shown as typed. */
  refusedFormulas?: ReadonlySet<string>;
};

type Pointer = Extract<Inline, { type: "pointer" }>;
type Kind = "label" | "citation";
/** What a label or a citation key names. `word` says what it is, and `names` and `year` whose work. */
export type Target = {
  text: string;
  anchor: string | null;
  word?: string;
  isEquation?: boolean;
  names?: string;
  year?: string;
};
export type Wording = (target: Target) => string;
const MAX_PROBLEMS = 100;

/** What is gathered while one document is read: macros, numbers, labels and problems. */
export class Reading {
  readonly macros: Macros;
  readonly words: Words;
  formulas = 0;
  /** What a `\label` would name now. */
  target: Target = { text: "?", anchor: null };
  /** A title has no foot of the page, so its notes stand in parentheses. */
  hasFootnotes = false;
  /** The number that the equations within `subequations` share, and how many have had it. */
  subequations: { number: number; count: number } | null = null;
  private declared?: Map<string, Statement>;
  private readonly found: Problem[] = [];
  private readonly counts = new Map<string, number>();
  private readonly targets = { label: new Map<string, Target>(), citation: new Map<string, Target>() };
  private readonly waiting: (() => void)[] = [];

  constructor(
    readonly sources: Record<Place["field"], string>,
    readonly options: ReadingOptions,
  ) {
    this.macros = new Macros(`${options.macrosFrom ?? ""}\n${sources.text}`);
    this.words = options.words ?? ENGLISH_WORDS;
  }

  get statements(): Map<string, Statement> {
    this.declared ??= statementsIn(this.sources.text, this.words);
    return this.declared;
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

  next(counter: string): number {
    const number = (this.counts.get(counter) ?? 0) + 1;
    this.counts.set(counter, number);
    return number;
  }

  /** By the name that TeX has for the counter. */
  setCounter(name: string, value: number, adds: boolean): void {
    const counter = /^(equation|figure|table|algorithm|footnote)$/.test(name)
      ? name
      : `statement ${this.statements.get(name)?.counter ?? name}`;
    this.counts.set(counter, Math.max(0, value + (adds ? (this.counts.get(counter) ?? 0) : 0)));
  }

  newAnchor(): string {
    return `n${this.next("anchor")}`;
  }

  within<Result>(target: Target, read: () => Result): Result {
    const outer = this.target;
    this.target = target;
    const result = read();
    this.target = outer;
    return result;
  }

  define(kind: Kind, key: string, target: Target, place: Place): void {
    if (this.targets[kind].has(key)) this.report("duplicateLabel", place, key);
    else this.targets[kind].set(key, target);
  }

  find(kind: Kind, key: string): Target | undefined {
    return this.targets[kind].get(key);
  }

  /** As `find`, but a key that names nothing is a problem. */
  resolve(kind: Kind, key: string, place: Place): Target {
    const target = this.find(kind, key);
    if (!target) this.report(kind === "label" ? "unknownLabel" : "unknownCitation", place, key);
    return target ?? { text: /^\d+$/.test(key) ? key : "?", anchor: null };
  }

  /** For what needs every label, since a reference may point forwards. */
  atEnd(work: () => void): void {
    this.waiting.push(work);
  }

  pointTo(kind: Kind, key: string, place: Place, wording: Wording = ({ text }) => text): Inline {
    const node: Pointer = { type: "pointer", text: "?", anchor: null };
    this.atEnd(() => {
      const target = this.resolve(kind, key, place);
      Object.assign(node, { text: wording(target), anchor: target.anchor });
    });
    return node;
  }

  /** Fills in the pointers, and returns the problems in reading order. */
  finish(): Problem[] {
    for (const work of this.waiting) work();
    for (const [key, target] of this.targets.label) this.options.labels?.set(key, target);
    return this.found.toSorted((a, b) => b.field.localeCompare(a.field) || a.offset - b.offset);
  }
}
