import { orNotFound } from "@/lib/core/errors/refusal";
import { type Conference, db, type Role } from "@/lib/platform/db/client";
import { settings } from "@/lib/platform/settings/settings";
import { type Actor, actorIn, isOperator } from "./actor";

export type { Role };

declare const entered: unique symbol;

/** An actor inside one conference. Only `enterConference` makes one, so holding it proves that the actor may see it. */
export type Scope = {
  readonly [entered]: true;
  actor: Actor;
  conference: Conference;
  /** The conference's people whose addresses the actor has verified. */
  personIds: string[];
  roles: Role[];
  chairedTrackIds: string[];
  /** Submissions that the actor chairs as a deputy. A deputy has the rights of a track chair over these. */
  deputyFor: string[];
  /** Roles that the actor would have with a second factor. They are not among `roles`. */
  suspendedRoles: Role[];
};

export const SLUG_SHAPE = /^[a-z0-9]+(-[a-z0-9]+)*$/;

type OwnPerson = {
  id: string;
  conferenceId: string;
  roles: { role: Role; trackId: string | null }[];
  deputyFor: { submissionId: string }[];
  reviews: { id: string }[];
};

function ownPeople(actor: Actor, slug?: string): Promise<OwnPerson[]> {
  if (actor.kind !== "user") return Promise.resolve([]);
  return db().person.findMany({
    where: { email: { in: actor.emails }, conferenceId: actor.confinedTo, conference: slug ? { slug } : undefined },
    select: {
      id: true,
      conferenceId: true,
      reviews: { where: { isExternal: true }, select: { id: true }, take: 1 },
      deputyFor: { select: { submissionId: true } },
      roles: { select: { role: true, trackId: true } },
    },
    orderBy: { serial: "asc" },
  });
}

export function requiredEverywhere(): string[] {
  return settings().PLENUM_SECOND_FACTOR_ROLES;
}

/** The roles that need a second factor here, if the actor has none. */
export function rolesBarredTo(actor: Actor, { secondFactorRoles }: Conference): Role[] {
  if (actor.kind !== "user" || actor.hasSecondFactor) return [];
  return [...secondFactorRoles, ...requiredEverywhere().filter((role): role is Role => role !== "admin")];
}

/** A draft exists only for its team. The operator organizes every conference, but reviews and decides in none. */
function scopeOf(actor: Actor, conference: Conference, people: OwnPerson[]): Scope | null {
  const grants = people.flatMap((person) => person.roles);
  const roles = new Set(grants.map((grant) => grant.role));
  if (isOperator(actor)) roles.add("organizer");
  if (actor.kind === "system") roles.add("chair");
  if (conference.status === "draft" && roles.size === 0) return null;
  const deputyFor =
    roles.has("reviewer") || roles.has("trackChair")
      ? people.flatMap((person) => person.deputyFor.map(({ submissionId }) => submissionId))
      : [];
  const barred = rolesBarredTo(actor, conference);
  // A deputy is a reviewer who does a chair's work, so the rules for both hold. An external reviewer is held to the reviewers'.
  const deputyRoles: Role[] = deputyFor.length > 0 ? ["chair", "trackChair", ...roles] : [];
  const isDeputy = deputyFor.length > 0 && !deputyRoles.some((role) => barred.includes(role));
  const held = new Set([...roles, ...deputyRoles]);
  if (people.some(({ reviews }) => reviews.length > 0)) held.add("reviewer");
  if (isDeputy) roles.add("trackChair");
  return {
    actor,
    conference,
    personIds: people.map((person) => person.id),
    roles: [...roles].filter((role) => !barred.includes(role)),
    suspendedRoles: [...held].filter((role) => barred.includes(role) || (role === "trackChair" && !roles.has(role))),
    deputyFor: isDeputy ? deputyFor : [],
    chairedTrackIds: grants.flatMap((grant) => grant.trackId ?? []),
  } as Scope;
}

export async function enterConference(actor: Actor, slug: string): Promise<Scope> {
  if (!SLUG_SHAPE.test(slug)) return orNotFound<Scope>(null);
  const [conference, people] = await Promise.all([
    db().conference.findUnique({ where: { slug } }),
    ownPeople(actor, slug),
  ]);
  return orNotFound(conference && scopeOf(actorIn(actor, conference.id), conference, people));
}

/** Every conference that knows the actor as a person, latest first. */
export async function enterOwnConferences(actor: Actor): Promise<Scope[]> {
  const people = await ownPeople(actor);
  const conferences = await db().conference.findMany({
    where: { id: { in: people.map((person) => person.conferenceId) } },
    orderBy: { startDate: "desc" },
  });
  return conferences.flatMap(
    (conference) =>
      scopeOf(
        actor,
        conference,
        people.filter((person) => person.conferenceId === conference.id),
      ) ?? [],
  );
}

export function hasRole(scope: Scope, ...roles: Role[]): boolean {
  return roles.some((role) => scope.roles.includes(role));
}
