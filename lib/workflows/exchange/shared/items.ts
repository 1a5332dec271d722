import { vocabulary } from "@/lib/core/sheets/vocabulary";
import { ITEM_KINDS, type ItemKind } from "@/lib/features/programme/schema/input";

const PHRASES: Partial<Record<ItemKind, string[]>> = {
  session: ["talk", "talks", "oral", "oral session", "parallel session", "contributed talk", "contributed talks"],
  invited: ["invited talk", "keynote", "plenary talk", "plenary session", "plenary lecture", "conferencia plenaria"],
  posters: ["poster", "pósteres"],
  opening: ["welcome", "opening session", "opening remarks", "opening ceremony", "apertura", "bienvenida"],
  closing: ["closing session", "closing remarks", "closing ceremony", "cierre"],
  registration: ["check-in", "registro", "inscripción", "entrega de documentación"],
  break: ["coffee", "coffee break", "tea", "tea break", "café", "pausa café", "pausa para el café", "descanso"],
  meal: ["lunch", "lunch break", "dinner", "breakfast", "almuerzo", "cena", "desayuno"],
  social: ["reception", "welcome reception", "banquet", "conference dinner", "excursion", "cena de gala"],
  meeting: ["business meeting", "general assembly", "asamblea"],
};

export const KINDS_OF_ITEM = vocabulary(
  ITEM_KINDS.map((value) => ({ value, label: { key: `programme.kinds.${value}` }, phrases: PHRASES[value] })),
);

/** Without people, an entry of a schedule is a break or a discussion, unless it has an abstract that would be lost. */
export function isTalk(title: string, authors: unknown[], abstract: string): boolean {
  const kind = KINDS_OF_ITEM.read(title);
  return authors.length > 0 || (abstract !== "" && (!kind || kind === "session" || kind === "invited"));
}

export const ITEM_FOR_FORMAT = { talk: "session", poster: "posters", invited: "invited" } as const;
