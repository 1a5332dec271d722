import { fullName } from "@/lib/core/text/names";
import { mayEditProgramme } from "@/lib/features/programme/policy";
import { assertAllowed } from "@/lib/platform/access/permission";
import { db } from "@/lib/platform/db/client";
import { type Tables, table } from "../table";

export const PROGRAMME_TABLES = {
  /** The draft, with a row for each talk. Its times are the session's, so that moving a row moves the talk. */
  async programme(scope) {
    assertAllowed(mayEditProgramme(scope));
    const submission = { select: { number: true, title: true } };
    const items = await db().programmeItem.findMany({
      where: { conferenceId: scope.conference.id },
      include: { place: true, chair: true, slots: { include: { submission }, orderBy: { position: "asc" } } },
      orderBy: [{ date: "asc" }, { start: "asc" }, { serial: "asc" }],
    });
    const rows = items.flatMap((item) => (item.slots.length > 0 ? item.slots : [null]).map((slot) => ({ item, slot })));
    return table(rows, {
      Day: ({ item }) => item.date,
      Start: ({ item }) => item.start,
      End: ({ item }) => item.end,
      Room: ({ item }) => item.room,
      Place: ({ item }) => item.place?.name ?? null,
      Kind: ({ item }) => item.kind,
      "Session number": ({ item }) => item.number,
      Session: ({ item }) => item.title,
      Chair: ({ item }) => item.chair && fullName(item.chair),
      "Talk number": ({ slot }) => slot?.submission.number ?? null,
      Talk: ({ slot }) => slot?.submission.title ?? null,
      Minutes: ({ slot }) => slot?.minutes ?? null,
    });
  },
} satisfies Tables;
