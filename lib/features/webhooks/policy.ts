import { mayOrganize, type Permission } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";

/** So an event may say only what every organizer can see: nothing of drafts, reviews or unreleased decisions. */
export function mayUseWebhooks(scope: Scope): Permission {
  return mayOrganize(scope);
}
