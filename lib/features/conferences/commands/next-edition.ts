import { parseInput } from "@/lib/core/errors/parse";
import { addDays, daysBetween, toInstant } from "@/lib/core/time/wall-clock";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { type Conference, type Tx, transact } from "@/lib/platform/db/client";
import { announce } from "@/lib/platform/events/events";
import { fileContent, loadFile, storeFile } from "@/lib/platform/files/store";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { mayCreateConference } from "../policy";
import { nextEditionInput, timelineOf } from "../schema";
import { insertConference } from "./conference";

async function copyLists(tx: Tx, from: Conference, to: Conference): Promise<void> {
  const own = { where: { conferenceId: from.id }, omit: { id: true } } as const;
  const moved = <Row>(rows: Row[]): { data: (Row & { conferenceId: string })[] } => ({
    data: rows.map((row) => ({ ...row, conferenceId: to.id })),
  });
  await tx.topic.createMany(moved(await tx.topic.findMany(own)));
  await tx.track.createMany(moved(await tx.track.findMany(own)));
  await tx.contributionKind.createMany(moved(await tx.contributionKind.findMany(own)));

  // Places and directions are of use only in the same town.
  const stays = from.city === to.city;
  if (stays) await tx.place.createMany(moved(await tx.place.findMany(own)));
  const pages = await tx.sitePage.findMany(own);
  await tx.sitePage.createMany(
    moved(pages.map((page) => ({ ...page, isPublic: page.isPublic && (stays || page.ref === "call") }))),
  );

  const { startDate, endDate } = from;
  const latest = { city: from.city || from.name, startDate, endDate, url: absoluteUrl(`/c/${from.slug}`) };
  const editions = [latest, ...(await tx.pastEdition.findMany(own))].sort((a, b) =>
    b.startDate.localeCompare(a.startDate),
  );
  await tx.pastEdition.createMany(moved(editions.map((edition, position) => ({ ...edition, position }))));

  const logo = from.logoId && (await tx.storedFile.findUnique({ where: { id: from.logoId }, select: fileContent }));
  if (logo)
    await tx.conference.update({
      where: { id: to.id },
      data: { logoId: await storeFile(tx, to.id, await loadFile(logo)) },
    });
}

/** Makes a draft from this conference. Deadlines keep their clock time and their distance from the first day. */
export async function startNextEdition(scope: Scope, input: unknown): Promise<string> {
  assertAllowed(mayOrganize(scope));
  assertAllowed(await mayCreateConference(scope.actor));
  const { keepRoles, ...details } = parseInput(nextEditionInput, input);
  const from = scope.conference;
  const days = daysBetween(from.startDate, details.startDate);
  const deadlines = Object.fromEntries(
    Object.entries(timelineOf(from)).map(([name, at]) => [
      name,
      at ? toInstant(addDays(at.slice(0, 10), days) + at.slice(10), details.timeZone) : null,
    ]),
  );
  const { locale, accent, contactEmail, description, reviewMode, reminderDays, secondFactorRoles } = from;
  const kept = { locale, accent, contactEmail, description, reviewMode, reminderDays, secondFactorRoles };
  return transact(async (tx) => {
    const to = await insertConference(tx, scope.actor, { ...kept, ...deadlines, ...details });
    await copyLists(tx, from, to);
    await announce(tx, "editionStarted", { fromId: from.id, toId: to.id, days, keepRoles });
    await logChange(tx, scope, "conferences.audit.nextEdition", { subject: to.name });
    return to.slug;
  }, 120_000);
}
