// Citations and cross-references.

import type { Piece } from "./lift/pieces";
import type { Reading, Wording } from "./reading";
import { citationAt } from "./tex/citations";
import { replaceCommands } from "./tex/scan";
import { type Inline, type Place, textNode } from "./tree";

const joined = (parts: Inline[][], last = ", "): Inline[] =>
  parts.flatMap((part, index) => (index === 0 ? part : [textNode(index === parts.length - 1 ? last : ", "), ...part]));

/** Citations are by number, whatever the author's package would print. */
export function readCitation(
  { keys, form, before, after, place }: Extract<Piece, { kind: "cite" }>,
  reading: Reading,
  readText: (text: string) => Inline[],
): Inline[] {
  const numbers = (cited: string[], hasNotes = true): Inline[] => [
    ...(before && hasNotes ? readText(`${before} `) : []),
    ...joined(cited.map((key) => [reading.pointTo("citation", key, place)])),
    ...(after && hasNotes ? readText(`, ${after}`) : []),
  ];
  const bracketed = (cited: string[], hasNotes = true): Inline[] => [
    textNode("["),
    ...numbers(cited, hasNotes),
    textNode("]"),
  ];
  if (form === "bare") return numbers(keys);
  if (form === "bracketed") return bracketed(keys);
  const works = keys.map((key, index) => {
    const { names, year } = reading.find("citation", key) ?? {};
    const text = form === "year" ? year : names;
    const number = (): Inline[] => bracketed([key], index === keys.length - 1);
    if (!text) return number();
    return form === "named" ? [...readText(`${text}\u00a0`), ...number()] : readText(text);
  });
  return joined(works);
}

const named: Wording = ({ word, text, isEquation }) =>
  [word, isEquation ? `(${text})` : text].filter(Boolean).join("\u00a0");

export function readCrossReference({ keys, form, place }: Extract<Piece, { kind: "ref" }>, reading: Reading): Inline[] {
  const pointers = keys.map((key) => [reading.pointTo("label", key, place, form === "named" ? named : undefined)]);
  const all = joined(pointers, ` ${reading.words.and} `);
  return form === "parenthesised" ? [textNode("("), ...all, textNode(")")] : all;
}

const POINTERS = "(?:eq|auto|c|C)?ref|cite[pt]?";
export const holdsPointers = (tex: string): boolean => new RegExp(`\\\\(${POINTERS})\\s*[{[]`).test(tex);

/** A formula with its references as text. Without `reading`, each stands as a question mark. */
export function withPointers(tex: string, place: Place, reading?: Reading): string {
  const plain = tex.replace(/\\cite[pt]?(\[[^\]]*\]){1,2}\{[^{}]*\}/g, (call) => {
    const { keys = [], after = "" } = citationAt(call, 0) ?? {};
    return `\\cite{${keys.join()}}\\text{ ${after}}`;
  });
  return replaceCommands(plain, POINTERS, (keys, name) => {
    const isCitation = name.startsWith("cite");
    const texts = keys.split(",").map((key) => {
      const target = reading?.resolve(isCitation ? "citation" : "label", key.trim(), place) ?? {
        text: "?",
        anchor: null,
      };
      return (/^(auto|c)ref$/i.test(name) ? named(target) : target.text).replace(/[\\{}$^_%&#~]/g, "");
    });
    return `\\textup{${isCitation ? `[${texts.join(", ")}]` : name === "eqref" ? `(${texts.join(", ")})` : texts.join(", ")}}`;
  });
}
