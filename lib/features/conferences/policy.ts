import { type Actor, ANONYMOUS, isOperator } from "@/lib/platform/access/actor";
import {
  allOf,
  allowIf,
  isNotArchived,
  isSignedIn,
  mayOrganize,
  type Permission,
} from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { type CreationPolicy, db } from "@/lib/platform/db/client";

export const CREATORS = ["admins", "listed", "everyone"] as const;

export async function getCreationPolicy(): Promise<Omit<CreationPolicy, "id">> {
  return (await db().creationPolicy.findFirst()) ?? { creators: "admins", listed: [] };
}

export async function mayCreateConference(actor: Actor): Promise<Permission> {
  if (actor.kind === "user" && actor.confinedTo) return isSignedIn(ANONYMOUS);
  if (actor.kind !== "user" || isOperator(actor)) return isSignedIn(actor);
  const { creators, listed } = await getCreationPolicy();
  const isListed = actor.emails.some((address) =>
    listed.some((entry) => (entry.startsWith("@") ? address.endsWith(entry) : address === entry)),
  );
  return allowIf(creators === "everyone" || (creators === "listed" && isListed), "conferences.mayNotCreate");
}

/** An archive stays as it was, until the settings take it out of that state. */
export function mayEditConference(scope: Scope): Permission {
  return allOf(mayOrganize(scope), isNotArchived(scope));
}
