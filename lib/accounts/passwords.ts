import { hash, verify } from "@node-rs/argon2";
import { db } from "@/lib/db/client";
import { passwordSignInInput } from "./schema";

export function hashPassword(password: string): Promise<string> {
  return hash(password.normalize("NFKC"));
}

let decoy: Promise<string> | undefined;

/** The account with this address and password. An unknown address takes as long as a wrong password. */
export async function userIdByPassword(input: unknown): Promise<string | null> {
  const given = passwordSignInInput.safeParse(input);
  if (!given.success) return null;
  const user = await db().user.findFirst({ where: { emails: { some: { address: given.data.email } } } });
  decoy ??= hashPassword("no account has this password");
  const matches = await verify(user?.passwordHash ?? (await decoy), given.data.password.normalize("NFKC"));
  return matches && user?.passwordHash ? user.id : null;
}
