import { Refusal } from "@/lib/core/errors/refusal";
import { addMinutes } from "@/lib/core/time/wall-clock";
import type { Actor, UserActor } from "@/lib/platform/access/actor";
import { requireUser } from "@/lib/platform/access/actor";

/** For what concerns the account itself. An invitation is often forwarded or quoted, so its link is not proof enough. */
export function requireOwner(actor: Actor): UserActor {
  const user = requireUser(actor);
  if (user.confinedTo) throw new Refusal("unauthenticated", { key: "errors.signIn" });
  return user;
}

export const FRESH_PROOF_MINUTES = 10;

export function hasFreshProof(actor: Actor): boolean {
  return (
    actor.kind === "user" &&
    !actor.confinedTo &&
    (!actor.provedAt || addMinutes(actor.provedAt, FRESH_PROOF_MINUTES) > new Date())
  );
}

/** For what opens a lasting way in: a browser that was left signed in must not be enough. */
export function requireFreshProof(actor: Actor): UserActor {
  const user = requireUser(actor);
  if (!hasFreshProof(user)) throw new Refusal("unauthenticated", { key: "errors.proveAgain" });
  return user;
}
