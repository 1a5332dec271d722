// A conference's own columns. Those that take a transaction are edited on other features' pages, which check the actor.

import { z } from "zod";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, refuseIfStale } from "@/lib/core/errors/refusal";
import { pickLocale } from "@/lib/core/i18n/locales";
import { translator } from "@/lib/core/i18n/translate";
import { toInstant } from "@/lib/core/time/wall-clock";
import { isOperator } from "@/lib/platform/access/actor";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { hasRole } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import type { Conference } from "@/lib/platform/db/client";
import { type Place, Role, type Tx, transact } from "@/lib/platform/db/client";
import { announce } from "@/lib/platform/events/events";
import { mayEditConference } from "../policy";
import { DEADLINES, settingsInput, timelineInput } from "../schema";

/** Opening either also takes the conference out of draft. */
export async function storeOpen(
  tx: Tx,
  scope: Scope,
  what: "callOpen" | "registrationOpen",
  isOpen: boolean,
): Promise<void> {
  await tx.conference.update({ where: { id: scope.conference.id }, data: { [what]: isOpen } });
  if (isOpen) await leaveDraft(tx, scope);
}

export async function storeReminderDays(tx: Tx, id: string, days: number[]): Promise<void> {
  await tx.conference.update({ where: { id }, data: { reminderDays: [...new Set(days)] } });
}

export async function storePreface(tx: Tx, id: string, version: number, preface: string): Promise<void> {
  refuseIfStale(
    await tx.conference.updateMany({ where: { id, version }, data: { preface, version: { increment: 1 } } }),
  );
}

export async function removeContactAddresses(tx: Tx, addresses: string[]): Promise<void> {
  await tx.conference.updateMany({ where: { contactEmail: { in: addresses } }, data: { contactEmail: null } });
}

export async function storePlaceCoordinates(
  tx: Tx,
  id: string,
  data: Pick<Place, "latitude" | "longitude">,
): Promise<void> {
  await tx.place.update({ where: { id }, data });
}

type Changes = z.output<typeof timelineInput> & Partial<z.output<typeof settingsInput>>;

async function writeSettings(tx: Tx, scope: Scope, { version, ...changes }: Changes): Promise<void> {
  const opensReviews =
    changes.reviewMode === "open" && scope.conference.reviewMode !== "open" && !isOperator(scope.actor);
  // Reviewers wrote on the promise that their names stay hidden, and an organizer may be one of their authors.
  if (opensReviews && (await tx.review.count({ where: { submission: { conferenceId: scope.conference.id } } })))
    throw invalidField("reviewMode", "conferences.reviewsStayBlind");
  const zone = changes.timeZone ?? scope.conference.timeZone;
  const { submissionDeadline: closes } = changes;
  const early = DEADLINES.find((name) => closes && (changes[name] ?? closes) < closes);
  if (early) throw invalidField(early, "conferences.beforeSubmissions");
  const instants = Object.fromEntries(DEADLINES.map((name) => [name, changes[name] && toInstant(changes[name], zone)]));
  refuseIfStale(
    await tx.conference.updateMany({
      where: { id: scope.conference.id, version },
      data: { ...changes, ...instants, version: { increment: 1 } },
    }),
  );
  const after = await tx.conference.findUniqueOrThrow({ where: { id: scope.conference.id } });
  await announce(tx, "datesChanged", { before: scope.conference, after });
}

function storeSettings(scope: Scope, changes: Changes): Promise<void> {
  return transact(async (tx) => {
    await writeSettings(tx, scope, changes);
    await logChange(tx, scope, "conferences.audit.settingsChanged");
  });
}

export async function updateSettings(scope: Scope, input: unknown): Promise<void> {
  assertAllowed(mayOrganize(scope));
  await storeSettings(scope, parseInput(settingsInput, input));
}

/** The deadlines and the review mode alone. */
export async function updateTimeline(scope: Scope, input: unknown): Promise<void> {
  assertAllowed(mayEditConference(scope));
  await storeSettings(scope, parseInput(timelineInput, input));
}

/** Opening something to the public also takes the conference out of draft. */
export async function leaveDraft(tx: Tx, scope: Scope): Promise<void> {
  const { count } = await tx.conference.updateMany({
    where: { id: scope.conference.id, status: "draft" },
    data: { status: "public", version: { increment: 1 } },
  });
  if (count > 0) await logChange(tx, scope, "conferences.audit.madePublic");
}

/** For a conference that moves. Deadlines are wall-clock times, and null where there is none. */
export async function storeDates(
  tx: Tx,
  scope: Scope,
  dates: Pick<Conference, "version" | "startDate" | "endDate"> & Record<(typeof DEADLINES)[number], string | null>,
): Promise<void> {
  await writeSettings(tx, scope, { ...dates, reviewMode: scope.conference.reviewMode });
}

export async function requireSecondFactorOf(scope: Scope, input: unknown): Promise<void> {
  assertAllowed(mayOrganize(scope));
  const { roles } = parseInput(z.object({ roles: z.array(z.enum(Role)).max(10).default([]) }), input);
  const { actor, conference } = scope;
  if (actor.kind === "user" && !actor.hasSecondFactor && roles.some((role) => hasRole(scope, role)))
    throw invalidField("roles", "conferences.security.ownFirst");
  const t = translator(pickLocale(conference.locale));
  await transact(async (tx) => {
    await tx.conference.update({ where: { id: conference.id }, data: { secondFactorRoles: [...new Set(roles)] } });
    await logChange(tx, scope, "conferences.audit.secondFactor", {
      subject: roles.map((role) => t(`people.roles.${role}`)).join(", ") || "—",
    });
  });
}
