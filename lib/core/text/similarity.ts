// How alike texts are: the cosine of their TF-IDF vectors. It needs no model, and works in any language.
import { fold } from "./clean";

const COMMON_WORDS = new Set(
  `the and for with that this from are was were our its their which has have can not also these those such into than
  then when where each all any both but how new use used using show based paper work results study approach between
  los las del una unos unas que con por para como este esta estos estas sus son mas entre sobre trabajo`.split(/\s+/),
);
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u;
/** Cutting words off makes "optimise", "optimization" and "optimización" one term. */
const STEM_LENGTH = 6;

export function termsOf(text: string): string[] {
  const words = fold(text.replace(/\\[a-zA-Z]+/g, " ")).match(/\p{L}+/gu) ?? [];
  return words.flatMap((word) => {
    if (UNSPACED.test(word)) return [...word].slice(1).map((letter, at, rest) => (rest[at - 1] ?? word[0]) + letter);
    if (word.length < 3 || COMMON_WORDS.has(word)) return [];
    return word.replace(/(?<=...)(ing|es|ed|s|e)$/, "").slice(0, STEM_LENGTH);
  });
}

function countTerms(text: string): Map<string, number> {
  const counts = new Map<string, number>();
  for (const term of termsOf(text)) counts.set(term, (counts.get(term) ?? 0) + 1);
  return counts;
}

/** A set of texts, ready to be compared with any other. A term counts for more the fewer of them use it. */
export class TextIndex {
  private readonly size: number;
  private readonly usedBy = new Map<string, number>();
  private readonly postings = new Map<string, { texts: number[]; weights: number[] }>();

  constructor(texts: string[]) {
    this.size = texts.length;
    const counted = texts.map(countTerms);
    for (const counts of counted) {
      for (const term of counts.keys()) this.usedBy.set(term, (this.usedBy.get(term) ?? 0) + 1);
    }
    for (const [text, counts] of counted.entries()) {
      for (const [term, weight] of this.unitVector(counts)) {
        const posting = this.postings.get(term) ?? { texts: [], weights: [] };
        posting.texts.push(text);
        posting.weights.push(weight);
        this.postings.set(term, posting);
      }
    }
  }

  /** For each text of the index, in order: from 0 (no term in common) to 1 (the same terms). */
  similarities(query: string): Float64Array {
    const sums = new Float64Array(this.size);
    for (const [term, weight] of this.unitVector(countTerms(query))) {
      const { texts = [], weights = [] } = this.postings.get(term) ?? {};
      texts.forEach((text, at) => {
        sums[text] = (sums[text] ?? 0) + weight * (weights[at] ?? 0);
      });
    }
    return sums;
  }

  private unitVector(counts: Map<string, number>): [string, number][] {
    const vector = [...counts].map(([term, count]): [string, number] => [
      term,
      (1 + Math.log(count)) * Math.log(1 + this.size / (this.usedBy.get(term) ?? 1)),
    ]);
    const length = Math.sqrt(vector.reduce((sum, [, weight]) => sum + weight * weight, 0));
    return vector.map(([term, weight]) => [term, weight / length]);
  }
}
