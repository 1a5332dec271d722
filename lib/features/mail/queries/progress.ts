import type { Actor } from "@/lib/platform/access/actor";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type Prisma } from "@/lib/platform/db/client";
import { bulkPerDay, mailLimits, spacingMs } from "../internal/limits";
import { countSentToday, DAY_MS, dailyLimitEndsAt } from "../internal/queue";
import { visibleMail } from "../policy";
import { hasMailServer, readableMail } from "./operator";

export type MailProgress = {
  sent: number;
  left: number;
  /** Null until there is something to go by. */
  doneAt: Date | null;
  /** `cause` is the server's reply, or null for the daily limit that Plenum keeps by itself. */
  pause: { until: Date; cause: string | null } | null;
  /** Those among `left` that have failed and will be tried again, and when the first of them will. */
  retrying: { count: number; at: Date } | null;
};

async function justFinished(where: Prisma.MailWhereInput): Promise<MailProgress | null> {
  const lastHour = { status: "sent", isBulk: true, sentAt: { gt: new Date(Date.now() - 60 * 60_000) } } as const;
  const sent = await db().mail.count({ where: { AND: [where, lastHour] } });
  return sent > 0 ? { sent, left: 0, doneAt: null, pause: null, retrying: null } : null;
}

/** Null if none of this mail is on its way or has just gone. The end is estimated from all mail, which shares the server. */
async function progressOf(where: Prisma.MailWhereInput): Promise<MailProgress | null> {
  if (!hasMailServer()) return null;
  const queued = { status: "queued" } as const;
  const { _count, _min } = await db().mail.aggregate({
    where: { AND: [where, queued] },
    _count: { id: true, error: true },
    _min: { queuedAt: true, retryAt: true },
  });
  const left = _count.id;
  if (left === 0) return justFinished(where);
  const retrying = _count.error > 0 ? { count: _count.error, at: _min.retryAt ?? new Date() } : null;
  const [now, limits] = [new Date(), mailLimits()];
  const since = _min.queuedAt ?? now;
  const [sent, ahead, sentSince, sentToday, server, limitEnds] = await Promise.all([
    db().mail.count({ where: { AND: [where, { status: "sent", queuedAt: { gte: since } }] } }),
    db().mail.count({ where: queued }),
    db().mail.count({
      where: { status: "sent", sentAt: { gte: new Date(Math.max(since.getTime(), now.getTime() - 300_000)) } },
    }),
    countSentToday(now),
    db().mailServer.findFirst(),
    dailyLimitEndsAt(limits, now),
  ]);
  const isRefused = server?.pausedUntil && server.pausedUntil > now;
  const until = isRefused ? server.pausedUntil : limitEnds;
  const pause = until && { until, cause: isRefused ? server.pauseCause : null };

  const observedMs = sentSince >= 5 && !pause ? Math.min(300_000, now.getTime() - since.getTime()) / sentSince : 0;
  const eachMs = Math.max(spacingMs(limits), observedMs);
  const onFirstDay = limitEnds ? bulkPerDay(limits) : bulkPerDay(limits) - sentToday;
  const beyondToday = limits.perDay ? ahead - onFirstDay : 0;
  const days = beyondToday > 0 ? Math.ceil(beyondToday / bulkPerDay(limits)) : 0;
  const onLastDay = days > 0 ? beyondToday - (days - 1) * bulkPerDay(limits) : ahead;
  const doneAt =
    eachMs && !isRefused && _count.error < left
      ? new Date((until ?? now).getTime() + days * DAY_MS + onLastDay * eachMs)
      : null;
  return { sent, left, doneAt, pause, retrying };
}

export async function getMailProgress(scope: Scope): Promise<MailProgress | null> {
  return progressOf(await visibleMail(scope));
}

export async function getOperatorsMailProgress(actor: Actor): Promise<MailProgress | null> {
  return progressOf(await readableMail(actor));
}
