// Mail that was kept while no mail server was set, and that the operator may send once there is one.

import { z } from "zod";
import { day, id } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { notPossible } from "@/lib/core/errors/refusal";
import type { Actor } from "@/lib/platform/access/actor";
import { assertAllowed, mayOperate } from "@/lib/platform/access/permission";
import { logChange } from "@/lib/platform/audit/log";
import { transact } from "@/lib/platform/db/client";
import { FAILED_OR_RETRYING } from "../policy";
import { hasMailServer, readableMail, sendable } from "../queries/operator";
import { wakeSender } from "./delivery";
import { queueMatchingMail } from "./outbox";

const keptSelection = z.object({ id: id.optional(), since: day.optional() });

/** One mail, or all since a day. Also mail that the operator may not read, since sending shows them nothing. */
export async function sendKeptMail(actor: Actor, input: unknown): Promise<number> {
  assertAllowed(mayOperate(actor));
  const { id, since } = parseInput(keptSelection, input);
  if (!hasMailServer()) throw notPossible("mail.notSent");
  return transact(async (tx) => {
    const count = await queueMatchingMail(tx, { ...sendable(), id, createdAt: { gte: since && new Date(since) } });
    if (count === 0) throw notPossible(id ? "mail.noLongerWaiting" : "mail.kept.noneSince");
    await logChange(tx, { actor }, "mail.audit.keptSent");
    return count;
  }, 120_000);
}

export async function discardKeptMail(actor: Actor, mailId: string): Promise<void> {
  const readable = await readableMail(actor);
  await transact(async (tx) => {
    const where = { ...readable, id: String(mailId), status: "kept" } as const;
    if ((await tx.mail.updateMany({ where, data: { status: "cancelled" } })).count === 0)
      throw notPossible("mail.noLongerWaiting");
    await logChange(tx, { actor }, "mail.audit.discarded");
  });
}

export async function retryUnsentMail(actor: Actor): Promise<number> {
  const readable = await readableMail(actor);
  return transact(async (tx) => {
    await logChange(tx, { actor }, "mail.audit.retried");
    return queueMatchingMail(tx, { AND: [readable, FAILED_OR_RETRYING] });
  });
}

/** Ends a pause early, as after the provider has raised a limit. */
export async function resumeMail(actor: Actor): Promise<void> {
  assertAllowed(mayOperate(actor));
  await transact(async (tx) => {
    // The mail that met the limit was put off until the end of the pause.
    await tx.mail.updateMany({
      where: { status: "queued", error: null, retryAt: { not: null } },
      data: { retryAt: null },
    });
    await tx.mailServer.updateMany({ data: { pausedUntil: null, pauseCause: null } });
    await wakeSender(tx);
    await logChange(tx, { actor }, "mail.audit.resumed");
  });
}
