import type { UserActor } from "@/lib/platform/access/actor";
import type { Tx, User } from "@/lib/platform/db/client";
import { actorFor } from "../queries/sessions";
import { endSignIns } from "./sessions";

/** With an address that is taken on trust, as the demo's are. */
export async function createUser(
  tx: Tx,
  address: string,
  details: Pick<User, "givenName" | "familyName" | "affiliation" | "isAdmin">,
): Promise<UserActor> {
  const data = { ...details, emails: { create: { address, isPrimary: true } } };
  return actorFor(await tx.user.create({ data, include: { emails: true } }));
}

export async function deleteUser(tx: Tx, user: UserActor): Promise<void> {
  await endSignIns(tx, user, null);
  await tx.user.delete({ where: { id: user.userId } });
}

/** For starting the demo afresh. */
export async function deleteAllUsers(tx: Tx): Promise<void> {
  await tx.user.deleteMany();
}
