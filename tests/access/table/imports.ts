import { LEADERS, MANAGE, ORGANIZERS, type Table } from "../support/world";

export default {
  "PAGE /new/import": ["admin"],
  "ACTION /new/import#sendFiles": ["admin"],
  [`PAGE ${MANAGE}/import`]: LEADERS,
  [`ACTION ${MANAGE}/import#sendSheet`]: [
    LEADERS,
    () => ({ form: { as: "submissions", pasted: "Title,Authors\nA,B C" } }),
  ],
  [`ACTION ${MANAGE}/import#sendManuscripts`]: [
    LEADERS,
    () => ({ form: { files: new File(["\\title{Tides} We wait."], "tides.tex") } }),
  ],
  // Each table's own rule is tried in tests/exchange/sheets.test.ts.
  [`GET ${MANAGE}/tables/[table]`]: [ORGANIZERS, () => ({ table: "people" })],
} satisfies Table;
