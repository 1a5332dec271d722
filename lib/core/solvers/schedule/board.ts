// A schedule under change. Its cost is kept up to date from the cells that change, and a change can be taken back.
import type { Layout, Problem, Solution, TalkSpec } from "./problem";

type Link = { other: Talk; clash: number; perPeriod: number; perSlot: number; apart: number };
const NO_TALKS: Talk[] = [];

export class Talk {
  readonly slots: number;
  readonly order: number;
  readonly cost: Float64Array;
  readonly banned: Uint8Array | null;
  readonly links: Link[] = [];
  cell: Cell | null = null;
  slot = 0;

  constructor(
    readonly index: number,
    readonly track: Track,
    spec: TalkSpec,
  ) {
    this.slots = spec.slots;
    this.order = spec.order;
    this.cost = spec.cost;
    this.banned = spec.banned ?? null;
  }
}

export class Cell {
  /** Never changed in place, so that the list before a change can simply be put back. */
  talks = NO_TALKS;
  track: Track | null = null;
  used = 0;
  lead = 0;
  savedTalks = NO_TALKS;
  savedLead = 0;
  savedIn = 0;
  /** Scratch space for moves. */
  mark = 0;

  constructor(
    readonly index: number,
    readonly period: number,
    readonly room: number,
    readonly capacity: number,
  ) {}
}

export class Track {
  readonly talks: Talk[] = [];
  /** In order of period and room. */
  readonly cells: Cell[] = [];
  readonly rivals: { other: Track; cost: number }[] = [];
  /** Shifted by one, so that the first and last periods have neighbours too. */
  readonly inPeriod: Int32Array;
  readonly inRoom: Int32Array;
  slots = 0;
  isOrdered = false;
  periodCount = 0;
  roomCount = 0;
  runCount = 0;
  /** For its rooms, runs, parallel cells and order. */
  shapeCost = 0;
  pendingShapeCost = 0;
  changedIn = 0;

  constructor(
    readonly cost: Float64Array,
    readonly isLoose: boolean,
    { periods, rooms }: Problem,
  ) {
    this.inPeriod = new Int32Array(periods + 2);
    this.inRoom = new Int32Array(rooms);
  }

  count(cell: Cell, by: 1 | -1): void {
    const { cells, inPeriod, inRoom } = this;
    let at = by > 0 ? cells.length : cells.indexOf(cell);
    if (by > 0) {
      for (; at > 0 && (cells[at - 1] as Cell).index > cell.index; at--) cells[at] = cells[at - 1] as Cell;
      cells[at] = cell;
    } else {
      for (; at < cells.length - 1; at++) cells[at] = cells[at + 1] as Cell;
      cells.pop();
    }
    const edge = by > 0 ? 1 : 0;
    const period = cell.period + 1;
    inRoom[cell.room] = (inRoom[cell.room] as number) + by;
    inPeriod[period] = (inPeriod[period] as number) + by;
    if (inRoom[cell.room] === edge) this.roomCount += by;
    if (inPeriod[period] !== edge) return;
    this.periodCount += by;
    this.runCount += by * (1 - (inPeriod[period - 1] ? 1 : 0) - (inPeriod[period + 1] ? 1 : 0));
  }

  rivalry(period: number): number {
    let cost = 0;
    for (const rival of this.rivals) cost += rival.cost * (rival.other.inPeriod[period + 1] as number);
    return cost;
  }

  /** Talks out of their place, and slots in which two ordered talks run side by side. */
  disorder(): number {
    const { cells } = this;
    let faults = 0;
    let place = 0;
    for (let at = 0; at < cells.length; at++) {
      const cell = cells[at] as Cell;
      for (const talk of cell.talks) {
        place++;
        if (talk.order === 0) continue;
        if (talk.order !== place) faults++;
        for (let next = at + 1; next < cells.length && (cells[next] as Cell).period === cell.period; next++) {
          for (const other of (cells[next] as Cell).talks) if (other.order > 0) faults += sharedSlots(talk, other);
        }
      }
    }
    return faults;
  }
}

function sharedSlots(a: Talk, b: Talk): number {
  return Math.max(0, Math.min(a.slot + a.slots, b.slot + b.slots) - Math.max(a.slot, b.slot));
}

export class Board {
  readonly cells: Cell[];
  readonly tracks: Track[];
  readonly talks: Talk[];
  cost = 0;
  violations = 0;
  private change = 1;
  private savedCost = 0;
  private savedViolations = 0;
  private readonly touchedCells: Cell[] = [];
  private readonly touchedTracks: Track[] = [];

  constructor(readonly problem: Problem) {
    const { rooms, capacity } = problem;
    this.cells = Array.from(
      capacity,
      (slots, index) => new Cell(index, Math.floor(index / rooms), index % rooms, slots),
    );
    this.tracks = problem.tracks.map(({ cost, isLoose = false }) => new Track(cost, isLoose, problem));
    this.talks = problem.talks.map((spec, index) => new Talk(index, this.tracks[spec.track] as Track, spec));
    for (const talk of this.talks) {
      talk.track.talks.push(talk);
      talk.track.slots += talk.slots;
      talk.track.isOrdered ||= talk.order > 0 && problem.weights.order > 0;
    }
    for (const { a, b, isClash, perPeriod, perSlot, apart = 0 } of problem.talkPairs) {
      for (const [own, other] of [
        [a, b],
        [b, a],
      ] as const)
        this.talks[own]?.links.push({
          other: this.talks[other] as Talk,
          clash: isClash ? 1 : 0,
          perPeriod,
          perSlot,
          apart,
        });
    }
    for (const { a, b, cost } of problem.trackPairs) {
      for (const [own, other] of [
        [a, b],
        [b, a],
      ] as const)
        this.tracks[own]?.rivals.push({ other: this.tracks[other] as Track, cost });
    }
  }

  cellAt(period: number, room: number): Cell {
    return this.cells[period * this.problem.rooms + room] as Cell;
  }

  clear(cell: Cell): void {
    this.touch(cell);
    if (!cell.track) return;
    this.cost -= (cell.track.cost[cell.index] as number) + cell.track.rivalry(cell.period);
    for (const talk of cell.talks) this.price(talk, cell, -1);
    this.lift(cell);
  }

  /** The cell must be empty, and the talks off the board, of one track, and short enough. */
  fill(cell: Cell, talks: Talk[], lead = 0): void {
    this.put(cell, talks, lead, true);
    if (!cell.track) return;
    this.touchTrack(cell.track);
    this.cost += (cell.track.cost[cell.index] as number) + cell.track.rivalry(cell.period);
    for (const talk of talks) this.price(talk, cell, 1);
  }

  /** Completes `cost` once a change is made. Either `keep` or `undo` follows. */
  commit(): void {
    const { roomsPerTrack, parallelTrack, splitTrack, order } = this.problem.weights;
    for (const track of this.touchedTracks) {
      const shape =
        roomsPerTrack * Math.max(0, track.roomCount - 1) +
        parallelTrack * (track.cells.length - track.periodCount) +
        (track.runCount > 1 ? splitTrack : 0);
      track.pendingShapeCost = (track.isLoose ? 0 : shape) + (track.isOrdered ? order * track.disorder() : 0);
      this.cost += track.pendingShapeCost - track.shapeCost;
    }
  }

  keep(): void {
    for (const track of this.touchedTracks) track.shapeCost = track.pendingShapeCost;
    this.savedCost = this.cost;
    this.savedViolations = this.violations;
    this.endChange();
  }

  undo(): void {
    for (const cell of this.touchedCells) this.lift(cell);
    for (const cell of this.touchedCells) this.put(cell, cell.savedTalks, cell.savedLead, false);
    this.cost = this.savedCost;
    this.violations = this.savedViolations;
    this.endChange();
  }

  load(layout: Layout): void {
    for (const cell of this.cells) this.clear(cell);
    this.commit();
    this.keep();
    // Sums of fractions drift over millions of changes; an empty board is known to cost nothing.
    this.cost = 0;
    for (const [index, { talks, lead }] of layout.entries())
      this.fill(
        this.cells[index] as Cell,
        talks.map((talk) => this.talks[talk] as Talk),
        lead,
      );
    this.commit();
    this.keep();
  }

  solution(): Solution {
    return {
      cost: this.cost,
      violations: this.violations,
      layout: this.cells.map(({ talks, lead }) => ({ talks: talks.map(({ index }) => index), lead })),
    };
  }

  private price(talk: Talk, cell: Cell, sign: 1 | -1): void {
    let cost = talk.cost[cell.index] as number;
    let violations = talk.banned ? (talk.banned[cell.index] as number) : 0;
    for (const { other, clash, perPeriod, perSlot, apart } of talk.links) {
      if (other.cell === null || other.cell === cell) continue;
      cost += apart;
      if (other.cell.period !== cell.period) continue;
      violations += clash;
      cost += perSlot ? perPeriod + perSlot * sharedSlots(talk, other) : perPeriod;
    }
    this.cost += sign * cost;
    this.violations += sign * violations;
  }

  private lift(cell: Cell): void {
    cell.track?.count(cell, -1);
    for (const talk of cell.talks) talk.cell = null;
    cell.talks = NO_TALKS;
    cell.track = null;
    cell.used = 0;
    cell.lead = 0;
  }

  private put(cell: Cell, talks: Talk[], lead: number, isChange: boolean): void {
    if (talks.length === 0) return;
    if (isChange) this.touch(cell);
    let slot = lead;
    for (const talk of talks) {
      talk.cell = cell;
      talk.slot = slot;
      slot += talk.slots;
    }
    cell.talks = talks;
    cell.lead = lead;
    cell.used = slot - lead;
    cell.track = (talks[0] as Talk).track;
    cell.track.count(cell, 1);
  }

  private touch(cell: Cell): void {
    if (cell.savedIn === this.change) return;
    cell.savedIn = this.change;
    cell.savedTalks = cell.talks;
    cell.savedLead = cell.lead;
    this.touchedCells.push(cell);
    if (cell.track) this.touchTrack(cell.track);
  }

  private touchTrack(track: Track): void {
    if (track.changedIn === this.change) return;
    track.changedIn = this.change;
    this.touchedTracks.push(track);
  }

  private endChange(): void {
    this.change++;
    while (this.touchedCells.pop());
    while (this.touchedTracks.pop());
  }
}
