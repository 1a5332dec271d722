// The released programme as a flat list of events, which is what calendars and conference apps want.

import { v5 as nameBasedId } from "uuid";
import { Refusal } from "@/lib/core/errors/refusal";
import { plainLine } from "@/lib/core/markup/html";
import { spanInstants } from "@/lib/core/time/wall-clock";
import type { Scope } from "@/lib/platform/access/scope";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { starredIn, talkInstants } from "../browse";
import { latestRelease, type Release } from "../releases";
import { readStars } from "../stars";
import { describeTimetable, withCancelled } from "../views";

export type ProgrammeEvent = {
  /** The same in every release, wherever the talk is moved. */
  guid: string;
  /** The talk's number, if it is one. */
  number: number | null;
  title: string;
  kind: string;
  session: string;
  /** The programme day that it belongs to, even when it starts after midnight. */
  date: string;
  from: Date;
  to: Date | null;
  room: string;
  where: string;
  people: { guid: string; name: string }[];
  url: string;
  isCancelled?: boolean;
};

export type EventList = { release: Release; events: ProgrammeEvent[]; cancelled: ProgrammeEvent[] };

export const guidOf = (name: string): string => nameBasedId(`urn:plenum:${name}`, nameBasedId.URL);

/** With `listId`, only what is starred in that list. */
export async function listEvents(scope: Scope, listId?: string): Promise<EventList> {
  const { id: conferenceId, slug, timeZone } = scope.conference;
  const release = await latestRelease(conferenceId);
  if (!release) throw new Refusal("not-found", { key: "programme.notYet" });
  const all = (await describeTimetable(scope, release.timetable)).flatMap(({ items }) => items);
  const items = listId ? starredIn(all, await readStars(scope, listId)) : all;
  const events = items.flatMap((item): ProgrammeEvent[] => {
    const { id, title, kind, date, room, where } = item;
    const whole = {
      guid: guidOf(id),
      number: null,
      title,
      kind,
      session: "",
      date,
      ...spanInstants(item, timeZone),
      room,
      where,
      people: [],
      url: absoluteUrl(`/c/${slug}/programme#item-${id}`),
    };
    if (item.talks.length + item.cancelled.length === 0) return [whole];
    return withCancelled(item).map((talk) => ({
      ...{ ...whole, ...talkInstants(item, talk, timeZone) },
      ...{
        guid: guidOf(talk.submissionId),
        number: talk.number,
        title: plainLine(talk.title),
        kind: talk.kind,
        session: title,
      },
      isCancelled: talk.isCancelled,
      people: talk.authors.map(({ ref, fullName }) => ({ guid: guidOf(`${conferenceId} ${ref}`), name: fullName })),
      url: absoluteUrl(`/c/${slug}/abstracts/${talk.number}`),
    }));
  });
  return {
    release,
    events: events.filter((event) => !event.isCancelled),
    cancelled: events.filter((event) => event.isCancelled),
  };
}
