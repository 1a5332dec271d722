import { isDeepStrictEqual } from "node:util";
import { notPossible } from "@/lib/core/errors/refusal";
import { pickLocale } from "@/lib/core/i18n/locales";
import { defaultKinds } from "@/lib/features/conferences/commands/conference";
import { DEFAULT_ACCENT } from "@/lib/features/conferences/schema";
import { getOutdatedBook, readSourceHashes } from "@/lib/features/proceedings/queries/outdated";
import { draftTimetable } from "@/lib/features/programme/queries/draft";
import { taggable } from "@/lib/features/submissions/policy/submissions";
import { contentSchema } from "@/lib/features/submissions/schema/content";
import { statusOf } from "@/lib/features/submissions/schema/status";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import { publishedEditions } from "@/lib/platform/access/publication";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type Prisma, type Tx } from "@/lib/platform/db/client";
import { carriedFiles } from "../records/conference";
import { type Names, namer, peopleNamedIn, readRecords } from "../records/read";
import { type ExportScope, type Relink, relinkKeys, sparse } from "../records/section";
import { conferenceDetails, itemDetails, personDetails, submissionDetails } from "./details";
import { exportScopeOf } from "./export-scope";
import { MAX_BUNDLED_FILES_MEGABYTES } from "./limits";
import { type BundleFile, itemName } from "./schema";

const byPosition = { orderBy: { position: "asc" } } as const;
const refOnly = { select: { ref: true } } as const;

const everything = {
  topics: byPosition,
  kinds: byPosition,
  places: byPosition,
  pastEditions: byPosition,
  people: { orderBy: { serial: "asc" } },
  committees: { ...byPosition, include: { members: { ...byPosition, include: { person: refOnly } } } },
  callSettings: { select: { lastNumber: true } },
  programmeReleases: { take: 2 },
  programmeItems: {
    orderBy: { serial: "asc" },
    include: { place: refOnly, chair: refOnly, slots: { ...byPosition, include: { submission: refOnly } } },
  },
} satisfies Prisma.ConferenceInclude;

const parts = {
  authors: byPosition,
  topics: { orderBy: { topic: { position: "asc" } } },
} satisfies Prisma.SubmissionInclude;

type Whole = Prisma.ConferenceGetPayload<{ include: typeof everything }>;
type Submission = Prisma.SubmissionGetPayload<{ include: typeof parts }>;
type SubmissionEntry = NonNullable<BundleFile["submissions"]>[number];

/** Optional fields are written only when they say something. */
function given<Value>(value: Value | null, usual?: Value): Value | undefined {
  const saysNothing = value === null || value === "" || value === false || isDeepStrictEqual(value, usual ?? []);
  return saysNothing ? undefined : value;
}

function namesOf(all: Whole, submissions: Submission[]): Names {
  return new Map([
    ...all.people.flatMap(({ formerIds, ref }) => formerIds.map((id) => [id, ref] as const)),
    ...[...all.people, ...all.kinds, ...all.places, ...submissions].map(({ id, ref }) => [id, ref] as const),
    ...all.topics.map(({ id, name }) => [id, name] as const),
    ...all.programmeItems.map(({ id }, index) => [id, itemName(index)] as const),
  ]);
}

/** Takes out the chairs' working decisions and the team's tags where the viewer may not read them. */
async function visibleSubmissions(tx: Tx, scope: Scope, exportScope: ExportScope): Promise<Submission[]> {
  const idsOf = async (where: Prisma.SubmissionWhereInput): Promise<Set<string>> => {
    const rows = await tx.submission.findMany({
      where: { AND: [exportScope.submissions, where] },
      select: { id: true },
    });
    return new Set(rows.map(({ id }) => id));
  };
  const [reviewed, tagged] = [await idsOf(exportScope.reviewed), await idsOf(taggable(scope))];
  const rows = await tx.submission.findMany({
    where: exportScope.submissions,
    include: parts,
    orderBy: { number: "asc" },
  });
  return rows.map((row) => ({
    ...row,
    ...(!reviewed.has(row.id) && { decision: row.releasedDecision, decidedKindId: null }),
    ...(!tagged.has(row.id) && { tags: [] }),
  }));
}

function submissionEntry(submission: Submission, index: number, nameOf: Relink, isPrinted: boolean): SubmissionEntry {
  const { ref, title, body, acknowledgement, authors, keywords, topics, decision, releasedDecision } = submission;
  const named = (id: string | null): string | undefined => (id ? nameOf(id) : undefined);
  const answers = relinkKeys(contentSchema.shape.answers.parse(submission.answers), nameOf, "questions");
  // One that was imported and never saved has only the dates of its import, which matter only to tell if the book is outdated.
  const hasHistory =
    isPrinted || submission.submittedAt !== null || submission.version !== 1 || submission.state === "draft";
  return {
    ...{ id: ref, kind: nameOf(submission.kindId), title, body, acknowledgement },
    authors: authors.map(({ personId, printedName, affiliations, isPresenter, isContact }) => ({
      person: nameOf(personId),
      printedName,
      affiliations,
      presenter: given(isPresenter),
      contact: given(isContact),
    })),
    status: given(statusOf(submission), "accepted"),
    keywords: given(keywords),
    topics: given(topics.map(({ topicId }) => nameOf(topicId))),
    number: given(submission.number, index + 1),
    track: named(submission.trackId),
    submitter: named(submission.submitterId),
    answers: given(answers, {}),
    withdrawnAfter: submission.state === "withdrawn" ? given(releasedDecision) : undefined,
    workingDecision: decision === releasedDecision ? undefined : decision,
    decidedKind: named(submission.decidedKindId),
    ...(hasHistory && { createdAt: submission.createdAt.toISOString(), updatedAt: submission.updatedAt.toISOString() }),
    ...sparse(submissionDetails, submission),
  };
}

/** Whether the one release is just what importing with `publish` makes of the draft. */
async function isReleaseImplied(tx: Tx, all: Whole): Promise<boolean> {
  const [first, second] = all.programmeReleases;
  return !!first && !second && !first.name && isDeepStrictEqual(first.timetable, await draftTimetable(tx, all));
}

export async function exportBundle(scope: Scope): Promise<BundleFile> {
  assertAllowed(mayOrganize(scope));
  const editions = await db().bookEdition.count({
    where: { ...publishedEditions(scope.conference.id), fileId: { not: null } },
  });
  const isCarried = editions > 0 && !(await isBookOfImport(scope));
  const wanted = { ...exportScopeOf(scope), bookHashes: isCarried ? await readSourceHashes(scope) : undefined };
  return db().$transaction((tx) => readBundle(tx, scope, wanted), {
    isolationLevel: "RepeatableRead",
    timeout: 600_000,
  });
}

async function filesFit(tx: Tx, exportScope: ExportScope): Promise<boolean> {
  const { _sum: files } = await tx.storedFile.aggregate({ where: carriedFiles(exportScope), _sum: { size: true } });
  return (files.size ?? 0) <= MAX_BUNDLED_FILES_MEGABYTES * 2 ** 20;
}

async function readBundle(tx: Tx, scope: Scope, wanted: ExportScope): Promise<BundleFile> {
  // A book that binds the papers is as large as they are, and must not keep the conference from moving.
  const isWhole = await filesFit(tx, wanted);
  const exportScope = isWhole ? wanted : { ...wanted, bookHashes: undefined };
  if (!isWhole && !(await filesFit(tx, exportScope)))
    throw notPossible("bundle.filesTooBig", { max: MAX_BUNDLED_FILES_MEGABYTES });
  const all = await tx.conference.findUniqueOrThrow({ where: { id: exportScope.conferenceId }, include: everything });
  const submissions = await visibleSubmissions(tx, scope, exportScope);
  const names = namesOf(all, submissions);
  const nameOf = namer(names);
  const records = await readRecords(tx, exportScope, names);
  const mentioned = peopleNamedIn(records);
  if (await isReleaseImplied(tx, all)) delete records.releases;

  const { slug, name, city, country, timeZone, startDate, endDate, preface } = all;
  const locale = pickLocale(all.locale);
  const kinds = all.kinds.map(({ ref, name, format, minutes }) => ({ ref, name, format, minutes }));
  const editors = all.people
    .filter((person) => person.editorPosition !== null)
    .sort((a, b) => Number(a.editorPosition) - Number(b.editorPosition));
  return {
    format: "conference-bundle",
    version: 1,
    conference: {
      ...{ slug, name, city, country, timeZone, startDate, endDate, preface },
      topics: all.topics.map((topic) => topic.name),
      editors: editors.map(({ ref }) => ref),
      pastEditions: all.pastEditions.map(({ city, startDate, endDate, url }) => ({
        city,
        startDate,
        endDate,
        url: given(url),
      })),
      description: given(all.description),
      locale: given(locale, "en"),
      accent: given(all.accent, DEFAULT_ACCENT),
      contactEmail: given(all.contactEmail),
      logo: all.logoId ? nameOf(all.logoId) : undefined,
      lastNumber: given(all.callSettings?.lastNumber ?? 0, submissions.at(-1)?.number ?? 0) || undefined,
      ...sparse(conferenceDetails, all),
    },
    kinds: given(kinds, defaultKinds(locale))?.map(({ ref, ...kind }) => ({ id: ref, ...kind })),
    people: all.people
      .filter(({ ref, isUnlisted }) => !isUnlisted || exportScope.isComplete || mentioned.has(ref))
      .map(({ ref, givenName, familyName, email, affiliation, country, filingName, ...person }) => ({
        id: ref,
        givenName,
        familyName,
        email,
        affiliation: affiliation || null,
        country,
        filingName: given(filingName),
        distinctFrom: given(person.distinctFrom.map((id) => nameOf(id))),
        formerIds: given(person.formerRefs),
        ...sparse(personDetails, person),
      })),
    committees: all.committees.map(({ name, kind, members, isPublic }) => ({
      name,
      kind,
      members: members.map(({ person, affiliation, isChair }) => ({
        person: person.ref,
        affiliation,
        chair: given(isChair),
      })),
      unlisted: given(!isPublic),
    })),
    places: all.places.map(({ ref, name, purpose, address, latitude, longitude }) => ({
      id: ref,
      name,
      purpose,
      address: given(address),
      latitude: given(latitude),
      longitude: given(longitude),
    })),
    submissions: submissions.map((submission, index) => submissionEntry(submission, index, nameOf, !!records.editions)),
    programme: all.programmeItems.map(
      ({ kind, title, number, date, start, end, place, slots, room, chair, ...item }) => ({
        ...{ kind, title, number, date, start, end, place: place?.ref ?? null },
        talks: slots.map(({ submission }) => submission.ref),
        room: given(room),
        chair: chair?.ref,
        talkMinutes: slots.some(({ minutes }) => minutes !== null) ? slots.map(({ minutes }) => minutes) : undefined,
        ...sparse(itemDetails, item),
      }),
    ),
    records: given(records, {}),
    leftOut: isWhole ? undefined : ["editions"],
  };
}

/** The book that `--publish` made, if it is the only one and still true. Importing makes it again, so a bundle comes back as it was. */
async function isBookOfImport(scope: Scope): Promise<boolean> {
  const { id: conferenceId, createdAt } = scope.conference;
  const imported = await db().auditEntry.findFirst({
    where: { conferenceId, action: "exchange.audit.imported" },
    orderBy: { id: "asc" },
  });
  if (!imported) return false;
  const others = await db().bookEdition.count({
    where: { conferenceId, OR: [{ createdAt: { lt: createdAt } }, { createdAt: { gt: imported.at } }] },
  });
  return others === 0 && (await getOutdatedBook(scope)) === null;
}
