import { z } from "zod";
import { id } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { notPossible } from "@/lib/core/errors/refusal";
import type { Scope } from "@/lib/platform/access/scope";
import { type AuditAction, logChange } from "@/lib/platform/audit/log";
import { Prisma, type Tx, transact } from "@/lib/platform/db/client";
import { FAILED_OR_RETRYING, mailSight } from "../policy";
import { checkMails, checkMailsAsSeen } from "../queries/checks";
import { wordingInput } from "../schema";
import { FEW, wakeSender } from "./delivery";

import { stopMail } from "./unsent";

/** One mail, or all up to the moment the page was shown, so that nothing is approved unseen. Empty means all. */
const selection = z.object({ id: id.optional(), upTo: z.iso.datetime().optional() });
export type Selection = z.input<typeof selection>;

/** Hands the matching mail to the queue, and says how much that was. */
export async function queueMatchingMail(tx: Tx, where: Prisma.MailWhereInput): Promise<number> {
  const isBulk = (await tx.mail.count({ where })) > FEW;
  const afresh = { error: null, retryAt: null, failingSince: null, queuedAt: new Date() };
  const { count } = await tx.mail.updateMany({ where, data: { status: "queued", isBulk, ...afresh } });

  await wakeSender(tx);
  return count;
}

/** The log gets no recipient and no count, since its readers may not see all of the mail. */
async function change(
  scope: Scope,
  input: unknown,
  action: AuditAction,
  work: (tx: Tx, chosen: Prisma.MailWhereInput[], hiddenIds: string[]) => Promise<number>,
): Promise<number> {
  const { where: visible, hiddenIds } = await mailSight(scope);
  const { id, upTo } = parseInput(selection, input);
  return transact(async (tx) => {
    const count = await work(tx, [visible, { id, createdAt: { lte: upTo } }], hiddenIds);
    if (count === 0) throw notPossible("mail.noLongerWaiting");
    await logChange(tx, scope, action);
    return count;
  }, 120_000);
}

export type Approval = { approved: number; outdated: number; waiting: number };

/** Mail that is no longer true is cancelled instead, and mail that may become true again stays. */
export async function approveMail(scope: Scope, input: unknown = {}): Promise<Approval> {
  const approval = { approved: 0, outdated: 0, waiting: 0 };
  await change(scope, input, "mail.audit.approved", async (tx, AND, hiddenIds) => {
    const held = await checkMailsAsSeen(tx, await tx.mail.findMany({ where: { AND, status: "held" } }), hiddenIds);
    for (const { mail, obstacle } of held) {
      if (!obstacle) continue;
      await stopMail(tx, mail.id, obstacle);
      approval[obstacle.isFinal ? "outdated" : "waiting"]++;
    }
    const ready = held.flatMap(({ mail, obstacle }) => (obstacle ? [] : mail.id));
    approval.approved = await queueMatchingMail(tx, { id: { in: ready }, status: "held" });
    return held.length;
  });
  return approval;
}

export function retryMail(scope: Scope, input: unknown = {}): Promise<number> {
  return change(scope, input, "mail.audit.retried", (tx, AND) => queueMatchingMail(tx, { AND, ...FAILED_OR_RETRYING }));
}

export function discardMail(scope: Scope, input: unknown = {}): Promise<number> {
  return change(scope, input, "mail.audit.discarded", async (tx, AND) => {
    // One failed mail can be given up; "all" means the outbox only.
    const state: Prisma.MailWhereInput = selection.parse(input).id
      ? { OR: [{ status: "held" }, FAILED_OR_RETRYING] }
      : { status: "held" };
    return (await tx.mail.updateMany({ where: { AND, ...state }, data: { status: "cancelled" } })).count;
  });
}

/** A mail edited by hand no longer follows its template. */
export async function editHeldMail(scope: Scope, mailId: string, input: unknown): Promise<void> {
  await change(scope, { id: mailId }, "mail.audit.edited", async (tx, AND) => {
    const [checked] = await checkMails(tx, await tx.mail.findMany({ where: { AND, status: "held" } }));
    const data = { ...checked?.current, ...parseInput(wordingInput, input), wording: Prisma.DbNull, isEdited: true };
    return (await tx.mail.updateMany({ where: { AND, status: "held" }, data })).count;
  });
}
