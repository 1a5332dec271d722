// A static copy is what a visitor who is not signed in gets from the running site, without scripts and forms. So it
// holds the same pages, and can hold nothing that is not public.

import { posix } from "node:path";
import { type HTMLElement, parse } from "node-html-parser";
import type { Conference } from "@/lib/platform/db/client";
import { absoluteUrl } from "@/lib/platform/settings/settings";

type Resource = { url: URL; file: string; type: string; content: Uint8Array };

const PUBLIC =
  /^(\/(abstracts|people|committees|venue|news|info|programme|logo|picture|submissions\/files)(\/.*)?|\/[\w-]+\.\w+)?$/;
const ASSET = /^\/(_next\/static\/.*\.(css|woff2?|ttf|png)|icon\.svg)$/;
/** Any other query is a search or a filter, of which there is no end. */
const KEPT_QUERY = /^(\?(page|day)=[\d-]+)?$/;
const LIVE = 'script:not([type="application/ld+json"]), link[as="script"], search, form, button, template, [data-live]';
const ENDINGS: Record<string, string> = {
  "image/png": ".png",
  "image/jpeg": ".jpg",
  "image/svg+xml": ".svg",
  "application/pdf": ".pdf",
};
const CSS_URL = /url\((["']?)([^"')]+)\1\)/g;
const AT_ONCE = 4;

const textOf = (content: Uint8Array): string => Buffer.from(content).toString();
const linksIn = (page: HTMLElement): HTMLElement[] => page.querySelectorAll("a[href], link[href], img[src]");
const attributeOf = (link: HTMLElement): string => (link.tagName === "IMG" ? "src" : "href");
const parsePage = (content: Uint8Array): HTMLElement =>
  parse(textOf(content), { blockTextElements: { script: true, style: true } });

class SiteCopy {
  private readonly resources = new Map<string, Resource | null>();
  private readonly waiting: URL[] = [];
  private readonly base: string;

  constructor(
    private readonly origin: string,
    private readonly conference: Conference,
  ) {
    this.base = `/c/${conference.slug}`;
  }

  /** Null for an address on another site. */
  private resolve(address: string, from: URL): URL | null {
    const url = URL.canParse(address, from) ? new URL(address, from) : null;
    return url?.origin === this.origin && !address.startsWith("#") ? url : null;
  }

  private keyOf({ pathname, search }: URL): string {
    return pathname + (search === "?page=1" || ASSET.test(pathname) ? "" : search);
  }

  private want(url: URL | null): void {
    if (!url || this.resources.has(this.keyOf(url))) return;
    const isOurs =
      url.pathname.startsWith(this.base) &&
      PUBLIC.test(url.pathname.slice(this.base.length)) &&
      KEPT_QUERY.test(url.search);
    if (!isOurs && !ASSET.test(url.pathname)) return;
    this.resources.set(this.keyOf(url), null);
    this.waiting.push(new URL(this.keyOf(url), this.origin));
  }

  private fileOf({ pathname, search }: URL, type: string): string {
    const inside = ASSET.test(pathname)
      ? pathname.replace(/^(\/_next\/static)?/, "/assets")
      : pathname.slice(this.base.length);
    const path = `${inside}${search.replace("?", "/").replace("=", "-")}`.replace(/[^\w./-]/g, "_");
    if (type === "text/html") return `${path}/index.html`.slice(1);
    return path.slice(1) + (posix.extname(path) ? "" : (ENDINGS[type] ?? ""));
  }

  private async fetchOne(url: URL): Promise<void> {
    const response = await fetch(url, { redirect: "manual", headers: { "accept-language": this.conference.locale } });
    let content = new Uint8Array(await response.arrayBuffer());
    if (response.status >= 500)
      throw new Error(`${url.pathname} could not be copied: the site answered ${response.status}`);
    if (!response.ok) return;
    const type = response.headers.get("content-type")?.split(";")[0] ?? "";
    if (type === "text/html") {
      const page = parsePage(content);
      for (const element of page.querySelectorAll(LIVE)) element.remove();
      for (const link of linksIn(page)) this.want(this.resolve(link.getAttribute(attributeOf(link)) ?? "", url));
      content = Buffer.from(page.toString());
    }
    if (type === "text/css")
      for (const [, , address = ""] of textOf(content).matchAll(CSS_URL)) this.want(this.resolve(address, url));
    this.resources.set(this.keyOf(url), { url, type, content, file: this.fileOf(url, type) });
  }

  /** The address as the copy has it: the same if it is elsewhere, and null if it needs the server. */
  private relinked(address: string, from: Resource): string | null {
    const url = this.resolve(address, from.url);
    const target = url && this.resources.get(this.keyOf(url));
    if (!url) return address;
    return target ? posix.relative(posix.dirname(from.file), target.file) + url.hash : null;
  }

  private rewritten(resource: Resource): string {
    const { type, content } = resource;
    if (type === "text/css")
      return textOf(content).replace(CSS_URL, (whole, quote: string, address: string) => {
        const moved = this.relinked(address, resource);
        return moved ? `url(${quote}${moved}${quote})` : whole;
      });
    if (type !== "text/html") return textOf(content);
    const page = parsePage(content);
    for (const link of linksIn(page)) {
      const address = link.getAttribute(attributeOf(link)) ?? "";
      const moved = this.relinked(address, resource);
      if (moved === null && link.tagName === "A" && link.closest("p, li, footer, aside"))
        link.replaceWith(link.innerHTML);
      else if (moved === null) link.remove();
      else if (moved !== address) link.setAttribute(attributeOf(link), moved);
    }
    return page.toString();
  }

  async files(address?: string): Promise<Record<string, Uint8Array>> {
    for (const path of ["", "/preview.png", "/sitemap.xml", "/news/feed.xml"])
      this.want(new URL(this.base + path, this.origin));
    while (this.waiting.length > 0) await Promise.all(this.waiting.splice(0, AT_ONCE).map((url) => this.fetchOne(url)));
    const files: Record<string, Uint8Array> = {};
    for (const resource of this.resources.values()) {
      if (!resource) continue;
      const text = /^text\/(html|css)|xml$/.test(resource.type) ? this.rewritten(resource) : null;
      const rehoused = address ? text?.replaceAll(absoluteUrl(this.base), address.replace(/\/$/, "")) : text;
      files[resource.file] = rehoused ? Buffer.from(rehoused) : resource.content;
    }
    return files;
  }
}

/** `origin` is where the web app is listening. `address` is where the copy will be, for the tags that need to say. */
export function copySite(
  origin: string,
  conference: Conference,
  address?: string,
): Promise<Record<string, Uint8Array>> {
  return new SiteCopy(origin, conference).files(address);
}
