import { randomUUID } from "node:crypto";
import type { Actor } from "@/lib/access/actor";
import { demand } from "@/lib/access/verdict";
import { record } from "@/lib/audit/record";
import { isSlugFree } from "@/lib/conferences/commands";
import { mayCreateConference } from "@/lib/conferences/policy";
import { type Conference, type Tx, transact } from "@/lib/db/client";
import { invalidField } from "@/lib/errors/refusal";
import { queueEdition } from "@/lib/proceedings/editions";
import { snapshotDraft } from "@/lib/programme/releases";
import { kindsOf } from "./bundle-read";
import type { Bundle } from "./bundle-schema";

export type ImportOptions = { publish?: boolean; dryRun?: boolean };
export type ImportSummary = {
  slug: string;
  name: string;
  people: number;
  committees: number;
  places: number;
  submissions: number;
  items: number;
};

/** Row ids are made up front, so that each table is filled by one statement. */
function idMaker(): (table: string, ref: string | number) => string {
  const ids = new Map<string, string>();
  return (table, ref) => {
    const key = `${table} ${ref}`;
    const id = ids.get(key) ?? randomUUID();
    ids.set(key, id);
    return id;
  };
}

type Context = { tx: Tx; bundle: Bundle; conferenceId: string; idOf: ReturnType<typeof idMaker> };

async function writeSetting({ tx, bundle, conferenceId, idOf }: Context): Promise<void> {
  const { topics, pastEditions } = bundle.conference;
  await tx.topic.createMany({
    data: topics.map((name, position) => ({ id: idOf("topic", name), conferenceId, name, position })),
  });
  await tx.pastEdition.createMany({
    data: pastEditions.map((edition, position) => ({ ...edition, conferenceId, position })),
  });
  await tx.contributionKind.createMany({
    data: kindsOf(bundle).map((kind, position) => ({ ...kind, id: idOf("kind", kind.ref), conferenceId, position })),
  });
  await tx.place.createMany({
    data: bundle.places.map((place, position) => ({
      ...place,
      id: idOf("place", place.id),
      ref: place.id,
      conferenceId,
      position,
    })),
  });
}

async function writePeople({ tx, bundle, conferenceId, idOf }: Context): Promise<void> {
  const editors = new Map(bundle.conference.editors.map((ref, position) => [ref, position]));
  await tx.person.createMany({
    data: bundle.people.map((person) => ({
      ...person,
      id: idOf("person", person.id),
      ref: person.id,
      conferenceId,
      affiliation: person.affiliation ?? "",
      editorPosition: editors.get(person.id),
    })),
  });
  await tx.committee.createMany({
    data: bundle.committees.map(({ name, kind, unlisted }, position) => ({
      id: idOf("committee", position),
      conferenceId,
      name,
      kind,
      isPublic: !unlisted,
      position,
    })),
  });
  await tx.committeeMember.createMany({
    data: bundle.committees.flatMap(({ members }, index) =>
      members.map(({ person, affiliation, chair }, position) => ({
        committeeId: idOf("committee", index),
        personId: idOf("person", person),
        affiliation,
        isChair: chair,
        position,
      })),
    ),
  });
}

async function writeSubmissions({ tx, bundle, conferenceId, idOf }: Context): Promise<void> {
  const { submissions } = bundle;
  await tx.callSettings.create({ data: { conferenceId, lastNumber: submissions.length } });
  await tx.submission.createMany({
    data: submissions.map(({ id: ref, kind, title, body, acknowledgement, keywords, status }, index) => {
      const decision = status === "submitted" || status === "withdrawn" ? null : status;
      const standing = {
        state: status === "withdrawn" ? status : ("submitted" as const),
        decision,
        releasedDecision: decision,
      };
      return {
        id: idOf("submission", ref),
        conferenceId,
        ref,
        number: index + 1,
        kindId: idOf("kind", kind),
        title,
        body,
        acknowledgement,
        keywords,
        ...standing,
      };
    }),
  });
  await tx.authorship.createMany({
    data: submissions.flatMap(({ id, authors }) =>
      authors.map(({ person, printedName, affiliations, presenter }, position) => ({
        submissionId: idOf("submission", id),
        personId: idOf("person", person),
        position,
        printedName,
        affiliations,
        isPresenter: presenter,
      })),
    ),
  });
  await tx.submissionTopic.createMany({
    data: submissions.flatMap(({ id, topics }) =>
      topics.map((name) => ({ submissionId: idOf("submission", id), topicId: idOf("topic", name) })),
    ),
  });
}

async function writeProgramme({ tx, bundle, conferenceId, idOf }: Context): Promise<void> {
  await tx.programmeItem.createMany({
    data: bundle.programme.map(({ place, chair, talks: _, ...item }, index) => ({
      ...item,
      id: idOf("item", index),
      conferenceId,
      placeId: place && idOf("place", place),
      chairId: chair && idOf("person", chair),
    })),
  });
  await tx.talkSlot.createMany({
    data: bundle.programme.flatMap(({ talks }, index) =>
      talks.map((ref, position) => ({ submissionId: idOf("submission", ref), itemId: idOf("item", index), position })),
    ),
  });
}

async function writeBundle(tx: Tx, bundle: Bundle, publish: boolean): Promise<Conference> {
  const { topics: _topics, editors: _editors, pastEditions: _past, ...details } = bundle.conference;
  const conference = await tx.conference.create({ data: { ...details, status: publish ? "public" : "draft" } });
  const context = { tx, bundle, conferenceId: conference.id, idOf: idMaker() };
  for (const write of [writeSetting, writePeople, writeSubmissions, writeProgramme]) await write(context);
  if (publish) {
    await snapshotDraft(tx, conference);
    await queueEdition(tx, conference.id, { publish });
  }
  return conference;
}

/** Makes a new conference in one transaction. It sends no mail and grants no role. */
export async function importBundle(
  actor: Actor,
  bundle: Bundle,
  { publish = false, dryRun = false }: ImportOptions = {},
): Promise<ImportSummary> {
  demand(await mayCreateConference(actor));
  const { slug, name } = bundle.conference;
  await transact(async (tx) => {
    if (!(await isSlugFree(tx, slug))) throw invalidField("conference.slug", "conferences.slugTaken", { slug });
    if (dryRun) return;
    const conference = await writeBundle(tx, bundle, publish);
    await record(tx, { actor, conference }, "exchange.audit.imported", { subject: name });
  }, 600_000);
  const { people, committees, places, submissions, programme } = bundle;
  return {
    slug,
    name,
    people: people.length,
    committees: committees.length,
    places: places.length,
    submissions: submissions.length,
    items: programme.length,
  };
}
