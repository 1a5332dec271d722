import { db } from "@/lib/db/client";
import { EVERYONE, LEADERS, MANAGE, SITE, type Table } from "../support/world";

async function session({ conferenceId, accepted }) {
  const submissionId = (await accepted()).id;
  const form = { kind: "session", title: "Session", date: "2099-04-14", start: "10:00" };
  const data = { ...form, conferenceId, slots: { create: { submissionId, position: 0 } } };
  const { id } = await db().programmeItem.create({ data });
  return { id, item: id, itemId: id, submissionId, move: "out", form: { ...form, submissionId, version: 1 } };
}

export default {
  [`PAGE ${SITE}/programme`]: EVERYONE,
  [`PAGE ${MANAGE}/programme`]: LEADERS,
  [`PAGE ${MANAGE}/programme/[item]`]: [LEADERS, session],
  [`ACTION ${MANAGE}/programme#writeItem`]: [LEADERS, session],
  [`ACTION ${MANAGE}/programme#deleteItem`]: [LEADERS, session],
  [`ACTION ${MANAGE}/programme#addTalk`]: [LEADERS, session],
  [`ACTION ${MANAGE}/programme#shiftTalk`]: [LEADERS, session],
  [`ACTION ${MANAGE}/programme#release`]: LEADERS,
} satisfies Table;
