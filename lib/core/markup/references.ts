import { readBibtex } from "./bibtex";
import { InlineReader } from "./read-inlines";
import type { Reading } from "./reading";
import type { Inline, Place, Reference } from "./tree";

/** `textStart` is where `text` stands in the source; null if it was made from BibTeX. */
export type ReferenceSource = {
  key: string | null;
  text: string;
  start: number;
  textStart: number | null;
  error?: string;
  /** Whose work it is, for a citation that names them. */
  familyNames: string[];
  year?: string;
};

const KEY = /^\s*(?:\[@?([^\s\]]+)\]|\\bibitem(?:\[([^\]]*)\])?\{([^}]+)\}|\d{1,3}[.)](?=\s)|[-*](?=\s))\s*/;
const NOT_AN_ENTRY = /^\s*(%|\\(begin|end)\{thebibliography\})/;

/** From "A. Weber and B. Uno. Title" or "Weber, A., Uno, B. (1909)". None where the start is not plainly names. */
function guessFamilyNames(text: string): string[] {
  const family = String.raw`((?:(?:van|von|de|del|der|den|di|la) )*\p{Lu}[\p{L}'’-]+)`;
  const initials = String.raw`(?:\p{Lu}\.[ ~\u00a0-]?)+`;
  for (const name of [`${initials}${family}`, `${family},? ${initials}`]) {
    const found = [...text.matchAll(new RegExp(`(?:^|,? ?(?:and|&|y) |[,;] ?)${name}`, "guy"))];
    const end = found.reduce((length, [whole]) => length + whole.length, 0);
    const names = found.map((match) => match[1] ?? "");
    if (names.length > 0) return /^,? ?et al/.test(text.slice(end)) ? [...names, "others"] : names;
  }
  return [];
}

/** "Uno", "Uno and Dos" or "Uno et al." */
export function citedNames([first = "", second, third]: string[], and = "and"): string {
  return third || second === "others" ? `${first} et al.` : second ? `${first} ${and} ${second}` : first;
}

/** An entry starts at every line, unless keys or blank lines show that entries run over several. */
function typedEntries(source: string, offset: number): ReferenceSource[] {
  const lines = [...source.matchAll(/^[^\n]*\S[^\n]*$/gm)].filter((line) => !NOT_AN_ENTRY.test(line[0]));
  const afterBlank = (index: number): boolean => /\n[ \t]*\n$/.test(source.slice(Math.max(0, index - 40), index));
  const isMarked = (line: RegExpExecArray): boolean => KEY.test(line[0]) || afterBlank(line.index);
  const runsOn = KEY.test(lines[0]?.[0] ?? "") || lines.slice(1).some((line) => afterBlank(line.index));
  const entries: { start: number; end: number }[] = [];
  for (const line of lines) {
    const previous = runsOn && !isMarked(line) ? entries.pop() : undefined;
    entries.push({ start: previous?.start ?? line.index, end: line.index + line[0].length });
  }
  return entries.map(({ start, end }) => {
    const entry = source.slice(start, end);
    const [opener = "", bracketed, label = "", bibitem] = KEY.exec(entry) ?? [];
    // natbib's label is "Uno and Dos(2001)".
    const [, names, year] = /^([^()]+)\(([^()]*)\)/.exec(label.replace(/[{}]/g, "")) ?? [];
    return {
      familyNames: names ? [names.trim()] : guessFamilyNames(entry.slice(opener.length, opener.length + 400)),
      year: year ?? /\b(1[6-9]|20)\d\d\b/.exec(entry.slice(opener.length))?.[0],
      key: bracketed ?? bibitem ?? null,
      text: entry.slice(opener.length).replaceAll("\\newblock", " ".repeat(9)),
      start: offset + start,
      textStart: offset + start + opener.length,
    };
  });
}

/** Typed lines and BibTeX, in any mixture. A typed entry may open with `[key]`. */
export function splitReferences(source: string): ReferenceSource[] {
  const entries: ReferenceSource[] = [];
  let done = 0;
  for (const { start, end, key, line, error, familyNames = [], year } of readBibtex(source)) {
    entries.push(...typedEntries(source.slice(done, start), done));
    if (line !== null || error !== undefined)
      entries.push({
        key,
        text: line ?? source.slice(start, end).trim(),
        start,
        textStart: null,
        error,
        familyNames,
        year,
      });
    done = end;
  }
  return [...entries, ...typedEntries(source.slice(done), done)];
}

/** Each entry is cited by its key, or by its number unless that is another's key. */
export function readReferences(reading: Reading): Reference[] {
  const entries = splitReferences(reading.sources.references);
  const keys = new Set(entries.map(({ key }) => key));
  return entries.map(({ key, text, start, textStart, error, familyNames, year }, index) => {
    const whole: Place = { field: "references", offset: start, length: (key?.length ?? 0) + 2 };
    const locate = (offset: number, length: number): Place =>
      textStart === null ? whole : { ...whole, offset: textStart + offset, length };
    const names = citedNames(familyNames, reading.words.and);
    const target = { text: String(index + 1), anchor: reading.newAnchor(), names, year };
    if (!keys.has(target.text)) reading.define("citation", target.text, target, whole);
    if (key) reading.define("citation", key, target, whole);
    if (error !== undefined) reading.report("bibtex", whole, error);
    const children: Inline[] =
      error === undefined ? InlineReader.readLine(text, reading, locate) : [{ type: "broken", source: text }];
    return { number: index + 1, anchor: target.anchor, children };
  });
}
