import { v7 } from "uuid";
import { invalidField } from "@/lib/core/errors/refusal";
import { isSlugFree } from "@/lib/features/conferences/commands/conference";
import { mayCreateConference } from "@/lib/features/conferences/policy";
import { adoptEditions, bookTask, queueEdition } from "@/lib/features/proceedings/commands/editions";
import { snapshotDraft } from "@/lib/features/programme/commands/releases";
import { type Actor, SYSTEM } from "@/lib/platform/access/actor";
import { assertAllowed } from "@/lib/platform/access/permission";
import { enterConference } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { type Conference, type Prisma, type Tx, transact } from "@/lib/platform/db/client";
import { announce } from "@/lib/platform/events/events";
import { GROUND_SECTIONS } from "../records/conference";
import { loadRows } from "../records/load";
import { type Relink, relinkKeys } from "../records/section";
import { LATER_SECTIONS, rowsOf, SECTIONS, unlinked } from "../records/sections";
import { type Writing, writeRecords } from "../records/write";
import { kindsOf } from "./read";
import { type Bundle, itemName } from "./schema";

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

type IdOf = (list: string, name: string | number) => string;
type Context = Writing & { bundle: Bundle; idOf: IdOf };

/** Row ids are made up front, so that each table is filled by few statements. They rise in the order of the file. */
function makeIds(bundle: Bundle): { idOf: IdOf; relink: Relink } {
  const lists: Record<string, unknown[]> = {
    ...Object.fromEntries(
      Object.keys(SECTIONS).map((name) => [name, rowsOf(bundle.records, name).flatMap(({ id }) => id ?? [])]),
    ),
    topics: bundle.conference.topics,
    kinds: kindsOf(bundle).map(({ ref }) => ref),
    places: bundle.places.map(({ id }) => id),
    people: bundle.people.map(({ id }) => id),
    committees: bundle.committees.map((_, index) => index),
    submissions: bundle.submissions.map(({ id }) => id),
    programme: bundle.programme.map((_, index) => itemName(index)),
  };
  const ids = new Map(Object.entries(lists).flatMap(([list, names]) => names.map((name) => [`${list} ${name}`, v7()])));
  const relink: Relink = (name, ...within) =>
    within.map((list) => ids.get(`${list} ${name}`)).find(Boolean) ?? unlinked(name);
  return { relink, idOf: (list, name) => relink(String(name), list) };
}

async function writeSetting({ tx, bundle, conferenceId, idOf }: Context): Promise<void> {
  const { topics, pastEditions } = bundle.conference;
  await tx.topic.createMany({
    data: topics.map((name, position) => ({ id: idOf("topics", name), conferenceId, name, position })),
  });
  await tx.pastEdition.createMany({
    data: pastEditions.map((edition, position) => ({ ...edition, conferenceId, position })),
  });
  await tx.contributionKind.createMany({
    data: kindsOf(bundle).map((kind, position) => ({ ...kind, id: idOf("kinds", kind.ref), conferenceId, position })),
  });
  await tx.place.createMany({
    data: bundle.places.map((place, position) => ({
      ...place,
      id: idOf("places", place.id),
      ref: place.id,
      conferenceId,
      position,
    })),
  });
}

async function writePeople({ tx, bundle, conferenceId, idOf }: Context): Promise<void> {
  const editors = new Map(bundle.conference.editors.map((ref, position) => [ref, position]));
  await loadRows(
    tx,
    "Person",
    bundle.people.map(({ formerIds, ...person }) => ({
      ...person,
      formerRefs: formerIds,
      id: idOf("people", person.id),
      ref: person.id,
      conferenceId,
      affiliation: person.affiliation ?? "",
      editorPosition: editors.get(person.id),
      distinctFrom: person.distinctFrom.map((other) => idOf("people", other)),
    })) satisfies Prisma.PersonCreateManyInput[],
  );
  await tx.committee.createMany({
    data: bundle.committees.map(({ name, kind, unlisted }, position) => ({
      id: idOf("committees", position),
      conferenceId,
      name,
      kind,
      isPublic: !unlisted,
      position,
    })),
  });
  await loadRows(
    tx,
    "CommitteeMember",
    bundle.committees.flatMap(({ members }, index) =>
      members.map(({ person, affiliation, chair }, position) => ({
        committeeId: idOf("committees", index),
        personId: idOf("people", person),
        affiliation,
        isChair: chair,
        position,
      })),
    ) satisfies Prisma.CommitteeMemberCreateManyInput[],
  );
}

async function writeSubmissions({ tx, bundle, conferenceId, idOf, relink }: Context): Promise<void> {
  const { submissions } = bundle;
  await loadRows(
    tx,
    "Submission",
    submissions.map((submission, index) => {
      const {
        id: ref,
        kind,
        status,
        track,
        submitter,
        withdrawnAfter,
        workingDecision,
        decidedKind,
        ...rest
      } = submission;
      const { authors: _authors, topics: _topics, ...columns } = rest;
      const isUndecided = status === "draft" || status === "submitted" || status === "withdrawn";
      const releasedDecision = status === "withdrawn" ? (withdrawnAfter ?? null) : isUndecided ? null : status;
      return {
        ...columns,
        id: idOf("submissions", ref),
        conferenceId,
        ref,
        number: submission.number ?? index + 1,
        kindId: idOf("kinds", kind),
        trackId: track && idOf("tracks", track),
        submitterId: submitter && idOf("people", submitter),
        answers: relinkKeys(submission.answers, relink, "questions"),
        state: isUndecided ? status : "submitted",
        releasedDecision,
        decision: workingDecision === undefined ? releasedDecision : workingDecision,
        decidedKindId: decidedKind && idOf("kinds", decidedKind),
      };
    }) satisfies Prisma.SubmissionCreateManyInput[],
  );
  await loadRows(
    tx,
    "Authorship",
    submissions.flatMap(({ id, authors }) =>
      authors.map(({ person, printedName, affiliations, presenter, contact }, position) => ({
        submissionId: idOf("submissions", id),
        personId: idOf("people", person),
        position,
        printedName,
        affiliations,
        isPresenter: presenter,
        isContact: contact,
      })),
    ) satisfies Prisma.AuthorshipCreateManyInput[],
  );
  await loadRows(
    tx,
    "SubmissionTopic",
    submissions.flatMap(({ id, topics }) =>
      topics.map((name) => ({ submissionId: idOf("submissions", id), topicId: idOf("topics", name) })),
    ) satisfies Prisma.SubmissionTopicCreateManyInput[],
  );
}

async function writeProgramme({ tx, bundle, conferenceId, idOf }: Context): Promise<void> {
  await loadRows(
    tx,
    "ProgrammeItem",
    bundle.programme.map(({ place, chair, talks: _talks, talkMinutes: _minutes, ...item }, index) => ({
      ...item,
      id: idOf("programme", itemName(index)),
      conferenceId,
      placeId: place && idOf("places", place),
      chairId: chair && idOf("people", chair),
    })) satisfies Prisma.ProgrammeItemCreateManyInput[],
  );
  await loadRows(
    tx,
    "TalkSlot",
    bundle.programme.flatMap(({ talks, talkMinutes }, index) =>
      talks.map((ref, position) => ({
        submissionId: idOf("submissions", ref),
        itemId: idOf("programme", itemName(index)),
        position,
        minutes: talkMinutes[position],
      })),
    ) satisfies Prisma.TalkSlotCreateManyInput[],
  );
}

/** Each edition is the result of a task, which here has its id. */
async function writeTasks({ tx, records, conferenceId, idOf }: Context): Promise<void> {
  await tx.task.createMany({
    data: rowsOf(records, "editions").map(({ id, createdAt }) => ({
      ...{ id: idOf("editions", String(id)), conferenceId, kind: bookTask.name, status: "done" as const, progress: 1 },
      ...{ createdAt: String(createdAt), finishedAt: String(createdAt) },
    })),
  });
}

async function writeBundle(tx: Tx, bundle: Bundle, publish: boolean): Promise<Conference> {
  const {
    topics: _topics,
    editors: _editors,
    pastEditions: _past,
    logo,
    lastNumber = 0,
    ...details
  } = bundle.conference;
  const conference = await tx.conference.create({ data: { ...details, status: publish ? "public" : "draft" } });
  const { records, submissions } = bundle;
  const conferenceId = conference.id;
  const context = { tx, bundle, records, conferenceId, ...makeIds(bundle) };
  await writeRecords(context, GROUND_SECTIONS);
  for (const write of [writeSetting, writePeople, writeSubmissions, writeProgramme, writeTasks]) await write(context);
  await writeRecords(context, LATER_SECTIONS);
  await tx.callSettings.update({
    where: { conferenceId },
    data: { lastNumber: submissions.reduce((last, { number }, at) => Math.max(last, number ?? at + 1), lastNumber) },
  });
  if (logo) await tx.conference.update({ where: { id: conferenceId }, data: { logoId: context.idOf("files", logo) } });
  if (publish) {
    // With releases of its own, the draft may hold changes that were never meant to be public.
    if (rowsOf(records, "releases").length === 0) await snapshotDraft(tx, conference);
    if (rowsOf(records, "editions").length === 0) await queueEdition(tx, conferenceId, { publish });
  }
  return conference;
}

class DryRunEnded extends Error {}

/** Makes a new conference in one transaction. It sends no mail, and its roles hold in that conference only. */
export async function importBundle(
  actor: Actor,
  bundle: Bundle,
  { publish = false, dryRun = false }: ImportOptions = {},
): Promise<ImportSummary> {
  assertAllowed(await mayCreateConference(actor));
  const { slug, name } = bundle.conference;
  await transact(async (tx) => {
    if (!(await isSlugFree(tx, slug))) throw invalidField("conference.slug", "conferences.slugTaken", { slug });
    if (dryRun && !bundle.records) return;
    const conference = await writeBundle(tx, bundle, publish);
    if (actor.kind === "user") await announce(tx, "conferenceCreated", { conference, creator: actor });
    await logChange(tx, { actor, conference }, "exchange.audit.imported", { subject: name });
    // Some rules between records are the database's, so a dry run writes them and takes them back.
    if (dryRun) throw new DryRunEnded();
  }, 600_000).catch((error: unknown) => {
    if (!(error instanceof DryRunEnded)) throw error;
  });
  if (!dryRun && rowsOf(bundle.records, "editions").length > 0)
    await adoptEditions(await enterConference(SYSTEM, slug));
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
