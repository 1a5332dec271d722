import { randomUUID } from "node:crypto";
import { pickLocale } from "@/lib/core/i18n/locales";
import { say } from "@/lib/core/i18n/translate";
import { cleanLine } from "@/lib/core/text/clean";
import { addMinutes, toWallClock } from "@/lib/core/time/wall-clock";
import { addPlaces } from "@/lib/features/conferences/commands/importing";
import { importBiographies } from "@/lib/features/proceedings/commands/speakers";
import { importItems } from "@/lib/features/programme/commands/draft";
import type { ItemKind } from "@/lib/features/programme/schema/input";
import { ITEM_FOR_FORMAT, KINDS_OF_ITEM } from "../shared/items";
import type { ImportedConference, ImportedEvent } from "./imported-conference";
import type { ImportContext } from "./write-reviewing";

const DAY_MINUTES = 24 * 60;

const cut = (text: string, length: number): string => [...text].slice(0, length).join("");

function kindOf({ papers, formats }: ImportedConference, { kind, title, talks }: ImportedEvent): ItemKind {
  const [only, another] = new Set(talks.map(({ number }) => formats.get(papers.get(number)?.kind ?? "") ?? "talk"));
  if (kind || !only) return kind ?? KINDS_OF_ITEM.read(title) ?? "other";
  // Posters in a session of their own would lose the times that they have here.
  return another || (only === "poster" && talks.length > 1) ? "session" : ITEM_FOR_FORMAT[only];
}

export async function writeSchedule({ tx, conference, imported, paperIds, roster }: ImportContext): Promise<void> {
  const { id: conferenceId, timeZone } = conference;
  const distinct = (names: (string | undefined)[]): string[] => [
    ...new Set(names.flatMap((name) => (name ? cut(name, 200) : []))),
  ];
  const places = distinct([...imported.places.keys(), ...imported.events.map(({ place }) => place)]);
  const placeIds = new Map(places.map((name) => [name, randomUUID()]));
  const addressOf = (name: string): string => cleanLine(imported.places.get(name)?.replace(/,?\s*\n/g, ", ") ?? "");
  await addPlaces(
    tx,
    [...placeIds].map(([name, id], position) => ({ id, conferenceId, name, position, address: addressOf(name) })),
  );
  const events = imported.events.map((event) => ({ ...event, id: randomUUID() }));
  const items = events.map((event) => {
    const { id, from, minutes, chair } = event;
    const [start, kind, paper] = [
      toWallClock(from, timeZone),
      kindOf(imported, event),
      imported.papers.get(event.talks[0]?.number ?? 0),
    ];
    // Not the talk's title, which would then stand twice.
    const isAlike = event.talks.every(({ number }) => imported.papers.get(number)?.track === paper?.track);
    const title =
      event.title ||
      (isAlike && paper?.track) ||
      say(pickLocale(conference.locale), { key: `programme.kinds.${kind}` });
    if (minutes >= DAY_MINUTES) imported.leaveOut("longEvent", { entry: event.title || paper?.title });
    return {
      ...{ id, conferenceId, kind, title: cut(title, 300), date: start.slice(0, 10), start: start.slice(11) },
      ...{ room: cut(event.room, 200), placeId: placeIds.get(cut(event.place ?? "", 200)) },
      end: minutes > 0 && minutes < DAY_MINUTES ? toWallClock(addMinutes(from, minutes), timeZone).slice(11) : null,
      chairId: chair && roster.identify(chair).id,
    };
  });
  const slots = events.flatMap(({ id: itemId, talks }) =>
    talks.flatMap(({ number, minutes }, position) => {
      const submissionId = paperIds.get(number);
      return submissionId
        ? { itemId, submissionId, position, minutes: minutes && minutes < DAY_MINUTES ? Math.round(minutes) : null }
        : [];
    }),
  );
  const biographies = new Map(imported.biographies.map(({ person, text }) => [roster.identify(person).id, text]));
  await roster.save(tx);
  await importItems(tx, conferenceId, distinct([...items.map(({ room }) => room), ...imported.rooms]), items, slots);
  await importBiographies(tx, biographies);
  for (const _ of biographies) imported.leaveOut("biography");
}
