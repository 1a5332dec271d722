// A minimum-cost flow by successive shortest paths. Each review in turn takes the cheapest chain of exchanges that ends
// at a reviewer with room, or at a paper that goes without. Prices on papers and reviewers keep every step's cost
// non-negative, so Dijkstra's search finds that chain and can stop early; they are also the proof of optimality.
// Pairs at the default score are never listed: a paper offers itself to all of them at once, from a row of bits.

import { MinHeap } from "../heap";
import { costScale, type ListedPairs } from "./costs";
import { PairSet } from "./pair-set";
import { loadsOf, type Panels, type Problem, pinnedPanels } from "./problem";

const NONE = -1;
const FAR = Number.POSITIVE_INFINITY;

/** Nodes are numbered reviewers first, then papers. In the heap, `~node` stands for that paper's default offer. */
class Flow {
  private readonly firstPaper: number;
  private readonly listedCost: Float64Array;
  private readonly defaultCost: number;
  private readonly priority: number;
  /** Default pairs that are not assigned. */
  private readonly open: PairSet;
  private readonly listedTaken: Uint8Array;
  /** For each reviewer, by turns: a paper's node, and the listed pair it came by, or NONE. */
  private readonly held: number[][];
  /** A reviewer's load, and a paper's number of missing reviews. */
  private readonly count: Int32Array;
  /** What it costs to end a chain at the node. */
  private readonly endCost: Float64Array;
  private readonly price: Float64Array;
  /** No reviewer's price is lower. */
  private leastPrice = FAR;

  private readonly heap = new MinHeap();
  private readonly distance: Float64Array;
  private readonly cameFrom: Int32Array;
  private readonly cameBy: Int32Array;
  private readonly reached: Int32Array;
  private reachedCount = 0;
  /** Nodes as near as the one being scanned, which need no heap. */
  private readonly level: Int32Array;
  private levelCount = 0;
  private radius = 0;
  private bound = FAR;
  private end = NONE;
  /** Reviewers who have had a default offer of `offerBase` or less in this search. */
  private readonly offered: Int32Array;
  private offerBase = FAR;

  constructor(
    private readonly problem: Problem,
    choosable: PairSet,
    private readonly listed: ListedPairs,
    loads: Int32Array,
  ) {
    const { papers, reviewers } = problem;
    const nodes = reviewers.length + papers.length;
    const { costOf, priority } = costScale(problem, listed);
    this.firstPaper = reviewers.length;
    this.priority = priority;
    this.listedCost = listed.score.map(costOf);
    this.defaultCost = costOf(problem.defaultScore);
    this.listedTaken = new Uint8Array(listed.score.length);
    this.open = new PairSet(papers.length, reviewers.length);
    this.open.words.set(choosable.words);
    for (const paper of papers.keys()) {
      for (const reviewer of listed.reviewer.subarray(listed.start[paper], listed.start[paper + 1]))
        this.open.delete(paper, reviewer);
    }
    this.held = reviewers.map(() => []);
    this.count = new Int32Array(nodes);
    this.count.set(loads);
    this.endCost = new Float64Array(nodes).map((_, node) => this.nextEndCost(node));
    this.price = this.endCost.map((cost, node) => (node < this.firstPaper ? Math.min(cost, priority) : -priority));
    this.refreshLeastPrice();
    this.distance = new Float64Array(nodes).fill(FAR);
    this.cameFrom = new Int32Array(nodes);
    this.cameBy = new Int32Array(nodes);
    this.reached = new Int32Array(nodes);
    this.level = new Int32Array(nodes);
    this.offered = new Int32Array(this.open.rowWords);
  }

  addReview(paper: number): void {
    const source = this.firstPaper + paper;
    this.search(source);
    const { distance, price, reached, bound } = this;
    for (let at = 0; at < this.reachedCount; at++) {
      const node = reached[at] as number;
      const gap = bound - (distance[node] as number);
      if (gap > 0) price[node] = (price[node] as number) + gap;
      distance[node] = FAR;
    }
    this.count[this.end] = (this.count[this.end] as number) + 1;
    this.endCost[this.end] = this.nextEndCost(this.end);
    for (let node = this.end; node !== source; node = this.cameFrom[node] as number) this.exchange(node);
  }

  addPairsTo(panels: Panels): void {
    for (const [reviewer, held] of this.held.entries()) {
      for (let at = 0; at < held.length; at += 2) panels[(held[at] as number) - this.firstPaper]?.push(reviewer);
    }
  }

  refreshLeastPrice(): void {
    let least = FAR;
    for (let reviewer = 0; reviewer < this.firstPaper; reviewer++)
      least = Math.min(least, this.price[reviewer] as number);
    this.leastPrice = least;
  }

  /** Costs that rise with the count spread both the loads and any shortage evenly. */
  private nextEndCost(node: number): number {
    const count = this.count[node] as number;
    const reviewer = this.problem.reviewers[node];
    if (!reviewer) return (count + 1) * this.priority;
    if (count >= reviewer.maxLoad) return FAR;
    return count < reviewer.minLoad ? count - this.priority : count;
  }

  private search(source: number): void {
    const { heap, distance } = this;
    heap.size = this.reachedCount = this.levelCount = this.radius = 0;
    this.bound = this.offerBase = FAR;
    this.reach(source, 0, NONE, NONE);
    let scanned = 0;
    while (this.radius < this.bound) {
      let node: number;
      if (scanned < this.levelCount) node = this.level[scanned++] as number;
      else {
        if (heap.leastKey >= this.bound) return;
        this.radius = heap.leastKey;
        node = heap.pop();
        if (node >= 0 && (distance[node] as number) < this.radius) continue;
      }
      if (node < 0) this.offerAtDefault(~node);
      else if (node < this.firstPaper) this.scanReviewer(node);
      else this.scanPaper(node);
    }
  }

  private reach(node: number, distance: number, from: number, by: number): void {
    const known = this.distance[node] as number;
    if (distance >= known || distance >= this.bound) return;
    if (known === FAR) this.reached[this.reachedCount++] = node;
    this.distance[node] = distance;
    this.cameFrom[node] = from;
    this.cameBy[node] = by;
    const total = distance + ((this.endCost[node] as number) - (this.price[node] as number));
    if (total < this.bound) {
      this.bound = total;
      this.end = node;
    }
    if (distance === this.radius) this.level[this.levelCount++] = node;
    else if (distance < this.bound) this.heap.push(distance, node);
  }

  private scanReviewer(reviewer: number): void {
    const held = this.held[reviewer] as number[];
    const base = this.radius - (this.price[reviewer] as number);
    for (let at = 0; at < held.length; at += 2) {
      const node = held[at] as number;
      const pair = held[at + 1] as number;
      const cost = pair === NONE ? this.defaultCost : (this.listedCost[pair] as number);
      this.reach(node, base + (this.price[node] as number) - cost, reviewer, pair);
    }
  }

  private scanPaper(node: number): void {
    const { price, listedCost, listedTaken, leastPrice } = this;
    const { start, reviewer: listedReviewer } = this.listed;
    const base = this.radius - (price[node] as number);
    const last = start[node - this.firstPaper + 1] as number;
    for (let pair = start[node - this.firstPaper] as number; pair < last; pair++) {
      const offer = base + (listedCost[pair] as number);
      if (offer + leastPrice >= this.bound) break;
      if (listedTaken[pair]) continue;
      const reviewer = listedReviewer[pair] as number;
      this.reach(reviewer, offer + (price[reviewer] as number), node, pair);
    }
    const earliest = base + this.defaultCost + leastPrice;
    if (earliest <= this.radius) this.offerAtDefault(node);
    else if (earliest < this.bound) this.heap.push(earliest, ~node);
  }

  private offerAtDefault(node: number): void {
    const { offered, price, leastPrice } = this;
    const { words, rowWords } = this.open;
    const base = (this.distance[node] as number) - (price[node] as number) + this.defaultCost;
    // Offers mostly come in rising order, and then a reviewer's first one is their best.
    if (base < this.offerBase) offered.fill(0);
    this.offerBase = base;
    const row = (node - this.firstPaper) * rowWords;
    for (let word = 0; word < rowWords && base + leastPrice < this.bound; word++) {
      let fresh = (words[row + word] as number) & ~(offered[word] as number);
      offered[word] = (offered[word] as number) | fresh;
      for (; fresh !== 0; fresh &= fresh - 1) {
        const reviewer = word * 32 + 31 - Math.clz32(fresh & -fresh);
        this.reach(reviewer, base + (price[reviewer] as number), node, NONE);
      }
    }
  }

  /** Carries out the step of the chain that led to the node: a reviewer takes a paper, or a paper leaves one. */
  private exchange(node: number): void {
    const from = this.cameFrom[node] as number;
    const pair = this.cameBy[node] as number;
    if (node < this.firstPaper) {
      this.held[node]?.push(from, pair);
      if (pair === NONE) this.open.delete(from - this.firstPaper, node);
      else this.listedTaken[pair] = 1;
      return;
    }
    const held = this.held[from] as number[];
    let at = 0;
    while (held[at] !== node) at += 2;
    held.splice(at, 2);
    if (pair === NONE) this.open.add(node - this.firstPaper, from);
    else this.listedTaken[pair] = 0;
  }
}

/** In this order: the most reviews, the minimum loads, the highest total score, and the least sum of squared loads. */
export function findOptimum(problem: Problem, choosable: PairSet, listed: ListedPairs): Panels {
  const panels = pinnedPanels(problem);
  const flow = new Flow(problem, choosable, listed, loadsOf(problem, panels));
  const wanted = problem.papers.map(({ reviews }, paper) => reviews - (panels[paper]?.length ?? 0));
  for (let round = 0; wanted.some((count) => count > round); round++) {
    for (const [paper, count] of wanted.entries()) {
      if (count > round) flow.addReview(paper);
      if (paper % 16 === 0) flow.refreshLeastPrice();
    }
  }
  flow.addPairsTo(panels);
  return panels;
}
