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
};

const KEY = /^\s*(?:\[@?([^\s\]]+)\]|\\bibitem(?:\[[^\]]*\])?\{([^}]+)\}|\d{1,3}[.)](?=\s)|[-*](?=\s))\s*/;
const NOT_AN_ENTRY = /^\s*(%|\\(begin|end)\{thebibliography\})/;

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
    const [opener = "", bracketed, bibitem] = KEY.exec(entry) ?? [];
    return {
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
  for (const { start, end, key, line, error } of readBibtex(source)) {
    entries.push(...typedEntries(source.slice(done, start), done));
    if (line !== null || error !== undefined)
      entries.push({ key, text: line ?? source.slice(start, end).trim(), start, textStart: null, error });
    done = end;
  }
  return [...entries, ...typedEntries(source.slice(done), done)];
}

/** Each entry is cited by its key or by its number. */
export function readReferences(reading: Reading): Reference[] {
  return splitReferences(reading.sources.references).map(({ key, text, start, textStart, error }, index) => {
    const whole: Place = { field: "references", offset: start, length: (key?.length ?? 0) + 2 };
    const locate = (offset: number, length: number): Place =>
      textStart === null ? whole : { ...whole, offset: textStart + offset, length };
    const target = { text: String(index + 1), anchor: reading.newAnchor() };
    for (const name of key && !/^\d+$/.test(key) ? [target.text, key] : [target.text])
      reading.define("citation", name, target, whole);
    if (error !== undefined) reading.report("bibtex", whole, error);
    const children: Inline[] =
      error === undefined ? InlineReader.readLine(text, reading, locate) : [{ type: "broken", source: text }];
    return { number: index + 1, anchor: target.anchor, children };
  });
}
