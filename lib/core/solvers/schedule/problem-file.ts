// The problem and solution files of `plenum solve schedule`; see docs/formats.md.
import { z } from "zod";
import { type Layout, type Problem, placementsOf, type TalkPair } from "./problem";

const MAX_TABLE = 50_000_000;

const id = z.union([z.string(), z.number()]);
const cost = z.number().min(0);
const costs = z.record(z.string(), cost).default({});
const people = z.array(id).default([]);
const TERMS = [
  ...[
    "trackPeriod",
    "trackRoom",
    "cell",
    "similarTracks",
    "roomsPerTrack",
    "parallelTrack",
    "splitTrack",
    "timeZone",
    "order",
    "talkPeriod",
    "talkRoom",
  ],
  ...["presenterClash", "attendeeClash", "chairClash", "presenterSlotClash", "attendeeSlotClash"],
] as const;

const fileSchema = z.object({
  weights: z.partialRecord(z.enum(TERMS), cost).default({}),
  periods: z.array(z.object({ id, slots: z.int().min(0).max(10_000) })),
  rooms: z.array(id),
  tracks: z.array(z.object({ id, chairs: people, periodCost: costs, roomCost: costs })),
  talks: z.array(
    z.object({
      id,
      track: id,
      slots: z.int().min(1).default(1),
      order: z.int().min(0).nullish(),
      presenters: people,
      attendees: people,
      periodCost: costs,
      roomCost: costs,
      timeZoneCost: costs,
    }),
  ),
  cellCost: z.array(z.object({ period: id, room: id, cost })).default([]),
  similarTracks: z.array(z.object({ a: id, b: id, cost })).default([]),
});

type Id = z.output<typeof id>;
export type ProblemFile = z.output<typeof fileSchema>;
export type Placement = { talk: Id; period: Id; room: Id; slot: number };

function positions(ids: Id[], list: string): Map<Id, number> {
  const found = new Map<Id, number>();
  for (const [position, value] of ids.entries()) {
    if (found.has(value)) throw new Error(`${list}[${position}]: “${value}” appears more than once`);
    found.set(value, position);
  }
  return found;
}

export function readProblemFile(data: unknown): ProblemFile {
  const { data: file, error } = fileSchema.safeParse(data);
  if (!file)
    throw new Error(`${z.core.toDotPath(error.issues[0]?.path ?? []) || "the file"}: ${error.issues[0]?.message}`);
  positions(file.rooms, "rooms");
  for (const list of ["periods", "talks"] as const)
    positions(
      file[list].map((entry) => entry.id),
      list,
    );
  const tracks = positions(
    file.tracks.map((track) => track.id),
    "tracks",
  );
  const stray = file.talks.findIndex(({ track }) => !tracks.has(track));
  if (stray >= 0) throw new Error(`talks[${stray}].track: “${file.talks[stray]?.track}” is not among the tracks`);
  if ((file.talks.length + file.tracks.length) * file.periods.length * file.rooms.length > MAX_TABLE)
    throw new Error(`talks × periods × rooms may be at most ${MAX_TABLE.toLocaleString("en")}`);
  return file;
}

/** A presenter in two places is forbidden whatever its weight. Chairing another track counts as being there. */
function talkPairs({ talks, tracks, weights }: ProblemFile): TalkPair[] {
  const chairs = new Map(tracks.map((track) => [track.id, track.chairs]));
  const roles = ["presenters", "attendees", "chairs"] as const;
  const byPerson = new Map<Id, Record<(typeof roles)[number], number[]>>();
  for (const [index, talk] of talks.entries()) {
    for (const role of roles) {
      for (const person of role === "chairs" ? (chairs.get(talk.track) ?? []) : talk[role]) {
        const own = byPerson.get(person) ?? { presenters: [], attendees: [], chairs: [] };
        own[role].push(index);
        byPerson.set(person, own);
      }
    }
  }
  const pairs = new Map<number, { a: number; b: number; presenter: boolean; attendee: boolean }>();
  const link = (a: number, b: number, kind: "presenter" | "attendee"): void => {
    const key = Math.min(a, b) * talks.length + Math.max(a, b);
    if (a !== b) pairs.set(key, { a, b, presenter: false, attendee: false, ...pairs.get(key), [kind]: true });
  };
  const attendeesCount = (weights.attendeeClash ?? 0) + (weights.attendeeSlotClash ?? 0) > 0;
  for (const own of byPerson.values()) {
    const chairedElsewhere = (talk: number): number[] =>
      own.chairs.filter((other) => talks[other]?.track !== talks[talk]?.track);
    for (const a of own.presenters)
      for (const b of [...own.presenters, ...chairedElsewhere(a)]) link(a, b, "presenter");
    for (const a of attendeesCount ? own.attendees : [])
      for (const b of [...own.attendees, ...own.presenters, ...chairedElsewhere(a)]) link(a, b, "attendee");
  }
  const weigh = (applies: boolean, term: keyof typeof weights): number => (applies ? (weights[term] ?? 0) : 0);
  return [...pairs.values()].map(({ a, b, presenter, attendee }) => ({
    ...{ a, b, isClash: presenter },
    perPeriod: weigh(presenter, "presenterClash") + weigh(attendee, "attendeeClash"),
    perSlot: weigh(presenter, "presenterSlotClash") + weigh(attendee, "attendeeSlotClash"),
  }));
}

export function toProblem(file: ProblemFile): Problem {
  const weight = (term: keyof ProblemFile["weights"]): number => file.weights[term] ?? 0;
  const at = (table: Record<string, number>, key: Id): number => (Object.hasOwn(table, key) ? (table[key] ?? 0) : 0);
  const cells = file.periods.flatMap(({ id: period, slots }) => file.rooms.map((room) => ({ period, room, slots })));
  const ownCost = cells.map(({ period, room }) =>
    file.cellCost.reduce((sum, entry) => sum + (entry.period === period && entry.room === room ? entry.cost : 0), 0),
  );
  const trackIndex = positions(
    file.tracks.map((track) => track.id),
    "tracks",
  );
  const trackPairs = file.tracks.flatMap((first, a) =>
    file.tracks.slice(0, a).flatMap((second, b) => {
      const similar = file.similarTracks.find(
        (pair) => (pair.a === first.id && pair.b === second.id) || (pair.a === second.id && pair.b === first.id),
      );
      const total =
        weight("similarTracks") * (similar?.cost ?? 0) +
        (first.chairs.some((chair) => second.chairs.includes(chair)) ? weight("chairClash") : 0);
      return total > 0 ? [{ a, b, cost: total }] : [];
    }),
  );
  return {
    periods: file.periods.length,
    rooms: file.rooms.length,
    capacity: Int32Array.from(cells, ({ slots }) => slots),
    tracks: file.tracks.map((track) => ({
      cost: Float64Array.from(
        cells,
        ({ period, room }, cell) =>
          weight("trackPeriod") * at(track.periodCost, period) +
          weight("trackRoom") * at(track.roomCost, room) +
          weight("cell") * (ownCost[cell] ?? 0),
      ),
    })),
    talks: file.talks.map((talk) => ({
      track: trackIndex.get(talk.track) ?? 0,
      slots: talk.slots,
      order: talk.order ?? 0,
      cost: Float64Array.from(
        cells,
        ({ period, room }) =>
          talk.slots *
          (weight("timeZone") * at(talk.timeZoneCost, period) +
            weight("talkPeriod") * at(talk.periodCost, period) +
            weight("talkRoom") * at(talk.roomCost, room)),
      ),
    })),
    talkPairs: talkPairs(file),
    trackPairs,
    weights: {
      roomsPerTrack: weight("roomsPerTrack"),
      parallelTrack: weight("parallelTrack"),
      splitTrack: weight("splitTrack"),
      order: weight("order"),
    },
  };
}

export function toPlacements(file: ProblemFile, problem: Problem, layout: Layout): Placement[] {
  return placementsOf(problem, layout).map(({ talk, period, room, slot }) => ({
    talk: file.talks[talk]?.id ?? "",
    period: file.periods[period]?.id ?? "",
    room: file.rooms[room] ?? "",
    slot,
  }));
}
