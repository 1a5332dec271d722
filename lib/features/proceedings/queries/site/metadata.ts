// What pages tell search engines: Google Scholar's tags, and schema.org's vocabulary.

import { fullName } from "@/lib/core/text/names";
import { doiOf } from "@/lib/features/proceedings/schema/catalogue";
import { licenceUrl } from "@/lib/features/proceedings/schema/input";
import { summaryOf } from "@/lib/features/proceedings/schema/site";
import type { Conference } from "@/lib/platform/db/client";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import type { PublicAbstract } from "./abstracts";
import type { PersonPage, PublicPerson } from "./people";

/** Fields that are undefined are left out. */
export type Thing = { "@type": string } & Record<string, unknown>;

const addressOf = ({ slug }: Conference, path = ""): string => absoluteUrl(`/c/${slug}${path}`);
const organization = (name: string): Thing | undefined => (name ? { "@type": "Organization", name } : undefined);

function personThing(conference: Conference, ref: string, name: string, affiliations: string[]): Thing {
  return {
    "@type": "Person",
    name,
    url: addressOf(conference, `/people/${encodeURIComponent(ref)}`),
    affiliation: affiliations.flatMap((one) => organization(one) ?? []),
  };
}

export function eventData(conference: Conference, speakers: PublicPerson[], sponsors: { name: string }[]): Thing {
  const { name, startDate, endDate, city, country } = conference;
  const address = { "@type": "PostalAddress", addressLocality: city, addressCountry: country ?? undefined };
  return {
    ...{ "@type": "Event", name, startDate, endDate },
    url: addressOf(conference),
    image: addressOf(conference, "/preview.png"),
    description: summaryOf(conference.description) || undefined,
    location: city ? { "@type": "Place", name: city, address } : undefined,
    performer: speakers.map((speaker) =>
      personThing(conference, speaker.ref, fullName(speaker), [speaker.affiliation]),
    ),
    sponsor: sponsors.map((sponsor) => organization(sponsor.name)),
  };
}

export function personData(conference: Conference, person: PersonPage): Thing {
  return {
    ...personThing(conference, person.ref, fullName(person), [person.affiliation]),
    image: person.photoId ? addressOf(conference, `/picture/${person.photoId}`) : undefined,
    description: summaryOf(person.biography) || undefined,
    sameAs: person.orcid ? `https://orcid.org/${person.orcid}` : undefined,
  };
}

export function doiOfAbstract(conference: Conference, { abstract, printed }: PublicAbstract): string | null {
  return printed?.entries[0] ? doiOf(printed.volume.doiPrefix, conference.slug, abstract.number) : null;
}

export function articleData(conference: Conference, page: PublicAbstract): Thing {
  const { abstract, summary, printed } = page;
  const [entry, doi] = [printed?.entries[0], doiOfAbstract(conference, page)];
  return {
    "@type": "ScholarlyArticle",
    headline: abstract.plainTitle,
    abstract: summary,
    url: addressOf(conference, `/abstracts/${abstract.number}`),
    datePublished: conference.startDate,
    keywords: abstract.keywords,
    author: abstract.byline?.authors.map(({ ref, name, affiliations }) =>
      personThing(conference, ref, name, affiliations),
    ),
    sameAs: doi ? `https://doi.org/${doi}` : undefined,
    ...(printed &&
      entry && {
        pageStart: entry.firstPage,
        pageEnd: entry.lastPage,
        license: licenceUrl(printed.volume.licence) ?? undefined,
        isPartOf: { "@type": "Book", name: printed.volume.title, isbn: printed.volume.isbn || undefined },
      }),
  };
}

/** In order: an institution belongs to the author before it. */
export function scholarTags(conference: Conference, page: PublicAbstract): { name: string; content: string }[] {
  const { abstract, printed } = page;
  const entry = printed?.entries[0];
  const url = addressOf(conference, `/abstracts/${abstract.number}`);
  const tags = [
    ["title", abstract.plainTitle],
    ...(abstract.byline?.authors ?? []).flatMap(({ name, affiliations }) => [
      ["author", name],
      ...affiliations.map((one) => ["author_institution", one]),
    ]),
    ["publication_date", conference.startDate.replaceAll("-", "/")],
    ["conference_title", conference.name],
    ["publisher", entry && printed.volume.publisher],
    ["isbn", entry && printed.volume.isbn],
    ["firstpage", entry?.firstPage],
    ["lastpage", entry?.lastPage],
    ["doi", doiOfAbstract(conference, page)],
    ["keywords", abstract.keywords.join("; ")],
    ["abstract_html_url", url],
    ["pdf_url", `${url}/abstract.pdf`],
  ];
  return tags.flatMap(([name, content]) => (content ? { name: `citation_${name}`, content: String(content) } : []));
}
