// The ways in which the search changes a schedule. Each returns false if it could not be made.

import type { Random } from "../random";
import type { Board, Cell, Talk, Track } from "./board";
import { Relocation } from "./relocate";

export class Moves {
  readonly relocation: Relocation;
  private readonly tracks: Track[];
  private readonly usesLead: boolean;

  constructor(
    private readonly board: Board,
    private readonly random: Random,
  ) {
    this.relocation = new Relocation(board, random);
    this.tracks = board.tracks.filter(({ talks }) => talks.length > 0);
    this.usesLead =
      board.problem.talkPairs.some(({ perSlot }) => perSlot > 0) || board.tracks.some(({ isOrdered }) => isOrdered);
  }

  attempt(): boolean {
    const chance = this.random.next();
    this.relocation.begin();
    if (chance < 0.22) return this.swapTalks();
    if (chance < 0.34) return this.moveTalk();
    if (chance < 0.35) return this.shiftWithinCell();
    if (chance < 0.68) return this.swapCells();
    if (chance < 0.74) return this.regrow();
    if (chance < 0.88) return this.moveTrack();
    if (chance < 0.93) return this.gatherTrack();
    if (chance < 0.985) return this.chainRooms();
    return this.chainPeriods();
  }

  private anyTalk(): Talk {
    return this.random.pick(this.board.talks);
  }

  private anyTrack(): Track {
    return this.random.pick(this.tracks);
  }

  private rewrite(a: Cell, inA: Talk[], b: Cell, inB: Talk[]): true {
    this.board.clear(a);
    this.board.clear(b);
    this.board.fill(a, inA);
    if (a !== b) this.board.fill(b, inB);
    return true;
  }

  /** A long talk changes places with as many short ones as it takes. */
  private swapTalks(): boolean {
    const talk = this.anyTalk();
    const other = this.random.pick(talk.track.talks);
    const [a, b] = [talk.cell as Cell, other.cell as Cell];
    const [here, there] = [a.talks.indexOf(talk), b.talks.indexOf(other)];
    if (talk === other) return false;
    if (a === b) return this.rewrite(a, a.talks.with(here, other).with(there, talk), a, []);
    let [end, freed] = [there + 1, other.slots];
    while (b.used - freed + talk.slots > b.capacity && end < b.talks.length) freed += (b.talks[end++] as Talk).slots;
    if (b.used - freed + talk.slots > b.capacity || a.used - talk.slots + freed > a.capacity) return false;
    return this.rewrite(
      a,
      a.talks.toSpliced(here, 1, ...b.talks.slice(there, end)),
      b,
      b.talks.toSpliced(there, end - there, talk),
    );
  }

  private moveTalk(): boolean {
    const { random } = this;
    const talk = this.anyTalk();
    const from = talk.cell as Cell;
    const to = random.next() < 0.75 ? random.pick(talk.track.cells) : this.relocation.freeCellNear(talk.track.cells);
    if (!to || (to !== from && to.used + talk.slots > to.capacity)) return false;
    const rest = from.talks.toSpliced(from.talks.indexOf(talk), 1);
    if (to === from)
      return rest.length > 0 && this.rewrite(from, rest.toSpliced(random.below(rest.length + 1), 0, talk), from, []);
    return this.rewrite(from, rest, to, to.talks.toSpliced(random.below(to.talks.length + 1), 0, talk));
  }

  private shiftWithinCell(): boolean {
    const cell = this.anyTalk().cell as Cell;
    const { talks } = cell;
    const lead = this.random.below(cell.capacity - cell.used + 1);
    if (!this.usesLead || lead === cell.lead) return false;
    this.board.clear(cell);
    this.board.fill(cell, talks, lead);
    return true;
  }

  private swapCells(): boolean {
    const { board, random } = this;
    const { periods, rooms } = board.problem;
    const track = random.next() < 0.5 ? this.anyTrack() : this.anyTalk().track;
    const [cell, sibling, chance] = [random.pick(track.cells), random.pick(track.cells), random.next()];
    const period =
      chance < 0.25
        ? cell.period
        : chance < 0.5
          ? sibling.period + (random.next() < 0.5 ? 1 : -1)
          : random.below(periods);
    if (period < 0 || period >= periods) return false;
    const other = board.cellAt(period, random.next() < 0.5 ? sibling.room : random.below(rooms));
    if (other === cell || other.capacity === 0) return false;
    // Whoever is in the way may step aside within its period, which changes little for it.
    const aside =
      other.track &&
      other.track !== track &&
      period !== cell.period &&
      random.next() < 0.3 &&
      this.relocation.freeCellIn(period);
    this.relocation.carry(cell, other);
    this.relocation.carry(other, aside || cell);
    return this.relocation.apply();
  }

  /** Pours a track anew, into one cell more or fewer. */
  private regrow(): boolean {
    const { random, relocation } = this;
    const { track } = this.anyTalk();
    const cells = track.cells.slice();
    const extra = random.next() < 0.5 && relocation.freeCellNear(cells);
    if (cells.length > 1 && random.next() < 0.6) cells.splice(random.below(cells.length), 1);
    if (extra) cells.push(extra);
    relocation.replan(track, cells);
    return relocation.apply();
  }

  /** Gives a track a run of cells in one room. Those who were there take its old cells, or step aside. */
  private moveTrack(): boolean {
    const { board, random, relocation } = this;
    const { periods, rooms } = board.problem;
    const track = this.anyTrack();
    const first = track.cells[0] as Cell;
    const room = random.next() < 0.3 ? first.room : random.below(rooms);
    const skipping = random.next() < 0.25 ? 0.3 : 0;
    const step = random.next() < 0.5 ? 1 : -1;
    const cells: Cell[] = [];
    let capacity = 0;
    for (let period = random.below(periods); capacity < track.slots; period += step) {
      if (period < 0 || period >= periods) return false;
      const cell = board.cellAt(period, room);
      if (cell.capacity === 0 || (skipping > 0 && random.next() < skipping)) continue;
      cells.push(cell);
      capacity += cell.capacity;
    }
    if (step < 0) cells.reverse();
    relocation.replan(track, cells);
    const vacated = track.cells.filter((cell) => !relocation.isClaimed(cell));
    const refuge = random.next() < 0.35 ? random.below(rooms) : -1;
    for (const cell of cells) {
      if (!cell.track || cell.track === track) continue;
      const target =
        (refuge >= 0 && relocation.freeCellIn(cell.period, refuge)) ||
        vacated.shift() ||
        relocation.freeCellIn(cell.period) ||
        relocation.freeCellIn(random.below(periods));
      if (!target) return false;
      relocation.carry(cell, target);
    }
    return relocation.apply();
  }

  /** Brings a track into one room without changing any period. */
  private gatherTrack(): boolean {
    const { board, random, relocation } = this;
    const track = this.anyTrack();
    const room = random.next() < 0.5 ? random.pick(track.cells).room : random.below(board.problem.rooms);
    let period = -1;
    for (const cell of track.cells) {
      const target = board.cellAt(cell.period, room);
      if (cell.period === period || target.track === track || target.capacity === 0) continue;
      relocation.swap(cell, target);
      period = cell.period;
    }
    return period >= 0 && relocation.apply();
  }

  /** Swaps two rooms in one period, and in every other where a track met on the way uses them, so that none is torn. */
  private chainRooms(): boolean {
    const { board, random, relocation } = this;
    const start = random.pick(this.anyTrack().cells);
    const other = random.below(board.problem.rooms);
    if (other === start.room) return false;
    const periods = [start.period];
    for (const period of periods) {
      const [a, b] = [board.cellAt(period, start.room), board.cellAt(period, other)];
      relocation.swap(a, b);
      for (const { track, room } of [a, b]) {
        for (const cell of track?.cells ?? [])
          if (cell.room === room && !periods.includes(cell.period)) periods.push(cell.period);
      }
    }
    return relocation.apply();
  }

  /** Swaps two periods in one room, and in every other where a clash or a rival would otherwise be met. */
  private chainPeriods(): boolean {
    const { board, random, relocation } = this;
    const start = random.pick(this.anyTrack().cells);
    const other = random.below(board.problem.periods);
    if (other === start.period) return false;
    const rooms = [start.room];
    const follow = (cell: Cell | null): void => {
      if (cell && (cell.period === other || cell.period === start.period) && !rooms.includes(cell.room))
        rooms.push(cell.room);
    };
    for (const room of rooms) {
      const [a, b] = [board.cellAt(start.period, room), board.cellAt(other, room)];
      relocation.swap(a, b);
      for (const { talks, track } of [a, b]) {
        for (const talk of talks) for (const link of talk.links) if (link.clash) follow(link.other.cell);
        for (const rival of track?.rivals ?? []) rival.other.cells.forEach(follow);
      }
    }
    return relocation.apply();
  }
}
