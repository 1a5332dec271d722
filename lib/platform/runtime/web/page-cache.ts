// Public pages as a visitor without an account gets them, kept for as long as their conference is unchanged.

import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from "node:http";
import { LRUCache } from "lru-cache";
import { LOCALE_COOKIE, pickLocale } from "@/lib/core/i18n/locales";
import { openPool } from "@/lib/platform/db/connection";
import { absoluteUrl, settings } from "@/lib/platform/settings/settings";
import { ROUTER_HEADERS } from "./next-router";
import { sessionCookies } from "./session-cookies";

type Page = { headers: OutgoingHttpHeaders; body: Buffer };

const PUBLIC_PAGE = /^\/c\/([a-z0-9-]+)(\/(programme|abstracts|people|committees|venue|news|info)(\/[\w-]+)?)?(\?|$)/;
/** All that the answer depends on, besides its address and language. */
const VARIES_BY = [...ROUTER_HEADERS, "accept-encoding"];
const OURS = ["content-security-policy", "x-plenum-path"];
/** For what changes with the clock alone, such as "now and next". */
const MAX_AGE_MS = 10_000;
const MAX_BYTES = 64 << 20;
const MAX_PAGE_BYTES = 8 << 20;

/** Takes from the request whatever is not in its key, so that no visitor can shape the page that others get. */
function reduceToKey(request: IncomingMessage): string {
  const { url, headers } = request;
  const chosen = headers.cookie?.split(/;\s*/).findLast((cookie) => cookie.startsWith(`${LOCALE_COOKIE}=`));
  const locale = pickLocale(chosen?.slice(LOCALE_COOKIE.length + 1), ...(headers["accept-language"]?.split(",") ?? []));
  for (const name of Object.keys(headers)) if (!VARIES_BY.includes(name) && !OURS.includes(name)) delete headers[name];
  headers.host = new URL(absoluteUrl("/")).host;
  headers["accept-language"] = locale;
  return JSON.stringify([url, locale, ...VARIES_BY.map((name) => headers[name])]);
}

/** What is written to the response from here on; null unless it is a whole page that anyone may have. */
function captureResponse(response: ServerResponse): Promise<Page | null> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (const method of ["write", "end"] as const) {
    const original = response[method];
    response[method] = new Proxy(original, {
      apply(target, self, args: unknown[]) {
        const chunk = typeof args[0] === "string" ? Buffer.from(args[0]) : args[0];
        if (chunk instanceof Uint8Array) {
          size += chunk.length;
          if (size <= MAX_PAGE_BYTES) chunks.push(chunk);
        }
        return Reflect.apply(target, self, args);
      },
    }) as never;
  }
  return new Promise((resolve) => {
    response.once("close", () => {
      const { "transfer-encoding": _, ...headers } = response.getHeaders();
      const isWhole = response.writableFinished && response.statusCode === 200 && size <= MAX_PAGE_BYTES;
      if (!isWhole || headers["set-cookie"]) resolve(null);
      else resolve({ headers: { ...headers, "content-length": size }, body: Buffer.concat(chunks) });
    });
  });
}

/** Each request reads the conference's revision, so every process shows a change as soon as it is committed. */
export class PageCache {
  private readonly pages = new LRUCache<string, Page>({
    ttl: MAX_AGE_MS,
    maxSize: MAX_BYTES,
    sizeCalculation: ({ body }, key) => body.length + key.length + 2000,
  });
  private readonly beingMade = new Map<string, Promise<unknown>>();
  private readonly pool = openPool(settings().DATABASE_URL ?? "", { max: 2, connectionTimeoutMillis: 5000 });

  /** False if the application must answer. */
  async answer(request: IncomingMessage, response: ServerResponse): Promise<boolean> {
    const { method, url = "" } = request;
    const slug = PUBLIC_PAGE.exec(url)?.[1];
    if (!slug || method !== "GET" || sessionCookies(request.headers.cookie)) return false;
    // Starring a talk changes a personal agenda without changing the conference.
    if (new URLSearchParams(url.slice(url.indexOf("?"))).has("agenda")) return false;
    const revision = await this.revisionOf(slug);
    if (!revision) return false;

    const key = revision + reduceToKey(request);
    const making = this.beingMade.get(key);
    // After a release everyone asks at once, and one rendering does for them all.
    if (making) await making;
    const page = this.pages.get(key);
    if (page) response.writeHead(200, page.headers).end(page.body);
    else if (!making && !response.closed) this.keep(key, captureResponse(response));
    return page !== undefined;
  }

  private keep(key: string, made: Promise<Page | null>): void {
    const stored = made.then((page) => page && this.pages.set(key, page));
    // A slow reader must not hold up the others.
    const patience = new Promise((resolve) => setTimeout(resolve, 3000).unref());
    this.beingMade.set(
      key,
      Promise.race([stored, patience]).finally(() => this.beingMade.delete(key)),
    );
  }

  private async revisionOf(slug: string): Promise<string | undefined> {
    const text = `SELECT "mark" FROM "Revision" JOIN "Conference" ON "id" = "conferenceId" WHERE "slug" = $1`;
    const result = await this.pool.query<{ mark: string }>(text, [slug]).catch(() => null);
    return result?.rows[0]?.mark;
  }
}
