import type { Random } from "../random";
import type { Board, Cell, Talk, Track } from "./board";
import { Flow } from "./flow";

type Plan = { track: Track; talks: Talk[]; cells: Cell[] };

const byPosition = (a: Cell, b: Cell): number => a.index - b.index;

/** Carries whole cells elsewhere. A track whose talks would no longer fit, or lose their order, is poured anew. */
export class Relocation {
  violationCost = 1;
  /** Cells with this mark are spoken for. */
  private claim = 0;
  private readonly flow: Flow;
  private readonly sources: Cell[] = [];
  private readonly targets: Cell[] = [];
  private plans: Plan[] = [];

  constructor(
    private readonly board: Board,
    private readonly random: Random,
  ) {
    this.flow = new Flow(board);
  }

  begin(): void {
    this.claim++;
    while (this.sources.pop()) this.targets.pop();
    if (this.plans.length > 0) this.plans = [];
  }

  /** `to` must be empty, or be left in this same relocation. */
  carry(from: Cell, to: Cell): void {
    if (!from.track) return;
    this.sources.push(from);
    this.targets.push(to);
    to.mark = this.claim;
  }

  swap(a: Cell, b: Cell): void {
    this.carry(a, b);
    this.carry(b, a);
  }

  /** Gives a track these cells in place of all that it has. */
  replan(track: Track, cells: Cell[]): void {
    for (const cell of cells) cell.mark = this.claim;
    this.plans.push({ track, talks: this.sequence(track), cells });
  }

  isClaimed(cell: Cell): boolean {
    return cell.mark === this.claim;
  }

  isFree(cell: Cell): boolean {
    return cell.track === null && cell.capacity > 0 && cell.mark !== this.claim;
  }

  /** In the given room if possible. */
  freeCellIn(period: number, room = -1): Cell | null {
    const { board } = this;
    const { rooms, periods } = board.problem;
    if (period < 0 || period >= periods) return null;
    if (room >= 0 && this.isFree(board.cellAt(period, room))) return board.cellAt(period, room);
    const offset = this.random.below(rooms);
    for (let step = 0; step < rooms; step++) {
      const cell = board.cellAt(period, (offset + step) % rooms);
      if (this.isFree(cell)) return cell;
    }
    return null;
  }

  /** Mostly just before or after the given cells, and in their room. */
  freeCellNear(cells: Cell[]): Cell | null {
    const { random } = this;
    const chance = random.next();
    const { room, period } = random.pick(cells);
    if (chance < 0.3) return this.freeCellIn(chance < 0.1 ? period : random.below(this.board.problem.periods), room);
    const [before, after] = [(cells[0] as Cell).period - 1, (cells.at(-1) as Cell).period + 1];
    return chance < 0.65
      ? (this.freeCellIn(before, room) ?? this.freeCellIn(after, room))
      : (this.freeCellIn(after, room) ?? this.freeCellIn(before, room));
  }

  /** False if some track does not fit; the board must then be undone. */
  apply(): boolean {
    const { board, sources, targets, random } = this;
    for (let at = 0; at < sources.length; at++) {
      const [from, to] = [sources[at] as Cell, targets[at] as Cell];
      const track = from.track as Track;
      const reorders = track.cells.length > 1 && (from.period !== to.period || track.periodCount < track.cells.length);
      const pours = from.used > to.capacity || (reorders && random.next() < (track.isOrdered ? 0.95 : 0.15));
      if (pours && !this.isPlanned(track))
        this.replan(
          track,
          track.cells.map((cell) => targets[sources.indexOf(cell)] ?? cell),
        );
    }
    const carried = sources.map((from) => (this.isPlanned(from.track) ? null : from.talks));
    for (const from of sources) board.clear(from);
    for (const { track } of this.plans) while (track.cells.length > 0) board.clear(track.cells.at(-1) as Cell);
    for (let at = 0; at < carried.length; at++) {
      const talks = carried[at];
      if (talks) board.fill(targets[at] as Cell, talks);
    }
    for (const plan of this.plans) if (!this.pour(plan)) return false;
    return true;
  }

  private isPlanned(track: Track | null): boolean {
    for (const plan of this.plans) if (plan.track === track) return true;
    return false;
  }

  private pour({ track, talks, cells }: Plan): boolean {
    for (let attempt = 0; attempt < 3; attempt++) {
      let capacity = 0;
      for (const cell of cells) capacity += cell.capacity;
      if (cells.length > 1) cells.sort(byPosition);
      if (capacity >= track.slots) {
        if (this.flow.pour(track, talks, cells, this.violationCost)) return true;
        if (!track.isOrdered && this.flow.pour(track, this.random.shuffled(talks), cells, this.violationCost))
          return true;
      }
      const extra = cells.length > 0 && this.freeCellNear(cells);
      if (!extra) return false;
      extra.mark = this.claim;
      cells.push(extra);
    }
    return false;
  }

  /** Mostly as they stand, which keeps exceptions to the order that have proved their worth. */
  private sequence(track: Track): Talk[] {
    const current: Talk[] = [];
    for (const cell of track.cells) for (const talk of cell.talks) current.push(talk);
    if (!track.isOrdered || this.random.next() < 0.6) return current;
    const places: (Talk | undefined)[] = current.map(() => undefined);
    const loose: Talk[] = [];
    for (const talk of current) {
      if (talk.order > 0 && talk.order <= places.length && !places[talk.order - 1]) places[talk.order - 1] = talk;
      else loose.push(talk);
    }
    let next = 0;
    return places.map((talk) => talk ?? (loose[next++] as Talk));
  }
}
