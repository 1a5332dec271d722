// Mail that was kept while no mail server was set, and that the operator may send once there is one.

import { z } from "zod";
import { day, id } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { conflict } from "@/lib/core/errors/refusal";
import type { Actor } from "@/lib/platform/access/actor";
import { demand, mayOperate } from "@/lib/platform/access/verdict";
import { record } from "@/lib/platform/audit/record";
import { db, type Prisma, transact } from "@/lib/platform/db/client";
import { isMailSent } from "./delivery";
import { sendOff } from "./outbox";
import { readableMail } from "./unsent";

/** Never a sign-in link: whoever still wants one asks again. */
function sendable(): Prisma.MailWhereInput {
  return { status: "kept", OR: [{ staleAt: null }, { conferenceId: { not: null }, staleAt: { gt: new Date() } }] };
}

export async function sendableAmong(actor: Actor, mails: { id: string }[]): Promise<string[]> {
  demand(mayOperate(actor));
  const where = { ...sendable(), id: { in: mails.map((mail) => mail.id) } };
  return (await db().mail.findMany({ where, select: { id: true } })).map((mail) => mail.id);
}

/** Null when there is none to send. Days are in UTC. */
export async function describeKeptMail(actor: Actor): Promise<{ count: number; firstDay: string } | null> {
  demand(mayOperate(actor));
  const { _count, _min } = await db().mail.aggregate({ where: sendable(), _count: true, _min: { createdAt: true } });
  return _min.createdAt && { count: _count, firstDay: _min.createdAt.toISOString().slice(0, 10) };
}

const keptSelection = z.object({ id: id.optional(), since: day.optional() });

/** One mail, or all since a day. Also mail that the operator may not read, since sending shows them nothing. */
export async function sendKeptMail(actor: Actor, input: unknown): Promise<number> {
  demand(mayOperate(actor));
  const { id, since } = parseInput(keptSelection, input);
  if (!isMailSent()) throw conflict("mail.notSent");
  return transact(async (tx) => {
    const count = await sendOff(tx, { ...sendable(), id, createdAt: { gte: since && new Date(since) } });
    if (count === 0) throw conflict(id ? "mail.noLongerWaiting" : "mail.kept.noneSince");
    await record(tx, { actor }, "mail.audit.keptSent");
    return count;
  }, 120_000);
}

export async function discardKeptMail(actor: Actor, mailId: string): Promise<void> {
  const readable = await readableMail(actor);
  await transact(async (tx) => {
    const where = { ...readable, id: String(mailId), status: "kept" } as const;
    if ((await tx.mail.updateMany({ where, data: { status: "cancelled" } })).count === 0)
      throw conflict("mail.noLongerWaiting");
    await record(tx, { actor }, "mail.audit.discarded");
  });
}
