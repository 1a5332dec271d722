// Another system gives each talk a time of its own. Here, the talks of a session follow one another.

import type { ImportedConference, ImportedEvent } from "./imported-conference";

type Span = { from: Date; minutes: number };
/** `number` is null for what is no talk. */
export type Timed = Span & Pick<ImportedEvent, "title" | "room" | "place"> & { number: number | null };

const endOf = ({ from, minutes }: Span): number => from.getTime() + minutes * 60_000;

/** A gap, an overlap or another room starts a new item with the same title, so that every talk keeps its time. */
export function addSession(
  imported: ImportedConference,
  about: Omit<ImportedEvent, keyof Span | "talks">,
  span: Span | null,
  parts: Timed[],
): void {
  const isPoster = ({ number }: Timed): boolean =>
    about.kind === "posters" || imported.formats.get(imported.papers.get(number ?? 0)?.kind ?? "") === "poster";
  const items: ImportedEvent[] = [];
  for (const part of parts.toSorted((a, b) => a.from.getTime() - b.from.getTime())) {
    const { number, title, minutes } = part;
    const where = { room: part.room || about.room, place: part.place || about.place };
    if (number === null) {
      imported.events.push({ title, from: part.from, minutes, ...where, talks: [] });
      continue;
    }
    // Posters hang for their whole session.
    const isHung = about.kind === "posters" || (isPoster(part) && (!span || parts.every(isPoster)));
    const own = isHung && span ? span : part;
    const last = items.at(-1);
    const follows = isHung
      ? last?.kind === "posters" && (span !== null || last.from.getTime() === own.from.getTime())
      : last?.kind !== "posters" && last && endOf(last) === part.from.getTime() && last.room === where.room;
    const talk = { number, minutes: isHung ? null : minutes };
    if (last && follows) {
      last.talks.push(talk);
      last.minutes = isHung ? Math.max(last.minutes, own.minutes) : last.minutes + minutes;
    } else
      items.push({
        ...about,
        ...(isHung && span ? {} : where),
        ...(isHung && { kind: "posters" }),
        from: own.from,
        minutes: own.minutes,
        talks: [talk],
      });
  }
  const last = items.at(-1);
  if (span && last && endOf(span) > endOf(last)) last.minutes += (endOf(span) - endOf(last)) / 60_000;
  if (span && !last) items.push({ ...about, ...span, talks: [] });
  if (span && items.length > 1) imported.leaveOut("splitSession", { entry: about.title });
  for (const item of items) imported.events.push(item);
}
