import { db } from "@/lib/platform/db/client";
import { type FeatureManifest, itemIf } from "@/lib/platform/manifest/manifest";
import { mayUseWebhooks } from "./policy";

/** It has no entry in the menu. The export page leads to it. */
export const webhooksManifest: FeatureManifest = {
  async attention(scope) {
    if (!mayUseWebhooks(scope).ok) return [];
    const count = await db().webhookDelivery.count({
      where: { status: "failed", webhook: { conferenceId: scope.conference.id } },
    });
    return itemIf(count, { label: { key: "webhooks.attention", values: { count } }, path: "manage/export/webhooks" });
  },
};
