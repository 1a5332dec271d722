import { parseInput } from "@/lib/core/errors/parse";
import { invalidField } from "@/lib/core/errors/refusal";
import type { Locale } from "@/lib/core/i18n/locales";
import { translator } from "@/lib/core/i18n/translate";
import { slugify } from "@/lib/core/text/clean";
import { type Actor, requireUser } from "@/lib/platform/access/actor";
import { assertAllowed } from "@/lib/platform/access/permission";
import { logChange } from "@/lib/platform/audit/log";
import {
  acquireLock,
  type Conference,
  type ContributionFormat,
  type Prisma,
  type Tx,
  transact,
} from "@/lib/platform/db/client";
import { announce } from "@/lib/platform/events/events";
import { mayCreateConference } from "../policy";
import { newConferenceInput } from "../schema";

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
  await acquireLock(tx, `slug ${slug}`);
  return (await tx.conference.count({ where: { slug } })) === 0;
}

/** A draft unless the details say otherwise. */
export async function insertConference(
  tx: Tx,
  actor: Actor,
  {
    kinds = [],
    ...details
  }: Omit<Prisma.ConferenceCreateInput, "slug" | "kinds"> & { slug: string | null; kinds?: KindDetails[] },
): Promise<Conference> {
  const slug = details.slug ?? (slugify(details.name) || `conference-${details.startDate}`);
  if (!(await isSlugFree(tx, slug))) throw invalidField("slug", "conferences.slugTaken", { slug });
  const create = kinds.map((kind, position) => ({ ...kind, position }));
  const conference = await tx.conference.create({ data: { ...details, slug, kinds: { create } } });
  if (actor.kind === "user") await announce(tx, "conferenceCreated", { conference, creator: actor });
  await logChange(tx, { actor, conference }, "conferences.audit.created", { subject: conference.name });
  return conference;
}

/** Returns the new conference's slug. */
export async function createConference(actor: Actor, input: unknown): Promise<string> {
  assertAllowed(await mayCreateConference(actor));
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
    insertConference(tx, actor, {
      ...details,
      contactEmail: requireUser(actor).email,
      kinds: defaultKinds(details.locale),
      committees: { create: committees },
      pages: { create: pages },
    }),
  );
  return slug;
}

/** For starting the demo afresh. */
export async function deleteAllConferences(tx: Tx): Promise<void> {
  await tx.conference.deleteMany();
}
