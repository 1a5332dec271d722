import type { Actor, UserActor } from "@/lib/platform/access/actor";
import { assertAllowed, mayOperate } from "@/lib/platform/access/permission";
import { db, type Person } from "@/lib/platform/db/client";
import { requireOwner } from "../policy";
import { actorFor } from "./sessions";

export async function listAdmins(actor: Actor): Promise<UserActor[]> {
  assertAllowed(mayOperate(actor));
  const users = await db().user.findMany({
    where: { isAdmin: true },
    include: { emails: true },
    orderBy: { id: "asc" },
  });
  return users.map((user) => actorFor(user));
}

export async function hasPassword(actor: Actor): Promise<boolean> {
  return (await db().user.count({ where: { id: requireOwner(actor).userId, passwordHash: { not: null } } })) > 0;
}

/** How a conference has recorded a newcomer, who then need not type it again. */
export async function findRecordedName(
  actor: Actor,
): Promise<Pick<Person, "givenName" | "familyName" | "affiliation"> | null> {
  return db().person.findFirst({
    where: { email: { in: requireOwner(actor).emails } },
    select: { givenName: true, familyName: true, affiliation: true },
    orderBy: { id: "desc" },
  });
}
