import { NUMBER_HEADERS } from "@/lib/workflows/exchange/shared/papers";

export const columns = {
  day: ["day", "date", "día", "fecha"],
  start: ["start", "start time", "from", "begin", "time", "times", "slot", "inicio", "hora inicio", "hora", "horario"],
  end: ["end", "end time", "until", "to", "fin", "hora fin", "hasta"],
  room: ["room", "hall", "sala", "aula"],
  place: ["place", "venue", "building", "location", "lugar", "sede", "edificio"],
  session: ["session", "session title", "session name", "activity", "event", "sesión", "actividad"],
  sessionNumber: ["session number", "session no", "número de sesión"],
  kind: ["kind", "type", "session type", "tipo"],
  chair: ["chair", "session chair", "chairman", "chairperson", "moderator", "moderador", "moderadora", "preside"],
  number: [
    "submission number",
    "talk number",
    "paper id",
    "submission",
    "paper",
    "number",
    "id",
    "#",
    "número",
    ...NUMBER_HEADERS,
  ],
  title: ["talk", "talk title", "paper title", "title", "ponencia", "charla", "comunicación", "título"],
  talks: ["talks", "papers", "submissions", "presentations", "ponencias", "charlas", "comunicaciones"],
  authors: ["authors", "speakers", "speaker", "presenter", "author", "autores", "ponentes", "ponente"],
  minutes: ["minutes", "duration", "length", "minutos", "duración"],
};
export type Field = keyof typeof columns;
