import { z } from "zod";
import { id, listQuery } from "@/lib/core/errors/fields";
import { isMessageKey } from "@/lib/core/i18n/translate";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type Mail, type Prisma } from "@/lib/platform/db/client";
import { type Paged, type Pager, paged } from "@/lib/platform/db/paging";
import { containing, searchWords } from "@/lib/platform/db/search";
import { FAILED_OR_RETRYING, mailSight, visibleMail, withoutSubmissions } from "../policy";
import { withoutTokens } from "../schema";
import type { CheckedMail } from "./checks";
import { checkMailsAsSeen } from "./checks";

export type MailView = Pick<Mail, "id" | "recipient" | "subject" | "body" | "status" | "error" | "createdAt"> & {
  /** Why it was not sent, or will not be as things stand. */
  obstacle: CheckedMail["obstacle"];
};

export const LOG_FILTERS = ["sent", "queued", "failed", "kept", "cancelled"] as const;

const logQuery = listQuery.extend({
  status: z.enum(LOG_FILTERS).optional().catch(undefined),
  person: id.optional().catch(undefined),
});

function viewOf(mail: Mail, checked?: CheckedMail): MailView {
  const { id, status, error, createdAt, outdated } = mail;
  const { recipient, subject, body } = checked?.current ?? mail;
  const obstacle =
    outdated && isMessageKey(outdated) ? { reason: outdated, isFinal: true } : (checked?.obstacle ?? null);
  return { id, recipient, subject, body, status, error, createdAt, obstacle };
}

/** Mail that waits for a person, to approve it or to pass it on by hand, is shown as it would leave now. */
export function pageOfMail(
  where: Prisma.MailWhereInput,
  hiddenIds: string[],
  page: number,
  { pager = paged, waiting: status = "held" }: { pager?: Pager; waiting?: "held" | "kept" },
): Promise<Paged<MailView>> {
  return pager(page, db().mail.count({ where }), async (window) => {
    const mails = await db().mail.findMany({ where, orderBy: [{ createdAt: "desc" }, { id: "desc" }], ...window });
    const waiting = await checkMailsAsSeen(
      db(),
      mails.filter((mail) => mail.status === status),
      hiddenIds,
    );
    const checked = new Map(waiting.map((one) => [one.mail.id, one]));
    return mails.map((mail) => viewOf(withoutSubmissions(mail, hiddenIds), checked.get(mail.id)));
  });
}

async function listVisible(
  scope: Scope,
  conditions: Prisma.MailWhereInput[],
  page: number,
  pager?: Pager,
): Promise<Paged<MailView>> {
  const { where, hiddenIds } = await mailSight(scope);
  const list = await pageOfMail({ AND: [where, ...conditions] }, hiddenIds, page, { pager });
  return { ...list, rows: list.rows.map((mail) => ({ ...mail, ...withoutTokens(mail) })) };
}

export function listOutbox(scope: Scope, query: unknown, pager?: Pager): Promise<Paged<MailView>> {
  return listVisible(scope, [{ status: "held" }], listQuery.parse(query).page, pager);
}

/** The text is not searched: that would let someone spell out a token that they may not read. */
export function listMailLog(scope: Scope, query: unknown, pager?: Pager): Promise<Paged<MailView>> {
  const { q, page, status, person } = logQuery.parse(query);
  const words = searchWords(q).map((word) => ({
    OR: [
      { recipient: containing(word) },
      {
        subject: containing(word),
        NOT: [{ subject: containing("token=") }, { template: "bulk", submissionId: { not: null } }],
      },
      { person: { OR: [{ givenName: containing(word) }, { familyName: containing(word) }] } },
    ],
  }));
  const state: Prisma.MailWhereInput = status === "failed" ? FAILED_OR_RETRYING : { status: status ?? { not: "held" } };
  return listVisible(scope, [state, { personId: person }, ...words], page, pager);
}

export async function countWaitingMail(scope: Scope): Promise<{ held: number; troubled: number }> {
  const visible = await visibleMail(scope);
  const [held, troubled] = await Promise.all([
    db().mail.count({ where: { AND: [visible, { status: "held" }] } }),
    db().mail.count({ where: { AND: [visible, FAILED_OR_RETRYING] } }),
  ]);
  return { held, troubled };
}
