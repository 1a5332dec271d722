import { Refusal } from "@/lib/core/errors/refusal";

export type UserActor = {
  kind: "user";
  userId: string;
  sessionId: string | null;
  givenName: string;
  familyName: string;
  affiliation: string;
  filingName: string | null;
  country: string | null;
  orcid: string | null;
  locale: string | null;
  /** The zone in which they want to read deadlines, if not each conference's own. */
  timeZone: string | null;
  isAdmin: boolean;
  /** Set when an invitation signed them in: the id of the only conference in which they count as signed in. */
  confinedTo?: string;
  hasSecondFactor?: boolean;
  /** An administrator who lacks the second factor that the installation requires. `isAdmin` is then false. */
  isAdminSuspended?: boolean;
  /** Too old, or idle for too long, for the pages about reviews and money. */
  isSignInOld?: boolean;
  /** When they signed in. Absent without a session. */
  provedAt?: Date;
  /** The address that mail goes to. */
  email: string;
  /** Every verified address. */
  emails: string[];
};

/** Who is asking. "system" is the command line or a job, which have the operator's trust. */
export type Actor = UserActor | { kind: "anonymous" } | { kind: "system" };

export const ANONYMOUS: Actor = { kind: "anonymous" };
export const SYSTEM: Actor = { kind: "system" };

export function requireUser(actor: Actor): UserActor {
  if (actor.kind !== "user") throw new Refusal("unauthenticated", { key: "errors.signIn" });
  return actor;
}

/** Who the actor is in this conference. */
export function actorIn(actor: Actor, conferenceId: string): Actor {
  return actor.kind === "user" && actor.confinedTo && actor.confinedTo !== conferenceId ? ANONYMOUS : actor;
}

export function isOperator(actor: Actor): boolean {
  return actor.kind === "system" || (actor.kind === "user" && actor.isAdmin);
}

export function actsAs(actor: Actor, { email, conferenceId }: { email: string | null; conferenceId: string }): boolean {
  const here = actorIn(actor, conferenceId);
  return here.kind === "user" && here.emails.includes(email ?? "");
}
