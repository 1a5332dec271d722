import { InlineReader } from "./read-inlines";
import type { Reading } from "./reading";
import type { Place, Reference } from "./tree";

const KEY = /^\s*(?:\[@?([^\s\]]+)\]|\\bibitem(?:\[[^\]]*\])?\{([^}]+)\}|\d{1,3}[.)](?=\s)|[-*](?=\s))\s*/;

/** Where each entry starts: at every line, unless keys or blank lines show that entries run over several. */
function entryStarts(source: string): number[] {
  const lines = [...source.matchAll(/^.*\S.*$/gm)];
  const afterBlank = (index: number): boolean => /\n[ \t]*\n$/.test(source.slice(Math.max(0, index - 40), index));
  const isMarked = (line: RegExpExecArray): boolean => KEY.test(line[0]) || afterBlank(line.index);
  const runsOn = lines.slice(1).some(isMarked) && (KEY.test(source) || /\n[ \t]*\n./.test(source));
  return lines.filter((line, index) => index === 0 || !runsOn || isMarked(line)).map((line) => line.index);
}

/** The reference list. An entry may open with `[key]`, and is cited by that key or by its number. */
export function readReferences(reading: Reading): Reference[] {
  const source = reading.sources.references;
  const starts = entryStarts(source);
  return starts.map((start, index) => {
    const entry = source.slice(start, starts[index + 1]).trimEnd();
    const [opener = "", bracketed, bibitem] = KEY.exec(entry) ?? [];
    const locate = (offset: number, length: number): Place => ({
      field: "references",
      offset: start + opener.length + offset,
      length,
    });
    const number = index + 1;
    const target = { text: String(number), anchor: reading.newAnchor() };
    const key = bracketed ?? bibitem;
    for (const name of key && !/^\d+$/.test(key) ? [target.text, key] : [target.text]) {
      reading.define("citation", name, target, locate(-opener.length, opener.length));
    }
    return {
      number,
      anchor: target.anchor,
      children: InlineReader.readLine(entry.slice(opener.length), reading, locate),
    };
  });
}
