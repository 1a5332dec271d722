import { db } from "@/lib/platform/db/client";
import { MANAGE, ORGANIZERS, SECRET, type Table } from "../support/world";

const PAGE = `${MANAGE}/export/webhooks`;
const webhook = ({ conferenceId }) =>
  db().webhook.create({ data: { conferenceId, url: `http://127.0.0.1/${SECRET}`, topics: [], secret: "" } });

export default {
  [`PAGE ${PAGE}`]: [ORGANIZERS, (world) => webhook(world).then(() => ({}))],
  [`ACTION ${PAGE}#add`]: ORGANIZERS,
  [`ACTION ${PAGE}#remove`]: [ORGANIZERS, webhook],
  [`ACTION ${PAGE}#sendTest`]: [ORGANIZERS, webhook],
  [`ACTION ${PAGE}#retry`]: [ORGANIZERS, webhook],
} satisfies Table;
