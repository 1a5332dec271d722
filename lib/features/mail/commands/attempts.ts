// The two ends of an attempt to send a mail. Nothing is locked in between, while the server is being waited for.

import { isDeepStrictEqual } from "node:util";
import { db, type Mail, type Tx, transact } from "@/lib/platform/db/client";
import type { Failure } from "../internal/failures";
import type { MailLimits } from "../internal/limits";
import type { Sender } from "../internal/message";
import { DAY_MS, dueAtSql } from "../internal/queue";
import { checkMails } from "../queries/checks";
import { withoutTokens } from "../schema";
import { stopMail } from "./unsent";

export type LeavingMail = Mail & { conference: Sender | null };

/** RFC 5321 asks for four or five days. */
export const GIVE_UP_MS = 4 * DAY_MS;
const PAUSE_MS = { quota: 60 * 60_000, throttled: 60_000 };

/** Brings them up to date, stops those that are no longer true, and returns the rest. */
async function stillTrue(tx: Tx, ids: string[]): Promise<LeavingMail[]> {
  const stored = await tx.mail.findMany({
    where: { id: { in: ids }, status: "queued" },
    include: { conference: { select: { name: true, accent: true, locale: true } } },
  });
  const leaving: LeavingMail[] = [];
  for (const [at, { mail, current, obstacle }] of (await checkMails(tx, stored)).entries()) {
    const updated = { ...mail, ...current, conference: stored[at]?.conference ?? null };
    if (obstacle) await stopMail(tx, mail.id, obstacle);
    else if (!isDeepStrictEqual(updated, mail)) await tx.mail.update({ where: { id: mail.id }, data: current });
    if (!obstacle) leaving.push(updated);
  }
  return leaving;
}

/** Without a mail server. Says whether there was any. */
export function keepSomeMail(): Promise<boolean> {
  return transact(async (tx) => {
    const rows = await tx.$queryRaw<{ id: string }[]>`
      SELECT "id" FROM "Mail" WHERE "status" = 'queued' ORDER BY "id" LIMIT 200 FOR UPDATE SKIP LOCKED`;
    const kept = await stillTrue(
      tx,
      rows.map(({ id }) => id),
    );
    await tx.mail.updateMany({
      where: { id: { in: kept.map(({ id }) => id) } },
      data: { status: "kept", retryAt: null },
    });
    return rows.length > 0;
  }, 120_000);
}

/**
 * The most urgent mail that is due, or "stopped" if that one turned out not to be sendable. Mail to someone who is being written
 * to waits, so that it arrives in order. So does mail that another transaction is changing.
 */
export async function takeNextMail(
  limits: MailLimits,
  underWay: LeavingMail[],
): Promise<LeavingMail | "stopped" | null> {
  const now = new Date();
  const dueAt = await dueAtSql(limits, now);
  return transact(async (tx) => {
    const [row] = await tx.$queryRaw<{ id: string }[]>`SELECT "id" FROM "Mail"
      WHERE "status" = 'queued' AND coalesce(${dueAt} <= ${now.toISOString()}::timestamptz, true)
        AND "id" <> ALL(${underWay.map(({ id }) => id)}::text[]) AND "recipient" <> ALL(${underWay.map(({ recipient }) => recipient)}::text[])
      ORDER BY "conferenceId" IS NOT NULL, "isBulk", "retryAt" NULLS FIRST, "id" LIMIT 1 FOR UPDATE SKIP LOCKED`;
    if (!row) return null;
    const [mail] = await stillTrue(tx, [row.id]);
    if (!mail?.staleAt || mail.staleAt > now) return mail ?? "stopped";
    // One that an outage held up stays in view with its cause.
    await tx.mail.update({
      where: { id: mail.id },
      data: { status: mail.error ? "failed" : "cancelled", ...withoutTokens(mail) },
    });
    return "stopped";
  });
}

/** Also if it was cancelled or readdressed meanwhile: this is what has gone, and where. */
export async function recordSent(mail: Mail): Promise<void> {
  const { id, recipient } = mail;
  await db().mail.updateMany({
    where: { id },
    data: {
      status: "sent",
      sentAt: new Date(),
      recipient,
      ...withoutTokens(mail),
      error: null,
      outdated: null,
      retryAt: null,
      failingSince: null,
    },
  });
}

/** Waits half as long as it has been failing, but at least 15 seconds and at most an hour. */
async function putOff(mail: Mail, cause: string, isForAll: boolean): Promise<void> {
  const now = new Date().toISOString();
  // The mail that was tried goes last next time, in case it was itself what broke the connection.
  await db().$executeRaw`UPDATE "Mail" SET "error" = ${cause}, "failingSince" = coalesce("failingSince", t.now),
      "status" = CASE WHEN "failingSince" < t.now - make_interval(secs => ${GIVE_UP_MS / 1000}::int) THEN 'failed' ELSE "status" END,
      "retryAt" = t.now + least(interval '1 hour', greatest(interval '15 seconds', (t.now - "failingSince") / 2))
        + ("id" = ${mail.id})::int * interval '1 second'
    FROM (SELECT ${now}::timestamptz AS now) t
    WHERE "id" IN (SELECT "id" FROM "Mail" WHERE "status" = 'queued'
      AND ("id" = ${mail.id} OR ${isForAll}::boolean AND coalesce("retryAt" <= ${now}::timestamptz + interval '2 seconds', true)) FOR UPDATE SKIP LOCKED)`;
}

export async function recordFailure(mail: Mail, { kind, cause }: Failure): Promise<void> {
  if (kind === "refused") {
    const where = { id: mail.id, status: "queued", recipient: mail.recipient } as const;
    await db().mail.updateMany({ where, data: { status: "failed", error: cause } });
  } else if (kind === "quota" || kind === "throttled") {
    const pause = { pausedUntil: new Date(Date.now() + PAUSE_MS[kind]), pauseCause: cause };
    await db().mailServer.upsert({ where: { id: 1 }, create: pause, update: pause });
    if (!mail.conferenceId) await putOff(mail, cause, false);
    // It goes last, in case the reply was about this mail after all.
    else await db().mail.updateMany({ where: { id: mail.id }, data: { retryAt: pause.pausedUntil } });
  } else {
    // With a wrong password, trying each of 2,000 mails would get the account locked.
    await putOff(mail, cause, kind === "server");
  }
}
