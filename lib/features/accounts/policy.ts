import { Refusal } from "@/lib/core/errors/refusal";
import type { Actor, UserActor } from "@/lib/platform/access/actor";
import { requireUser } from "@/lib/platform/access/actor";

/** For what concerns the account itself. An invitation is often forwarded or quoted, so its link is not proof enough. */
export function requireOwner(actor: Actor): UserActor {
  const user = requireUser(actor);
  if (user.confinedTo) throw new Refusal("unauthenticated", { key: "errors.signIn" });
  return user;
}
