// How close each of a set of texts is to somebody's works. It needs no model, and works in any language.
import { sum } from "@/lib/core/money/money";
import { termsOf } from "./similarity";

type Vector = Map<string, number>;
type Link = { at: number; weight: number };

/** A text is also close to whatever its neighbours are close to, which finds related work that uses other words. */
const NEIGHBOURS = 10;
const NEIGHBOURS_SHARE = 0.7;
const ROUNDS = 3;
/** Neighbours are found by a text's heaviest terms, which are rare and so quick to look up. */
const TELLING_TERMS = 60;

/** Single terms, and pairs of adjacent ones. */
function countPhrases(text: string): Vector {
  const counts: Vector = new Map();
  const terms = termsOf(text);
  for (const phrase of [...terms, ...terms.slice(1).map((term, at) => `${terms[at]} ${term}`)])
    counts.set(phrase, (counts.get(phrase) ?? 0) + 1);
  return counts;
}

function unit(vector: Vector): Vector {
  let squares = 0;
  for (const weight of vector.values()) squares += weight * weight;
  for (const [term, weight] of vector) vector.set(term, weight / Math.sqrt(squares));
  return vector;
}

/** The positions of the `count` largest values above nothing. */
export function largest(values: Float64Array, count: number): number[] {
  const positions: number[] = [];
  for (let at = 0; at < values.length; at++) if ((values[at] ?? 0) > 0) positions.push(at);
  return positions.length <= count
    ? positions
    : positions.sort((a, b) => (values[b] ?? 0) - (values[a] ?? 0)).slice(0, count);
}

export class ProfileIndex {
  private readonly usedBy: Vector = new Map();
  private readonly postings = new Map<string, Link[]>();
  private readonly neighbours: Link[][];
  private readonly corpusSize: number;

  /** `background` are further texts of the field, which only help to tell rare terms from common ones. */
  constructor(
    private readonly texts: string[],
    background: string[],
  ) {
    this.corpusSize = texts.length + background.length;
    const counted = texts.map(countPhrases);
    for (const counts of [...counted, ...background.map(countPhrases)])
      for (const term of counts.keys()) this.usedBy.set(term, (this.usedBy.get(term) ?? 0) + 1);
    const vectors = counted.map((counts) => this.weigh(counts));
    for (const [at, vector] of vectors.entries())
      for (const [term, weight] of vector) {
        const posting = this.postings.get(term) ?? [];
        posting.push({ at, weight });
        this.postings.set(term, posting);
      }
    this.neighbours = vectors.map((vector, own) => {
      const cosines = this.cosines([...vector].sort((a, b) => b[1] - a[1]).slice(0, TELLING_TERMS));
      // A text is its own nearest neighbour, by a small margin. Otherwise two texts could swap their scores.
      cosines[own] = 0;
      cosines[own] = cosines.reduce((most, cosine) => Math.max(most, cosine), 0) + 1e-6;
      const nearest = largest(cosines, NEIGHBOURS + 1);
      const total = sum(nearest.map((at) => cosines[at] ?? 0));
      return nearest.map((at) => ({ at, weight: (cosines[at] ?? 0) / total }));
    });
  }

  /** For each text of the index, in order, from 0 to 1. Every work counts alike, however long it is. */
  closeness(works: string[]): Float64Array {
    const profile: Vector = new Map();
    for (const work of works)
      for (const [term, weight] of this.weigh(countPhrases(work))) profile.set(term, (profile.get(term) ?? 0) + weight);
    const direct = this.cosines(unit(profile));
    let spread = direct;
    for (let round = 0; round < ROUNDS; round++) {
      const before = spread;
      spread = direct.map((own, at) => {
        let around = 0;
        for (const link of this.neighbours[at] ?? []) around += link.weight * (before[link.at] ?? 0);
        return (1 - NEIGHBOURS_SHARE) * own + NEIGHBOURS_SHARE * around;
      });
    }
    return spread;
  }

  private cosines(vector: Iterable<[string, number]>): Float64Array {
    const sums = new Float64Array(this.texts.length);
    for (const [term, weight] of vector)
      for (const link of this.postings.get(term) ?? []) sums[link.at] = (sums[link.at] ?? 0) + weight * link.weight;
    return sums;
  }

  /** A pair of words that only one text has is chance, and no term of the field. */
  private weigh(counts: Vector): Vector {
    const vector: Vector = new Map();
    for (const [term, count] of counts) {
      const users = this.usedBy.get(term) ?? 1;
      if (users > 1 || !term.includes(" "))
        vector.set(term, (1 + Math.log(count)) * Math.log(1 + this.corpusSize / users));
    }
    return unit(vector);
  }
}
