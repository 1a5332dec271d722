// Checks an import: every visible word and number of the source must be in a field, as a reader will see it, or in a note.

import { fold } from "@/lib/core/text/clean";
import { findChanged } from "./changes";

/** Words and numbers. Marks and scripts split them, so "m2" and "m²" agree. */
export const tokensOf = (text: string): string[] =>
  fold(text.normalize("NFKC").replace(/[\u00ad\u200b-\u200d\u2060]/g, "")).match(
    /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|\p{L}+|\d+/gu,
  ) ?? [];

/** In a formula, each letter is a word. */
export const spelledOut = (text: string): string => text.replace(/\p{L}/gu, " $& ");

const sentencesOf = (source: string[]): string[] =>
  source.flatMap((text) => text.split(/(?<=[.!?])(?<!\P{L}\p{Lu}\.)\s+(?=\p{Lu})/u));

/** The passages of the source that hold a word, a sign or a raised digit which is nowhere in what was `kept`. */
export function findLost(source: string[], kept: string[]): string[] {
  const keptTokens = kept.flatMap(tokensOf);
  const passages = sentencesOf(source).map((text) => ({ text, tokens: tokensOf(text) }));
  const missing = new Map<string, number>();
  const count = (token: string, by: number): void => void missing.set(token, (missing.get(token) ?? 0) + by);
  for (const { tokens } of passages) for (const token of tokens) count(token, 1);
  for (const token of keptTokens) count(token, -1);

  // Of several places where a word stands, the lost one is the one whose neighbours are not found beside it.
  const pairs = new Set(keptTokens.map((token, at) => `${keptTokens[at - 1]} ${token}`));
  const suspects = passages.flatMap(({ tokens }, passage) =>
    tokens.flatMap((token, at) => {
      if ((missing.get(token) ?? 0) <= 0) return [];
      const neighbours = [at > 0 && pairs.has(`${tokens[at - 1]} ${token}`), pairs.has(`${token} ${tokens[at + 1]}`)];
      return {
        token,
        passage,
        found: neighbours.filter(Boolean).length,
        around: tokens.slice(Math.max(0, at - 2), at + 3).join(""),
      };
    }),
  );
  const running = keptTokens.join("");
  const lost = new Set<number>();
  for (const { token, passage, found, around } of suspects.sort((a, b) => a.found - b.found || b.passage - a.passage)) {
    if ((missing.get(token) ?? 0) <= 0) continue;
    count(token, -1);
    // A word that is only cut up differently is still there.
    if (!lost.has(passage) && (found === 2 || around === token || !running.includes(around))) lost.add(passage);
  }
  const changed = new Set(findChanged(sentencesOf(source), kept));
  return passages
    .filter(({ text }, at) => lost.has(at) || changed.has(text))
    .map(({ text }) => text.replace(/\s+/g, " ").trim());
}
