// The operator's view of mail that reached nobody.

import { listQuery } from "@/lib/core/errors/fields";
import type { Actor } from "@/lib/platform/access/actor";
import { enterOwnConferences, hasRole } from "@/lib/platform/access/scope";
import { demand, mayOperate } from "@/lib/platform/access/verdict";
import { record } from "@/lib/platform/audit/record";
import { type Prisma, transact } from "@/lib/platform/db/client";
import type { Paged } from "@/lib/platform/db/paging";
import { containing, searchWords } from "@/lib/platform/db/search";
import { isMailSent } from "./delivery";
import { sendOff } from "./outbox";
import { TROUBLED, visibleMail } from "./policy";
import { type MailView, pageOfMail } from "./queries";
import { withoutTokens } from "./wording";

/** Being the operator opens no mail about reviewing: that takes a chair's role, as anywhere else. */
export async function readableMail(actor: Actor): Promise<Prisma.MailWhereInput> {
  demand(mayOperate(actor));
  const chaired = (await enterOwnConferences(actor)).filter((scope) => hasRole(scope, "chair"));
  return { OR: [{ submissionId: null }, ...(await Promise.all(chaired.map(visibleMail)))] };
}

/** Links are shown only while no mail is sent, for the operator to pass on. */
export async function listUnsentMail(actor: Actor, query: unknown): Promise<Paged<MailView>> {
  const { q, page } = listQuery.parse(query);
  const words = searchWords(q).map((word) => ({ recipient: containing(word) }));
  const list = await pageOfMail(
    { AND: [await readableMail(actor), { status: { in: ["kept", "queued", "failed"] } }, ...words] },
    page,
  );
  const rows = list.rows.map((mail) =>
    mail.status === "kept" && !isMailSent() ? mail : { ...mail, ...withoutTokens(mail) },
  );
  return { ...list, rows };
}

export async function retryUnsentMail(actor: Actor): Promise<number> {
  const readable = await readableMail(actor);
  return transact(async (tx) => {
    await record(tx, { actor }, "mail.audit.retried");
    return sendOff(tx, { AND: [readable, TROUBLED] });
  });
}
