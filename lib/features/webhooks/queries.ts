import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type Webhook, type WebhookDelivery } from "@/lib/platform/db/client";
import { mayUseWebhooks } from "./policy";

const SHOWN_DELIVERIES = 10;

export type WebhookView = Pick<Webhook, "id" | "url" | "topics" | "createdAt"> & {
  /** How many deliveries have been given up. */
  failed: number;
  /** The latest. */
  deliveries: Pick<WebhookDelivery, "id" | "type" | "status" | "attempts" | "error" | "createdAt">[];
};

export async function listWebhooks(scope: Scope): Promise<WebhookView[]> {
  assertAllowed(mayUseWebhooks(scope));
  const rows = await db().webhook.findMany({
    where: { conferenceId: scope.conference.id },
    omit: { secret: true, conferenceId: true },
    include: {
      _count: { select: { deliveries: { where: { status: "failed" } } } },
      deliveries: { omit: { body: true, webhookId: true }, orderBy: { id: "desc" }, take: SHOWN_DELIVERIES },
    },
    orderBy: { createdAt: "asc" },
  });
  return rows.map(({ _count, ...webhook }) => ({ ...webhook, failed: _count.deliveries }));
}
