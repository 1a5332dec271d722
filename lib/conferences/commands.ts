import { type Actor, signedIn } from "@/lib/access/actor";
import type { Scope } from "@/lib/access/scope";
import { demand, mayOrganize } from "@/lib/access/verdict";
import { record } from "@/lib/audit/record";
import { type ContributionFormat, type Tx, takeTurn, transact } from "@/lib/db/client";
import { parseInput } from "@/lib/errors/parse";
import { invalidField, refuseIfStale } from "@/lib/errors/refusal";
import type { Locale } from "@/lib/i18n/locales";
import { translator } from "@/lib/i18n/translate";
import { ownPerson } from "@/lib/people/records";
import { slugify } from "@/lib/text/clean";
import { toInstant } from "@/lib/time/wall-clock";
import { mayCreateConference } from "./policy";
import { newConferenceInput, settingsInput } from "./schema";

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

/** Makes a draft, with its creator as organizer and programme chair. Returns its slug. */
export async function createConference(actor: Actor, input: unknown): Promise<string> {
  demand(mayCreateConference(actor));
  const details = parseInput(newConferenceInput, input);
  const slug = details.slug ?? (slugify(details.name) || `conference-${details.startDate}`);
  const t = translator(details.locale);
  return transact(async (tx) => {
    if (!(await isSlugFree(tx, slug))) throw invalidField("slug", "conferences.slugTaken", { slug });
    const committees = (["scientific", "organizing"] as const).map((kind, position) => ({
      kind,
      position,
      name: t(`people.committees.${kind}`),
    }));
    const conference = await tx.conference.create({
      data: {
        ...details,
        slug,
        contactEmail: signedIn(actor).email,
        kinds: { create: defaultKinds(details.locale).map((kind, position) => ({ ...kind, position })) },
        committees: { create: committees },
      },
    });
    const { id: personId } = await ownPerson(tx, { actor, conference, personIds: [] });
    await tx.roleGrant.createMany({
      data: [
        { personId, role: "organizer" },
        { personId, role: "chair" },
      ],
    });
    await record(tx, { actor, conference }, "conferences.audit.created", { subject: conference.name });
    return slug;
  });
}

async function replaceTopics(tx: Tx, conferenceId: string, names: string[]): Promise<void> {
  await tx.topic.deleteMany({ where: { conferenceId, name: { notIn: names } } });
  for (const [position, name] of names.entries()) {
    await tx.topic.upsert({
      where: { conferenceId_name: { conferenceId, name } },
      create: { conferenceId, name, position },
      update: { position },
    });
  }
}

export async function updateSettings(scope: Scope, input: unknown): Promise<void> {
  demand(mayOrganize(scope));
  const { version, topics, submissionDeadline, reviewDeadline, finalDeadline, ...details } = parseInput(
    settingsInput,
    input,
  );
  const instant = (wallClock: string | null): Date | null =>
    wallClock ? toInstant(wallClock, details.timeZone) : null;
  const deadlines = {
    submissionDeadline: instant(submissionDeadline),
    reviewDeadline: instant(reviewDeadline),
    finalDeadline: instant(finalDeadline),
  };
  const { id } = scope.conference;
  await transact(async (tx) => {
    refuseIfStale(
      await tx.conference.updateMany({
        where: { id, version },
        data: { ...details, ...deadlines, version: { increment: 1 } },
      }),
    );
    await replaceTopics(tx, id, topics);
    await record(tx, scope, "conferences.audit.settingsChanged");
  });
}

/** Opening something to the public also takes the conference out of draft. */
export async function leaveDraft(tx: Tx, scope: Scope): Promise<void> {
  const { count } = await tx.conference.updateMany({
    where: { id: scope.conference.id, status: "draft" },
    data: { status: "public", version: { increment: 1 } },
  });
  if (count > 0) await record(tx, scope, "conferences.audit.madePublic");
}
