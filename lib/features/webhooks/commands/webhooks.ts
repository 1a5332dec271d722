import { randomBytes, randomUUID } from "node:crypto";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, notPossible, orNotFound } from "@/lib/core/errors/refusal";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { type Tx, transact, type Webhook } from "@/lib/platform/db/client";
import { enqueue } from "@/lib/platform/jobs/queue";
import { encrypt } from "@/lib/platform/settings/secrets";
import { isDemo } from "@/lib/platform/settings/settings";
import { PrivateAddress, resolveAllowed } from "../internal/addresses";
import { SECRET_PREFIX } from "../internal/post";
import { mayUseWebhooks } from "../policy";
import { MOST_WEBHOOKS, webhookInput } from "../schema";
import { queueEvent, webhookKind } from "./deliveries";

/** The secret is given out this once. */
export async function addWebhook(scope: Scope, input: unknown): Promise<{ id: string; secret: string }> {
  assertAllowed(mayUseWebhooks(scope));
  const { url, topics } = parseInput(webhookInput, input);
  if (topics.length === 0) throw invalidField("topics", "webhooks.chooseTopic");
  if (!isDemo())
    await resolveAllowed(new URL(url)).catch((error: unknown) => {
      throw invalidField("url", error instanceof PrivateAddress ? "webhooks.isPrivate" : "webhooks.unknownHost");
    });
  const [id, secret] = [randomUUID(), SECRET_PREFIX + randomBytes(32).toString("base64")];
  const conferenceId = scope.conference.id;
  await transact(async (tx) => {
    if ((await tx.webhook.count({ where: { conferenceId } })) >= MOST_WEBHOOKS)
      throw notPossible("webhooks.tooMany", { max: MOST_WEBHOOKS });
    await tx.webhook.create({
      data: { id, conferenceId, url, topics: [...new Set(topics)], secret: encrypt(secret, id) },
    });
    // Only the host, since a receiver's path is often a secret of its own.
    await logChange(tx, scope, "webhooks.audit.added", { subject: new URL(url).host });
  });
  return { id, secret };
}

async function withWebhook(scope: Scope, id: string, work: (tx: Tx, webhook: Webhook) => Promise<void>): Promise<void> {
  assertAllowed(mayUseWebhooks(scope));
  await transact(
    async (tx) =>
      work(
        tx,
        orNotFound(await tx.webhook.findFirst({ where: { id: String(id), conferenceId: scope.conference.id } })),
      ),
    120_000,
  );
}

export function removeWebhook(scope: Scope, id: string): Promise<void> {
  return withWebhook(scope, id, async (tx, { url }) => {
    await tx.webhook.deleteMany({ where: { id } });
    await logChange(tx, scope, "webhooks.audit.removed", { subject: new URL(url).host });
  });
}

export function testWebhook(scope: Scope, id: string): Promise<void> {
  return withWebhook(scope, id, (tx) => queueEvent(tx, [id], scope.conference, "test", {}));
}

/** Starts afresh all that has failed, also what waits for its next attempt. */
export function retryDeliveries(scope: Scope, webhookId: string): Promise<void> {
  return withWebhook(scope, webhookId, async (tx) => {
    const again = await tx.webhookDelivery.updateManyAndReturn({
      where: { webhookId, error: { not: null } },
      data: { status: "waiting", attempts: 0, error: null },
      select: { id: true },
    });
    for (const { id } of again) await enqueue(tx, webhookKind, { id, attempts: 0 }, { replaceKey: `webhook ${id}` });
  });
}
