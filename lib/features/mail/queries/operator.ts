// The operator's view of mail that reached nobody.

import { listQuery } from "@/lib/core/errors/fields";
import type { Actor } from "@/lib/platform/access/actor";
import { conflictedSubmissionIds } from "@/lib/platform/access/involvement";
import { assertAllowed, mayOperate } from "@/lib/platform/access/permission";
import { enterOwnConferences, hasRole } from "@/lib/platform/access/scope";
import { db, type Prisma } from "@/lib/platform/db/client";
import type { Paged } from "@/lib/platform/db/paging";
import { containing, searchWords } from "@/lib/platform/db/search";
import { settings } from "@/lib/platform/settings/settings";
import { visibleMail } from "../policy";
import { withoutTokens } from "../schema";
import { type MailView, pageOfMail } from "./mails";

/** Being the operator opens no mail about reviewing: that takes a chair's role, as anywhere else. */
export async function readableMail(actor: Actor): Promise<Prisma.MailWhereInput> {
  assertAllowed(mayOperate(actor));
  const chaired = (await enterOwnConferences(actor)).filter((scope) => hasRole(scope, "chair"));
  return { OR: [{ submissionId: null }, ...(await Promise.all(chaired.map(visibleMail)))] };
}

/** Links are shown only while no mail is sent, for the operator to pass on. */
export async function listUnsentMail(actor: Actor, query: unknown): Promise<Paged<MailView>> {
  const { q, page } = listQuery.parse(query);
  const words = searchWords(q).map((word) => ({ recipient: containing(word) }));
  const list = await pageOfMail(
    { AND: [await readableMail(actor), { status: { in: ["kept", "queued", "failed"] } }, ...words] },
    (await Promise.all((await enterOwnConferences(actor)).map(conflictedSubmissionIds))).flat(),
    page,
    { waiting: "kept" },
  );
  const rows = list.rows.map((mail) =>
    mail.status === "kept" && !hasMailServer() ? mail : { ...mail, ...withoutTokens(mail) },
  );
  return { ...list, rows };
}

export function hasMailServer(): boolean {
  return settings().SMTP_URL !== undefined;
}

/** Never a sign-in link: whoever still wants one asks again. */
export function sendable(): Prisma.MailWhereInput {
  return { status: "kept", OR: [{ staleAt: null }, { conferenceId: { not: null }, staleAt: { gt: new Date() } }] };
}

export async function sendableAmong(actor: Actor, mails: { id: string }[]): Promise<string[]> {
  assertAllowed(mayOperate(actor));
  const where = { ...sendable(), id: { in: mails.map((mail) => mail.id) } };
  return (await db().mail.findMany({ where, select: { id: true } })).map((mail) => mail.id);
}

/** Null when there is none to send. Days are in UTC. */
export async function describeKeptMail(actor: Actor): Promise<{ count: number; firstDay: string } | null> {
  assertAllowed(mayOperate(actor));
  const { _count, _min } = await db().mail.aggregate({ where: sendable(), _count: true, _min: { createdAt: true } });
  return _min.createdAt && { count: _count, firstDay: _min.createdAt.toISOString().slice(0, 10) };
}
