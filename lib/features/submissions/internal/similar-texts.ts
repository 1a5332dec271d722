// Finds texts that are nearly the same without comparing every pair: only those that share a rare title word, or one of
// a few sampled phrases, are compared.
import { fold } from "@/lib/core/text/clean";

type Text = { title: string; body: string };
export type SimilarPair<Item> = { first: Item; second: Item; title: number; body: number };

const PHRASE_LENGTH = 4;
const SAMPLES = 6;
const CROWDED = 30;
const SAME_TITLE = 0.75;
const SAME_BODY = 0.5;

const wordsOf = (text: string): string[] => fold(text).match(/[\p{L}\p{N}]+/gu) ?? [];

function hash(text: string): number {
  let value = 2166136261;
  for (let at = 0; at < text.length; at++) value = Math.imul(value ^ text.charCodeAt(at), 16777619);
  return value >>> 0;
}

function phrases(body: string): Uint32Array {
  const words = wordsOf(body);
  return Uint32Array.from(
    new Set(words.slice(PHRASE_LENGTH - 1).map((_, at) => hash(words.slice(at, at + PHRASE_LENGTH).join(" ")))),
  ).sort();
}

function overlap<Value>(a: Set<Value>, b: Set<Value>): number {
  const shared = [...a].filter((value) => b.has(value)).length;
  return shared && shared / (a.size + b.size - shared);
}

/** The likeliest first. `title` and `body` are the shares, from 0 to 1, of words and of phrases in common. */
export function findSimilarPairs<Item extends Text>(items: Item[]): SimilarPair<Item>[] {
  const prints = items.map((item) => ({ item, words: new Set(wordsOf(item.title)), phrases: phrases(item.body) }));
  const frequency = new Map<string, number>();
  for (const { words } of prints) for (const word of words) frequency.set(word, (frequency.get(word) ?? 0) + 1);

  const buckets = new Map<string | number, typeof prints>();
  const twins: SimilarPair<Item>[] = [];
  for (const print of prints) {
    const shared = [...print.words].filter((word) => frequency.get(word) !== 1).sort();
    const rarest = shared.toSorted((a, b) => Number(frequency.get(a)) - Number(frequency.get(b))).slice(0, 3);
    const candidates = new Set<typeof print>();
    for (const key of [` ${shared.join(" ")}`, ...rarest, ...print.phrases.slice(0, SAMPLES)]) {
      const bucket = buckets.get(key) ?? [];
      if (bucket.length >= CROWDED) continue;
      for (const other of bucket) if (other !== print) candidates.add(other);
      buckets.set(key, [...bucket, print]);
    }
    for (const other of candidates) {
      const title = overlap(print.words, other.words);
      const sampled = print.phrases.subarray(0, SAMPLES).some((phrase) => other.phrases.includes(phrase));
      const body = sampled || title >= SAME_TITLE ? overlap(new Set(print.phrases), new Set(other.phrases)) : 0;
      if (title >= SAME_TITLE || body >= SAME_BODY) twins.push({ first: other.item, second: print.item, title, body });
    }
  }
  return twins.sort((a, b) => b.title + b.body - a.title - a.body);
}
