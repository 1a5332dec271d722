// A deposit in Crossref's schema 5.4.0, whose limits on names and lengths are followed here.

import { notPossible } from "@/lib/core/errors/refusal";
import { pickLocale } from "@/lib/core/i18n/locales";
import { translator } from "@/lib/core/i18n/translate";
import { plainLine } from "@/lib/core/markup/html";
import { element, type Xml, xmlDocument } from "@/lib/core/markup/xml";
import { whereabouts } from "@/lib/core/text/countries";
import { fullName } from "@/lib/core/text/names";
import { formatDays } from "@/lib/core/time/format";
import type { Conference } from "@/lib/platform/db/client";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { type Catalogue, type Contributor, doiOf } from "../schema/catalogue";
import { licenceUrl } from "../schema/input";
import { missingForDeposit, type Settings } from "../schema/settings";

const cut = (text: string, length: number): string => [...text].slice(0, length).join("");

export function requireDepositor(settings: Settings, t = translator("en")): void {
  const missing = missingForDeposit(settings, t);
  if (missing) throw notPossible("proceedings.crossrefLacks", { missing });
}

const fitsName = (part: string): boolean => part.length <= 60 && /^[^\p{Nd}?]+$/u.test(part);

function contributors(people: Contributor[], role: "author" | "editor"): Xml | false {
  const entries = people.map((person, index) => {
    const { givenName, familyName, affiliations = [], orcid } = person;
    const attributes = { sequence: index === 0 ? "first" : "additional", contributor_role: role };
    if (!fitsName(familyName) || (givenName && !fitsName(givenName)))
      return element("organization", cut(fullName(person), 511), attributes);
    const institutions = affiliations.map((name) =>
      element("institution", element("institution_name", cut(name, 1024))),
    );
    const details = [
      givenName && element("given_name", givenName),
      element("surname", familyName),
      institutions.length > 0 && element("affiliations", institutions),
      orcid && element("ORCID", `https://orcid.org/${orcid}`),
    ];
    return element("person_name", details, attributes);
  });
  return entries.length > 0 && element("contributors", entries);
}

function dateParts(day: string, prefix = ""): Record<string, string> {
  return { [`${prefix}month`]: day.slice(5, 7), [`${prefix}day`]: day.slice(8), [`${prefix}year`]: day.slice(0, 4) };
}

/** Titles, authors and pages are the edition's; who deposits them, and under which prefix, is today's setting. */
export function crossrefXml(
  conference: Conference,
  settings: Settings,
  { volume, entries }: Catalogue,
  now = new Date(),
): string {
  requireDepositor(settings);
  const { slug, startDate, endDate } = conference;
  const language = pickLocale(conference.locale);
  const timestamp = now.toISOString().replace(/\D/g, "").slice(0, 14);
  const published = element(
    "publication_date",
    Object.entries(dateParts(volume.date)).map(([name, value]) => element(name, value)),
    { media_type: "online" },
  );
  const doiData = (path: string, number?: number): Xml =>
    element("doi_data", [
      element("doi", doiOf(settings.doiPrefix, slug, number)),
      element("resource", absoluteUrl(`/c/${slug}${path}`)),
    ]);
  const [place, licence, isbn] = [
    whereabouts(conference, language),
    licenceUrl(volume.licence),
    volume.isbn || settings.isbn,
  ];

  const head = element("head", [
    element("doi_batch_id", `${slug}-${timestamp}`.slice(-100)),
    element("timestamp", timestamp),
    element("depositor", [
      element("depositor_name", settings.depositorName),
      element("email_address", settings.depositorEmail),
    ]),
    element("registrant", settings.publisher),
  ]);
  const event = element("event_metadata", [
    element("conference_name", conference.name.length < 3 ? volume.title : conference.name),
    place.length > 1 && element("conference_location", cut(place, 255)),
    element("conference_date", formatDays(conference, language), {
      ...dateParts(startDate, "start_"),
      ...dateParts(endDate, "end_"),
    }),
  ]);
  const proceedings = [
    element("proceedings_title", cut(volume.title, 511)),
    element("publisher", element("publisher_name", volume.publisher || settings.publisher)),
    published,
    isbn ? element("isbn", isbn) : element("noisbn", null, { reason: "archive_volume" }),
    doiData(""),
  ];
  const papers = entries.map(({ number, title, authors, firstPage, lastPage }) =>
    element("conference_paper", [
      contributors(authors, "author"),
      element("titles", element("title", plainLine(title))),
      published,
      element("pages", [element("first_page", firstPage), lastPage > firstPage && element("last_page", lastPage)]),
      licence && element("ai:program", element("ai:license_ref", licence), { name: "AccessIndicators" }),
      doiData(`/abstracts/${number}`, number),
    ]),
  );
  const body = element("conference", [
    contributors(volume.editors, "editor"),
    event,
    element("proceedings_metadata", proceedings, { language }),
    papers,
  ]);
  return xmlDocument(
    element("doi_batch", [head, element("body", body)], {
      version: "5.4.0",
      xmlns: "http://www.crossref.org/schema/5.4.0",
      "xmlns:ai": "http://www.crossref.org/AccessIndicators.xsd",
      "xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance",
      "xsi:schemaLocation": "http://www.crossref.org/schema/5.4.0 https://www.crossref.org/schemas/crossref5.4.0.xsd",
    }),
  );
}
