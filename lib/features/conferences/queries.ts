import { type Actor, isOperator } from "@/lib/platform/access/actor";
import type { Scope } from "@/lib/platform/access/scope";
import {
  type Conference,
  type ContributionKind,
  db,
  type PastEdition,
  type Sponsor,
  type Topic,
  type Track,
} from "@/lib/platform/db/client";

export type { ContributionKind, PastEdition, Sponsor };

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
    where: isOperator(actor) ? {} : { status: { not: "draft" } },
    orderBy: { startDate: "desc" },
  });
}

export const listTopics = (scope: Scope): Promise<Topic[]> => db().topic.findMany(inOrder(scope));
export const listTracks = (scope: Scope): Promise<Track[]> => db().track.findMany(inOrder(scope));
export const listKinds = (scope: Scope): Promise<ContributionKind[]> => db().contributionKind.findMany(inOrder(scope));
export const listPastEditions = (scope: Scope): Promise<PastEdition[]> => db().pastEdition.findMany(inOrder(scope));
export const listSponsors = (scope: Scope): Promise<Sponsor[]> => db().sponsor.findMany(inOrder(scope));
