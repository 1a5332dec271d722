import type { Board, Cell, Talk, Track } from "./board";

/** Pours a track's talks, in a given order, into its cells at the least cost: a shortest path over (cell, talks done). */
export class Flow {
  private best = new Float64Array(0);
  private from = new Int32Array(0);

  constructor(private readonly board: Board) {}

  /** The talks must be off the board and the cells empty and in order. Cells that are not needed stay empty. */
  pour(track: Track, talks: Talk[], cells: Cell[], violationCost: number): boolean {
    const width = talks.length + 1;
    const size = width * (cells.length + 1);
    if (this.best.length < size) [this.best, this.from] = [new Float64Array(2 * size), new Int32Array(2 * size)];
    const { best, from } = this;
    best.fill(Infinity, 0, size);
    best[0] = 0;

    let room = 0;
    for (const cell of cells) room += cell.capacity;
    // Talks before `first` would leave more than the remaining cells can hold; those past `last` cannot be reached.
    let [first, last, waiting] = [0, 0, track.slots];
    for (let at = 0; at < cells.length; at++) {
      const cell = cells[at] as Cell;
      while (waiting > room && first < talks.length) waiting -= (talks[first++] as Talk).slots;
      room -= cell.capacity;
      const opening = (track.cost[cell.index] as number) + track.rivalry(cell.period) + 1e-3;
      const [row, nextRow, reached] = [at * width, (at + 1) * width, last];
      for (let start = reached; start >= first; start--) {
        let cost = best[row + start] as number;
        if (cost === Infinity) continue;
        for (let end = start, used = 0; ; end++) {
          if (cost < (best[nextRow + end] as number)) {
            best[nextRow + end] = cost;
            from[nextRow + end] = start;
            if (end > last) last = end;
          }
          if (end === talks.length) break;
          const talk = talks[end] as Talk;
          used += talk.slots;
          if (used > cell.capacity) break;
          cost += costIn(talk, cell, violationCost) + (end === start ? opening : 0);
        }
      }
    }
    if (best[size - 1] === Infinity) return false;
    for (let at = cells.length, end = talks.length; at > 0; at--) {
      const start = from[at * width + end] as number;
      if (start < end) this.board.fill(cells[at - 1] as Cell, talks.slice(start, end));
      end = start;
    }
    return true;
  }
}

function costIn(talk: Talk, cell: Cell, violationCost: number): number {
  let cost = (talk.cost[cell.index] as number) + (talk.banned?.[cell.index] ? violationCost : 0);
  for (const { other, clash, perPeriod } of talk.links)
    if (other.cell?.period === cell.period) cost += clash * violationCost + perPeriod;
  return cost;
}
