// What a count of words cannot see: a sign that is gone, a raised digit set on the line, a reference that points elsewhere.

import type { Target } from "../reading";
import type { Notes } from "./manuscript";

const DIGITS = { superscript: "⁰¹²³⁴⁵⁶⁷⁸⁹", subscript: "₀₁₂₃₄₅₆₇₈₉" };
const SIGN = /[⁰¹²³⁴-⁹₀-₉+±∓×÷<>≤≥≈∼≠=%‰°→←€£✓✗]|-(?= ?\d)/g;

/** Raised or lowered text, in the form in which both the source and the fields are counted. */
export const scripted = (text: string, position: keyof typeof DIGITS): string =>
  ` ${text.replace(/\d/g, (digit) => DIGITS[position][Number(digit)] ?? digit)} `;

/** Each sign, and the same between its neighbours. */
function signsOf(typed: string): { sign: string; around: string }[] {
  const text = typed.replace(/[−–—‐‑]/g, "-").replace(/\s+/g, "");
  return [...text.matchAll(SIGN)].map(({ 0: sign, index }) => ({
    sign,
    around: text.slice(Math.max(0, index - 2), index + 3),
  }));
}

/** The passages of the source with a sign, or a raised or lowered digit, that is nowhere in what was `kept`. */
export function findChanged(passages: string[], kept: string[]): string[] {
  const keptSigns = kept.flatMap(signsOf);
  const places = new Set(keptSigns.map(({ around }) => around));
  const signs = passages.flatMap((passage) => signsOf(passage).map((found) => ({ ...found, passage })));
  const missing = new Map<string, number>();
  for (const { sign } of signs) missing.set(sign, (missing.get(sign) ?? 0) + 1);
  for (const { sign } of keptSigns) missing.set(sign, (missing.get(sign) ?? 0) - 1);
  const lacking = signs.filter(({ sign }) => (missing.get(sign) ?? 0) > 0);
  const moved = lacking.filter(({ around }) => !places.has(around));
  const located = new Set(moved.map(({ sign }) => sign));
  return [...moved, ...lacking.filter(({ sign }) => !located.has(sign))].map(({ passage }) => passage);
}

/** A label that names nothing numbered falls to its section, which is right only if it stands at the heading. */
export function noteStrayReferences(body: string, labels: Map<string, Target>, notes: Notes): void {
  const headed = [...body.matchAll(/^#.*(?:\s*\\label\{[^{}]*\})*/gm)].map(([heading]) => heading).join();
  for (const [typed, command, keys = ""] of body.matchAll(/\\(eq|auto|c|C)?ref\{([^{}]*)\}/g))
    for (const key of keys.split(",").map((one) => one.trim())) {
      const target = labels.get(key);
      const isAdrift = /^(“|\?$)/.test(target?.text ?? "") && !headed.includes(`\\label{${key}}`);
      if (isAdrift || (command === "eq" && target?.text.startsWith("“")))
        notes.add("reference", `${typed} → ${target?.text}`);
    }
}

/** Our headings have no numbers, so a section's that was typed by hand points at nothing. */
export function noteSectionNumbers(body: string, notes: Notes): void {
  if (!/^#/m.test(body) || /^#+ \d/m.test(body)) return;
  const typed = body.replace(/\[[^[\]]*\]/g, "").match(/\b(?:Section|Sect?\.|Sección)\s\d+(?:\.\d+)*/gi);
  if (typed) notes.add("numbering", [...new Set(typed)].join(", "));
}

/** Commands that would print as text, where the source shows none. */
export function notePrintedCommands(kept: string[], source: string[], notes: Notes): void {
  const commandsIn = (texts: string[]): string[] => texts.join(" ").match(/\\[a-zA-Z]{2,}/g) ?? [];
  const known = new Set([
    ...commandsIn(source),
    ...notes.all().flatMap(({ code, detail }) => (code === "problem" ? detail : [])),
  ]);
  for (const command of new Set(commandsIn(kept))) if (!known.has(command)) notes.add("printedCommand", command);
}
