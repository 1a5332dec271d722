import type { z } from "zod";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, refuseIfStale } from "@/lib/core/errors/refusal";
import type { Locale } from "@/lib/core/i18n/locales";
import { translator } from "@/lib/core/i18n/translate";
import { slugify } from "@/lib/core/text/clean";
import { toInstant } from "@/lib/core/time/wall-clock";
import { ownPerson } from "@/lib/features/people/records";
import { type Actor, signedIn } from "@/lib/platform/access/actor";
import type { Scope } from "@/lib/platform/access/scope";
import { demand, mayOrganize } from "@/lib/platform/access/verdict";
import { record } from "@/lib/platform/audit/record";
import {
  type Conference,
  type ContributionFormat,
  type Prisma,
  type Tx,
  takeTurn,
  transact,
} from "@/lib/platform/db/client";
import { mayCreateConference, mayEditConference } from "./policy";
import { DEADLINES, newConferenceInput, settingsInput, timelineInput } from "./schema";

export type KindDetails = { ref: string; name: string; format: ContributionFormat; minutes: number };

export function defaultKinds(locale: Locale): KindDetails[] {
  const t = translator(locale);
  return [
    { ref: "contributed", name: t("conferences.kinds.talk"), format: "talk", minutes: 20 },
    { ref: "poster", name: t("conferences.kinds.poster"), format: "poster", minutes: 0 },
    { ref: "invited", name: t("conferences.kinds.invited"), format: "invited", minutes: 60 },
  ];
}

/** Holds the address until the transaction ends, so that no other conference takes it meanwhile. */
export async function isSlugFree(tx: Tx, slug: string): Promise<boolean> {
  await takeTurn(tx, `slug ${slug}`);
  return (await tx.conference.count({ where: { slug } })) === 0;
}

/** Makes a draft, with its creator as organizer and programme chair. */
export async function foundConference(
  tx: Tx,
  actor: Actor,
  details: Omit<Prisma.ConferenceCreateInput, "slug"> & { slug: string | null },
): Promise<Conference> {
  const slug = details.slug ?? (slugify(details.name) || `conference-${details.startDate}`);
  if (!(await isSlugFree(tx, slug))) throw invalidField("slug", "conferences.slugTaken", { slug });
  const conference = await tx.conference.create({ data: { ...details, slug } });
  const { id: personId } = await ownPerson(tx, { actor, conference, personIds: [] });
  await tx.roleGrant.createMany({ data: (["organizer", "chair"] as const).map((role) => ({ personId, role })) });
  await record(tx, { actor, conference }, "conferences.audit.created", { subject: conference.name });
  return conference;
}

/** Returns the new conference's slug. */
export async function createConference(actor: Actor, input: unknown): Promise<string> {
  demand(await mayCreateConference(actor));
  const details = parseInput(newConferenceInput, input);
  const t = translator(details.locale);
  const committees = (["scientific", "organizing"] as const).map((kind, position) => ({
    kind,
    position,
    name: t(`people.committees.${kind}`),
  }));
  const pages = (["call", "travel", "lodging"] as const).map((ref, position) => ({
    ref,
    position,
    title: t(`conferences.firstPages.${ref}.title`),
    body: t(`conferences.firstPages.${ref}.body`),
    isPublic: ref === "call",
  }));
  const { slug } = await transact((tx) =>
    foundConference(tx, actor, {
      ...details,
      contactEmail: signedIn(actor).email,
      kinds: { create: defaultKinds(details.locale).map((kind, position) => ({ ...kind, position })) },
      committees: { create: committees },
      pages: { create: pages },
    }),
  );
  return slug;
}

type Changes = z.output<typeof timelineInput> & Partial<z.output<typeof settingsInput>>;

async function storeSettings(scope: Scope, { version, ...changes }: Changes): Promise<void> {
  const zone = changes.timeZone ?? scope.conference.timeZone;
  const { submissionDeadline: closes } = changes;
  const early = DEADLINES.find((name) => closes && (changes[name] ?? closes) < closes);
  if (early) throw invalidField(early, "conferences.beforeSubmissions");
  const instants = Object.fromEntries(DEADLINES.map((name) => [name, changes[name] && toInstant(changes[name], zone)]));
  await transact(async (tx) => {
    refuseIfStale(
      await tx.conference.updateMany({
        where: { id: scope.conference.id, version },
        data: { ...changes, ...instants, version: { increment: 1 } },
      }),
    );
    await record(tx, scope, "conferences.audit.settingsChanged");
  });
}

export async function updateSettings(scope: Scope, input: unknown): Promise<void> {
  demand(mayOrganize(scope));
  await storeSettings(scope, parseInput(settingsInput, input));
}

/** The deadlines and the review mode alone. */
export async function updateTimeline(scope: Scope, input: unknown): Promise<void> {
  demand(mayEditConference(scope));
  await storeSettings(scope, parseInput(timelineInput, input));
}

/** Opening something to the public also takes the conference out of draft. */
export async function leaveDraft(tx: Tx, scope: Scope): Promise<void> {
  const { count } = await tx.conference.updateMany({
    where: { id: scope.conference.id, status: "draft" },
    data: { status: "public", version: { increment: 1 } },
  });
  if (count > 0) await record(tx, scope, "conferences.audit.madePublic");
}
