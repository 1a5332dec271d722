import { unsubscribeToken } from "@/lib/features/mail/internal/unsubscribe-token";
import { db } from "@/lib/platform/db/client";
import { EVERYONE, LEADERS, MANAGE, SECRET, type Table } from "../support/world";

const MAIL = `${MANAGE}/mail`;
const template = () => ({ template: "people.mails.invitation" });

const mail =
  (status) =>
  async ({ conferenceId }) => {
    const form = { subject: SECRET, body: SECRET };
    const data = { ...form, conferenceId, status, template: "bulk", recipient: "someone@example.org" };
    const { id } = await db().mail.create({ data });
    return { id, which: { id }, form };
  };

async function mailedLink({ conferenceId }) {
  const token = unsubscribeToken((await db().person.findFirst({ where: { conferenceId } })).id);
  return { token, isWanted: true, query: `token=${token}` };
}

export default {
  [`PAGE ${MAIL}`]: LEADERS,
  [`PAGE ${MAIL}/outbox`]: LEADERS,
  [`PAGE ${MAIL}/write`]: [LEADERS, () => ({ query: "to=authors" })],
  [`PAGE ${MAIL}/templates`]: LEADERS,
  [`PAGE ${MAIL}/templates/[template]`]: [LEADERS, template],
  [`ACTION ${MAIL}#approve`]: [LEADERS, mail("held")],
  [`ACTION ${MAIL}#discard`]: [LEADERS, mail("held")],
  [`ACTION ${MAIL}#edit`]: [LEADERS, mail("held")],
  [`ACTION ${MAIL}#retry`]: [LEADERS, mail("failed")],
  [`ACTION ${MAIL}#write`]: [LEADERS, () => ({ group: "authors" })],
  [`ACTION ${MAIL}#reword`]: [LEADERS, template],
  [`ACTION ${MAIL}#restore`]: [LEADERS, template],
  [`ACTION ${MAIL}#saveReminders`]: LEADERS,
  "PAGE /unsubscribe": [EVERYONE, mailedLink],
  "ACTION /unsubscribe#subscribe": [EVERYONE, mailedLink],
  "GET /api/unsubscribe": [EVERYONE, mailedLink],
  "POST /api/unsubscribe": [EVERYONE, mailedLink],
} satisfies Table;
