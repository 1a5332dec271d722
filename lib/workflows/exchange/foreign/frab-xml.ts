// A schedule's XML in the shape of its JSON, so that one reader serves both.

import { DOMParser, type Element } from "@xmldom/xmldom";
import { attribute, childAt, childrenOf } from "@/lib/core/markup/import/xml";
import { unreadable } from "@/lib/core/sheets/limits";
import { groupBy } from "@/lib/core/text/group-by";

type Fields = Record<string, unknown>;

const attributesOf = (element?: Element): Fields =>
  Object.fromEntries(
    [...(element?.attributes ?? [])]
      .filter(({ name }) => !/^(xmlns|xsi:)/.test(name))
      .map(({ name, value }) => [name, value]),
  );

/** Attributes and children alike. A child that is repeated becomes a list. */
function fieldsOf(parent: Element | undefined, ...except: string[]): Fields {
  const children = groupBy(childrenOf(parent), ({ localName }) => localName ?? "");
  const texts = [...children]
    .filter(([name]) => !except.includes(name))
    .map(([name, alike]) => {
      const values = alike.map(
        (child) => child.textContent?.trim() || attribute(child, "href") || attribute(child, "name"),
      );
      return [name, new Set(values).size === 1 ? values[0] : values];
    });
  return { ...attributesOf(parent), ...Object.fromEntries(texts) };
}

function eventOf(event: Element): Fields {
  const persons = childrenOf(childAt(event, "persons")).map((person) =>
    childrenOf(person).length > 0 ? fieldsOf(person) : { ...attributesOf(person), name: person.textContent },
  );
  return { ...fieldsOf(event, "persons"), persons };
}

export function frabXmlAsJson(text: string): unknown {
  let root: Element | undefined;
  try {
    root = new DOMParser({ onError: () => undefined }).parseFromString(text, "text/xml").documentElement ?? undefined;
  } catch (error) {
    throw unreadable("imports.problems.notXml", { cause: error instanceof Error ? error.message.slice(0, 200) : "" });
  }
  if (/^(iconf|httpapiresult|AbstractBook)$/.test(root?.localName ?? "")) throw unreadable("imports.exports.Indico");
  if (root?.localName === "iCalendar") throw unreadable("imports.exports.frab");
  if (root?.localName !== "schedule") throw unreadable("imports.problems.unknownFormat");
  const days = childrenOf(root, "day").map((day) => {
    const rooms = groupBy(childrenOf(day, "room"), (room) => attribute(room, "name") ?? "");
    const events = [...rooms].map(([name, parts]) => [
      name,
      parts.flatMap((room) => childrenOf(room, "event").map(eventOf)),
    ]);
    return { ...fieldsOf(day, "room"), rooms: Object.fromEntries(events) };
  });
  const conference = { ...fieldsOf(childAt(root, "conference")), days };
  return { schedule: { ...fieldsOf(root, "conference", "day"), conference } };
}
