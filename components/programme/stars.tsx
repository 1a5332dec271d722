"use client";

import { Star } from "lucide-react";
import { createContext, type ReactNode, use, useCallback, useEffect, useState } from "react";
import type { ActionResult } from "@/components/ui/action-result";
import { ButtonLink } from "@/components/ui/button";
import type { Stars } from "@/lib/features/programme/commands/stars";

/** `add` and `remove` have not reached the server yet; conference networks being what they are, they wait here. */
type Kept = Stars & { secret: string; add: string[]; remove: string[] };
type Sync = (input: Pick<Kept, "secret" | "add" | "remove">) => Promise<ActionResult<Stars>>;

const StarState = createContext<Stars & { toggle?: (id: string) => void }>({ listId: null, stars: [] });
const fallback = new Map<string, Kept>();

function read(key: string): Kept {
  const fresh = {
    listId: null,
    stars: [],
    add: [],
    remove: [],
    secret: crypto.getRandomValues(new Uint32Array(5)).join("-"),
  };
  try {
    return JSON.parse(localStorage.getItem(key) ?? "null") ?? fresh;
  } catch {
    return fallback.get(key) ?? fresh;
  }
}

function write(key: string, kept: Kept): Kept {
  fallback.set(key, kept);
  try {
    localStorage.setItem(key, JSON.stringify(kept));
  } catch {
    // Without storage, stars last as long as the page, or on the account.
  }
  return kept;
}

/** Stars are loaded in the browser, so that the page itself is the same for everyone. */
export function StarProvider({
  slug,
  sync,
  isSignedIn,
  children,
}: {
  slug: string;
  sync: Sync;
  isSignedIn: boolean;
  children: ReactNode;
}): ReactNode {
  const key = `plenum:stars:${slug}`;
  const [kept, setKept] = useState<Kept | null>(null);

  const send = useCallback(async (): Promise<void> => {
    const { secret, add, remove } = write(key, read(key));
    const result = await sync({ secret, add, remove }).catch(() => null);
    if (!result?.ok || !result.data) return;
    const now = read(key);
    const waiting = {
      add: now.add.filter((id) => !add.includes(id)),
      remove: now.remove.filter((id) => !remove.includes(id)),
    };
    const stars = [...result.data.stars, ...waiting.add].filter((id) => !waiting.remove.includes(id));
    setKept(write(key, { ...now, ...waiting, listId: result.data.listId, stars }));
  }, [key, sync]);

  useEffect(() => {
    const own = read(key);
    setKept(own);
    if (isSignedIn || own.stars.length + own.remove.length > 0) void send();
    window.addEventListener("online", send);
    return () => window.removeEventListener("online", send);
  }, [key, isSignedIn, send]);

  const toggle = (id: string): void => {
    const own = read(key);
    const isAdding = !own.stars.includes(id);
    const list = (ids: string[], has: boolean): string[] => [
      ...ids.filter((other) => other !== id),
      ...(has ? [id] : []),
    ];
    setKept(
      write(key, {
        ...own,
        stars: list(own.stars, isAdding),
        add: list(own.add, isAdding),
        remove: list(own.remove, !isAdding),
      }),
    );
    void send();
  };
  return <StarState value={kept ? { ...kept, toggle } : { listId: null, stars: [] }}>{children}</StarState>;
}

export function StarButton({ id, label }: { id: string; label: string }): ReactNode {
  const { stars, toggle } = use(StarState);
  const isStarred = stars.includes(id);
  return (
    <button
      type="button"
      aria-label={label}
      aria-pressed={isStarred}
      disabled={!toggle}
      onClick={() => toggle?.(id)}
      className="-my-1.5 shrink-0 rounded-md p-2.5 text-edge hover:text-accent disabled:invisible aria-pressed:text-accent print:hidden"
    >
      <Star aria-hidden className="size-[1.125rem]" fill={isStarred ? "currentColor" : "none"} />
    </button>
  );
}

export function AgendaLink({ path, label }: { path: string; label: string }): ReactNode {
  const { listId, stars } = use(StarState);
  if (!listId || stars.length === 0) return null;
  return (
    <ButtonLink small href={`${path}?agenda=${listId}`}>
      <Star aria-hidden fill="currentColor" className="text-accent" />
      {label} ({stars.length})
    </ButtonLink>
  );
}
