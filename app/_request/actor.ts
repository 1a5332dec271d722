import { cookies } from "next/headers";
import { cache } from "react";
import { type Actor, ANONYMOUS } from "@/lib/access/actor";
import { enterConference, type Scope } from "@/lib/access/scope";
import { auth } from "@/lib/accounts/auth";
import { actorOfSession } from "@/lib/accounts/sessions";

export const currentActor = cache(async (): Promise<Actor> => {
  const mayBeSignedIn = (await cookies()).getAll().some(({ name }) => name.includes(".session"));
  return mayBeSignedIn ? actorOfSession((await auth())?.sessionId) : ANONYMOUS;
});

export const currentScope = cache(async (slug: string): Promise<Scope> => enterConference(await currentActor(), slug));
