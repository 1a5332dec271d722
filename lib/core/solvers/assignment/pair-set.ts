import type { Problem } from "./problem";

/** One bit for each pair of paper and reviewer: 10 MB at 20,000 × 4,000. */
export class PairSet {
  readonly rowWords: number;
  readonly words: Int32Array;

  constructor(papers: number, reviewers: number) {
    this.rowWords = Math.ceil(reviewers / 32);
    this.words = new Int32Array(papers * this.rowWords);
  }

  has(paper: number, reviewer: number): boolean {
    return ((this.words[paper * this.rowWords + (reviewer >> 5)] ?? 0) & (1 << reviewer)) !== 0;
  }

  add(paper: number, reviewer: number): void {
    const at = paper * this.rowWords + (reviewer >> 5);
    this.words[at] = (this.words[at] ?? 0) | (1 << reviewer);
  }

  delete(paper: number, reviewer: number): void {
    const at = paper * this.rowWords + (reviewer >> 5);
    this.words[at] = (this.words[at] ?? 0) & ~(1 << reviewer);
  }
}

/** The pairs that a solver is free to choose: right track, no conflict, and not pinned already. */
export function choosablePairs({ papers, reviewers }: Problem): PairSet {
  const pairs = new PairSet(papers.length, reviewers.length);
  const rows = new Map<string | null, Int32Array>();
  for (const [paper, { track = null }] of papers.entries()) {
    if (!rows.has(track)) {
      const row = new PairSet(1, reviewers.length);
      for (const [reviewer, { tracks, maxLoad }] of reviewers.entries()) {
        if (maxLoad > 0 && (track === null || !tracks?.length || tracks.includes(track))) row.add(0, reviewer);
      }
      rows.set(track, row.words);
    }
    pairs.words.set(rows.get(track) ?? [], paper * pairs.rowWords);
  }
  for (const [reviewer, { conflicts, pinned = [] }] of reviewers.entries()) {
    for (const paper of [...conflicts, ...pinned]) pairs.delete(paper, reviewer);
  }
  return pairs;
}
