import { LRUCache } from "lru-cache";
import { headers } from "next/headers";
import { cache } from "react";
import { type Actor, ANONYMOUS } from "@/lib/access/actor";
import { enterConference, type Scope } from "@/lib/access/scope";
import { auth } from "@/lib/accounts/auth";
import { actorOfSession } from "@/lib/accounts/sessions";
import { sessionCookies } from "@/lib/runtime/web/session-cookies";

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
