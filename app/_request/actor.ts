import { LRUCache } from "lru-cache";
import { headers } from "next/headers";
import { cache } from "react";
import { actorOfSession } from "@/lib/features/accounts/queries/sessions";
import { auth } from "@/lib/interfaces/auth/next-auth";
import { type Actor, ANONYMOUS } from "@/lib/platform/access/actor";
import { enterConference, type Scope } from "@/lib/platform/access/scope";
import { sessionCookies } from "@/lib/platform/runtime/web/session-cookies";

// Opening a cookie takes longer than a page's queries. It only names a row, which is still read for every request.
const sessionIds = new LRUCache<string, string>({ max: 10_000 });

async function currentSessionId(): Promise<string | undefined> {
  const sealed = sessionCookies((await headers()).get("cookie") ?? "");
  if (!sealed) return undefined;
  const id = sessionIds.get(sealed) ?? (await auth())?.sessionId;
  if (id) sessionIds.set(sealed, id);
  return id;
}

export const currentActor = cache(async (): Promise<Actor> => {
  const sessionId = await currentSessionId();
  return sessionId ? actorOfSession(sessionId) : ANONYMOUS;
});

export const currentScope = cache(async (slug: string): Promise<Scope> => enterConference(await currentActor(), slug));
