import type { SiteParts } from "@/lib/features/proceedings/schema/site";
import { PUBLIC_COMMITTEES, PUBLISHED_EDITIONS, publicNews } from "@/lib/platform/access/publication";
import type { Scope } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";

/** Which pages have something to show. */
export async function getSiteParts({ conference }: Scope): Promise<SiteParts> {
  const select = {
    programmeReleases: true,
    places: true,
    committees: { where: PUBLIC_COMMITTEES },
    bookEditions: { where: PUBLISHED_EDITIONS },
    news: { where: publicNews(conference) },
  };
  const { _count: count } = await db().conference.findUniqueOrThrow({
    where: { id: conference.id },
    select: { _count: { select } },
  });
  const abstracts = count.programmeReleases + count.bookEditions > 0;
  return {
    programme: count.programmeReleases > 0,
    abstracts,
    people: abstracts,
    committees: count.committees > 0,
    venue: count.places > 0,
    news: count.news > 0,
    book: count.bookEditions > 0,
  };
}
