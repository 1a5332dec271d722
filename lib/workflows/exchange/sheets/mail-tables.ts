import { listMailLog, listOutbox } from "@/lib/features/mail/queries/mails";
import { listTemplates } from "@/lib/features/mail/queries/templates";
import { unpaged } from "@/lib/platform/db/paging";
import { local, type Tables, table, yesNo } from "./table";

const mailIn =
  (list: typeof listOutbox): Tables[string] =>
  async (scope, query) =>
    table((await list(scope, query, unpaged)).rows, {
      When: (row) => local(scope, row.createdAt),
      To: (row) => row.recipient,
      Subject: (row) => row.subject,
      Status: (row) => row.status,
      Error: (row) => row.error,
      Text: (row) => row.body,
    });

export const MAIL_TABLES = {
  mail: mailIn(listMailLog),
  outbox: mailIn(listOutbox),
  templates: async (scope) =>
    table(await listTemplates(scope), {
      Template: (row) => row.template,
      Edited: (row) => yesNo(row.version > 0),
      Subject: (row) => row.subject,
      Text: (row) => row.body,
      Placeholders: (row) => row.placeholders.join("; "),
    }),
} satisfies Tables;
