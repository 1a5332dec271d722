// A cell is a room in a period, numbered `period * rooms + room`. It holds talks of one track, one after another.
// Talks and tracks refer to each other by position. Everything here can be sent to another thread.

export type TalkSpec = {
  track: number;
  slots: number;
  /** Its place in its track, from 1; 0 if it may go anywhere. */
  order: number;
  /** By cell. */
  cost: Float64Array;
  /** By cell: 1 where it must not go. */
  banned?: Uint8Array;
};

/** Two talks in one period and different rooms cost `perPeriod`, and `perSlot` for each slot they share.
 * In different cells they cost `apart`. */
export type TalkPair = { a: number; b: number; isClash: boolean; perPeriod: number; perSlot: number; apart?: number };

export type Problem = {
  periods: number;
  rooms: number;
  /** By cell, in slots; 0 where a room is not to be had. */
  capacity: Int32Array;
  /** `cost` is for using each cell. A loose track is a mere pool of talks, free to spread over rooms and periods. */
  tracks: { cost: Float64Array; isLoose?: boolean }[];
  talks: TalkSpec[];
  talkPairs: TalkPair[];
  /** For each two cells of one period that these two tracks use. */
  trackPairs: { a: number; b: number; cost: number }[];
  weights: { roomsPerTrack: number; parallelTrack: number; splitTrack: number; order: number };
  /** A layout to improve on, instead of a fresh one. It may lack talks. */
  start?: Layout;
};

/** By cell: its talks in order, and the free slots before the first. */
export type Layout = { talks: number[]; lead: number }[];

/** `violations` counts clashes and talks in banned cells. Fewer of those always wins, whatever the cost. */
export type Score = { violations: number; cost: number };
export type Solution = Score & { layout: Layout };

export function isBetter(a: Score, b: Score): boolean {
  return a.violations < b.violations || (a.violations === b.violations && a.cost < b.cost - 1e-7);
}

export function placementsOf(
  { rooms, talks }: Problem,
  layout: Layout,
): { talk: number; period: number; room: number; slot: number }[] {
  return layout.flatMap(({ talks: held, lead }, cell) => {
    let next = lead;
    return held.map((talk) => {
      const slot = next;
      next += talks[talk]?.slots ?? 0;
      return { talk, period: Math.floor(cell / rooms), room: cell % rooms, slot };
    });
  });
}
