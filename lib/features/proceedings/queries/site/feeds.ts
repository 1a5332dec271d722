// What crawlers and feed readers get. It is the same for everyone, whoever is signed in.

import { renderText } from "@/lib/core/markup/html";
import { element, xmlDocument } from "@/lib/core/markup/xml";
import { toInstant } from "@/lib/core/time/wall-clock";
import { listConferences, listMenuPages, listPublicNews } from "@/lib/features/conferences/queries";
import { ANONYMOUS } from "@/lib/platform/access/actor";
import { publicPeople, publicSubmissions } from "@/lib/platform/access/publication";
import type { Scope } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import { absoluteUrl, isDemo } from "@/lib/platform/settings/settings";
import { getSiteParts } from "./parts";

const SITEMAP = { xmlns: "http://www.sitemaps.org/schemas/sitemap/0.9" };
const MOST_ADDRESSES = 50_000;
const LATEST_NEWS = 50;

export function robotsText(): string {
  const closed = isDemo() ? ["/"] : ["/api/", "/account", "/admin", "/sign-in", "/c/*/manage", "/*?*q="];
  return `User-agent: *\n${closed.map((path) => `Disallow: ${path}\n`).join("")}\nSitemap: ${absoluteUrl("/sitemap.xml")}\n`;
}

export async function sitemapIndex(): Promise<string> {
  const maps = (await listConferences(ANONYMOUS)).map(({ slug }) =>
    element("sitemap", element("loc", absoluteUrl(`/c/${slug}/sitemap.xml`))),
  );
  return xmlDocument(element("sitemapindex", maps, SITEMAP));
}

export async function conferenceSitemap(scope: Scope): Promise<string> {
  const { id, slug } = scope.conference;
  const [{ book, ...parts }, pages, abstracts, people] = await Promise.all([
    getSiteParts(scope),
    listMenuPages(scope),
    db().submission.findMany({ where: publicSubmissions(id), select: { number: true }, orderBy: { number: "asc" } }),
    db().person.findMany({ where: publicPeople(id), select: { ref: true }, orderBy: { ref: "asc" } }),
  ]);
  const paths = [
    "",
    ...Object.entries({ ...parts, "book.pdf": book }).flatMap(([name, isShown]) => (isShown ? `/${name}` : [])),
    ...pages.map(({ ref }) => `/info/${ref}`),
    ...abstracts.map(({ number }) => `/abstracts/${number}`),
    ...people.map(({ ref }) => `/people/${encodeURIComponent(ref)}`),
  ];
  const urls = paths
    .slice(0, MOST_ADDRESSES)
    .map((path) => element("url", element("loc", absoluteUrl(`/c/${slug}${path}`))));
  return xmlDocument(element("urlset", urls, SITEMAP));
}

/** In Atom. */
export async function newsFeed(scope: Scope): Promise<string> {
  const { id, slug, name, timeZone, locale, createdAt } = scope.conference;
  const news = await listPublicNews(scope, LATEST_NEWS);
  const page = absoluteUrl(`/c/${slug}/news`);
  const dawn = (day: string): string => toInstant(`${day}T00:00`, timeZone).toISOString();
  const entries = news.map((item) =>
    element("entry", [
      element("id", `urn:uuid:${item.id}`),
      element("title", item.title),
      element("link", null, { href: `${page}#news-${item.id}` }),
      element("updated", dawn(item.date)),
      element("content", renderText(item.body), { type: "html" }),
    ]),
  );
  const head = [
    element("id", `urn:uuid:${id}`),
    element("title", name),
    element("author", element("name", name)),
    element("link", null, { href: page }),
    element("link", null, { rel: "self", href: `${page}/feed.xml` }),
    element("updated", news[0] ? dawn(news[0].date) : createdAt.toISOString()),
  ];
  return xmlDocument(element("feed", [head, entries], { xmlns: "http://www.w3.org/2005/Atom", "xml:lang": locale }));
}
