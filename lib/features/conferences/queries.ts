import { orNotFound } from "@/lib/core/errors/refusal";
import { type Actor, isOperator } from "@/lib/platform/access/actor";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import { LISTED_CONFERENCES, PUBLIC_PAGES, publicNews } from "@/lib/platform/access/publication";
import { hasRole, type Scope } from "@/lib/platform/access/scope";
import {
  type Conference,
  type ContributionKind,
  db,
  type NewsItem,
  type PastEdition,
  type Place,
  type Prisma,
  type SitePage,
  type Sponsor,
  type Topic,
  type Track,
} from "@/lib/platform/db/client";
import { type FileRow, fileContent } from "@/lib/platform/files/store";

export function listPages(scope: Scope): Promise<SitePage[]> {
  assertAllowed(mayOrganize(scope));
  return db().sitePage.findMany({ where: { conferenceId: scope.conference.id }, orderBy: { position: "asc" } });
}

export function listMenuPages(scope: Scope): Promise<Pick<SitePage, "ref" | "title">[]> {
  return db().sitePage.findMany({
    where: { conferenceId: scope.conference.id, ...PUBLIC_PAGES },
    select: { ref: true, title: true },
    orderBy: { position: "asc" },
  });
}

/** Organizers can read a hidden page, to see how it will look. */
export async function getPage(scope: Scope, ref: string): Promise<SitePage> {
  const visible = hasRole(scope, "organizer") ? {} : PUBLIC_PAGES;
  return orNotFound(await db().sitePage.findFirst({ where: { conferenceId: scope.conference.id, ref, ...visible } }));
}

/** Only the conference's and its sponsors' logos: no other stored file is reached this way. */
export async function getLogo(scope: Scope, id: string): Promise<FileRow> {
  const isLogo = [{ logoOf: { some: {} } }, { sponsors: { some: {} } }];
  return orNotFound(
    await db().storedFile.findFirst({
      where: { id, conferenceId: scope.conference.id, OR: isLogo },
      select: fileContent,
    }),
  );
}

const orderBy: Prisma.NewsItemOrderByWithRelationInput[] = [{ date: "desc" }, { id: "desc" }];

export function listPublicNews({ conference }: Scope, take?: number): Promise<NewsItem[]> {
  return db().newsItem.findMany({ where: publicNews(conference), orderBy, take });
}

export function listAllNews(scope: Scope): Promise<NewsItem[]> {
  assertAllowed(mayOrganize(scope));
  return db().newsItem.findMany({ where: { conferenceId: scope.conference.id }, orderBy });
}

export function listPlaces(scope: Scope): Promise<Place[]> {
  return db().place.findMany({
    where: { conferenceId: scope.conference.id },
    orderBy: [{ position: "asc" }, { id: "asc" }],
  });
}

export type ConferenceSummary = Pick<
  Conference,
  "slug" | "name" | "status" | "city" | "country" | "startDate" | "endDate" | "accent"
>;

const inOrder = (scope: Scope): { where: { conferenceId: string }; orderBy: { position: "asc" } } => ({
  where: { conferenceId: scope.conference.id },
  orderBy: { position: "asc" },
});

/** Drafts are listed for the operator only. */
export function listConferences(actor: Actor): Promise<Conference[]> {
  return db().conference.findMany({
    where: isOperator(actor) ? {} : LISTED_CONFERENCES,
    orderBy: { startDate: "desc" },
  });
}

export const listTopics = (scope: Scope): Promise<Topic[]> => db().topic.findMany(inOrder(scope));
export const listTracks = (scope: Scope): Promise<Track[]> => db().track.findMany(inOrder(scope));
export const listKinds = (scope: Scope): Promise<ContributionKind[]> => db().contributionKind.findMany(inOrder(scope));
export const listPastEditions = (scope: Scope): Promise<PastEdition[]> => db().pastEdition.findMany(inOrder(scope));
export const listSponsors = (scope: Scope): Promise<Sponsor[]> => db().sponsor.findMany(inOrder(scope));
