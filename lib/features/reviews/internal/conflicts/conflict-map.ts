// Every conflict between people and submissions, with its reason, worked out in memory for many pairs at once.
// `inConflictWith` says the same in SQL for one person, and a test holds the two together.

import type { Phrase } from "@/lib/core/i18n/translate";
import { groupBy } from "@/lib/core/text/group-by";
import { fullName } from "@/lib/core/text/names";
import { likelyDuplicates } from "@/lib/features/people/queries/duplicates";
import { type Pair, pairKey } from "@/lib/features/reviews/schema/pairs";
import { inReview } from "@/lib/features/submissions/policy/reviewers";
import type { Prisma, Tx } from "@/lib/platform/db/client";
import { coAuthorFinder } from "./co-authors";
import { institutionKeys, mailOrganisation } from "./institutions";

export type ConflictKind =
  | "author"
  | "coAuthor"
  | "formerAuthor"
  | "namedCoAuthor"
  | "declared"
  | "declaredByAuthors"
  | "duplicate"
  | "published"
  | "institution"
  | "domain";
export type FoundConflict = Pair & { kind: ConflictKind; detail: string; isSuggested: boolean };
export type Candidate = { id: string; email: string | null; affiliation: string };

const SUGGESTED: ConflictKind[] = ["namedCoAuthor", "duplicate", "published", "institution", "domain"];

export function conflictReason({ kind, detail }: FoundConflict): Phrase {
  return { key: `reviews.conflicts.kinds.${kind}`, values: { detail: detail || "—" } };
}

/** At most one for a pair: the strongest. Suggestions that a chair has cleared are left out. */
export async function findConflicts(
  tx: Tx,
  conferenceId: string,
  people: Candidate[],
  among: Prisma.SubmissionWhereInput,
): Promise<Map<string, FoundConflict>> {
  const identity = {
    id: true,
    givenName: true,
    familyName: true,
    orcid: true,
    formerIds: true,
    distinctFrom: true,
  } as const;
  const person = { select: { ...identity, email: true, affiliation: true } };
  const submissions = await tx.submission.findMany({
    where: among,
    select: {
      id: true,
      submitterId: true,
      trackId: true,
      deputy: true,
      conflicts: true,
      authors: { select: { personId: true, affiliations: true, person } },
      thread: { select: { rules: { where: { kind: "cleared" }, select: { reviewerId: true } } } },
    },
  });
  const ownWork = await tx.authorship.findMany({
    where: { personId: { in: people.map(({ id }) => id) }, submission: inReview(conferenceId) },
    select: {
      personId: true,
      affiliations: true,
      submission: { select: { submitterId: true, authors: { select: { personId: true } } } },
    },
  });

  const worksOf = groupBy(ownWork, ({ personId }) => personId);
  const marks = people.flatMap(({ id, email, affiliation }) => {
    const works = worksOf.get(id) ?? [];
    const places = [affiliation, ...works.flatMap((work) => work.affiliations)].map(institutionKeys);
    const domain = mailOrganisation(email);
    return [
      ...works.flatMap((work) => work.submission.authors.map(({ personId }) => `with ${personId}`)),
      ...works.flatMap(({ submission: { submitterId, authors } }) =>
        (submitterId ? [submitterId] : authors.map(({ personId }) => personId)).map(
          (personId) => `vouched ${personId}`,
        ),
      ),
      ...places.flatMap(({ names }) => names.map((name) => `name ${name}`)),
      ...places.flatMap(({ initials }) => initials.map((letters) => `initials ${letters}`)),
      ...(domain ? [`domain ${domain}`] : []),
    ].map((mark) => ({ mark, id }));
  });
  const candidates = await tx.person.findMany({
    where: { id: { in: people.map(({ id }) => id) } },
    select: { ...identity, roles: true },
  });
  const { reviewMode } = await tx.conference.findUniqueOrThrow({
    where: { id: conferenceId },
    select: { reviewMode: true },
  });
  const rolesOf = new Map(candidates.map(({ id, roles }) => [id, roles]));
  const everyone = [...submissions.flatMap(({ authors }) => authors.map((author) => author.person)), ...candidates];
  for (const [a, b] of likelyDuplicates([...new Map(everyone.map((one) => [one.id, one])).values()]))
    marks.push({ mark: `like ${a.id}`, id: b.id }, { mark: `like ${b.id}`, id: a.id });
  const byMark = groupBy(marks, ({ mark }) => mark);
  const marked = (mark: string): string[] => byMark.get(mark)?.map(({ id }) => id) ?? [];
  const wanted = new Set(people.map(({ id }) => id));
  const publishedWith = await coAuthorFinder(tx, [...wanted]);

  const found = new Map<string, FoundConflict>();
  for (const { id: submissionId, submitterId, trackId, deputy, conflicts, authors, thread } of submissions) {
    const add = (reviewerIds: string[], kind: ConflictKind, detail = ""): void => {
      const isSuggested = SUGGESTED.includes(kind);
      for (const reviewerId of reviewerIds) {
        const key = pairKey({ submissionId, reviewerId });
        const isCleared = isSuggested && thread?.rules.some((rule) => rule.reviewerId === reviewerId);
        if (wanted.has(reviewerId) && !isCleared && !found.has(key))
          found.set(key, { submissionId, reviewerId, kind, detail, isSuggested });
      }
    };
    add([...authors.map(({ personId }) => personId), submitterId ?? ""], "author");
    const seesAuthors = (id: string): boolean =>
      reviewMode !== "doubleBlind" ||
      deputy?.personId === id ||
      Boolean(
        rolesOf
          .get(id)
          ?.some(
            (grant) => grant.role === "organizer" || grant.role === "chair" || (trackId && grant.trackId === trackId),
          ),
      );
    for (const { personId, person: author } of authors) {
      const binds = (id: string): boolean => seesAuthors(id) || marked(`vouched ${personId}`).includes(id);
      add(marked(`with ${personId}`).filter(binds), "coAuthor", fullName(author));
    }
    for (const row of conflicts) {
      if (row.wasAuthor) add([row.personId], "formerAuthor");
      else if (row.byAuthors) add([row.personId], "declaredByAuthors", row.authorsReason || row.reason);
      else add([row.personId], "declared", row.reason);
    }
    for (const author of authors) add(marked(`with ${author.personId}`), "namedCoAuthor", fullName(author.person));
    for (const author of authors) add(marked(`like ${author.personId}`), "duplicate", fullName(author.person));
    for (const { person: author } of authors) add(publishedWith(author), "published", fullName(author));
    for (const { affiliations, person: author } of authors) {
      for (const affiliation of new Set([...affiliations, author.affiliation])) {
        const { names, initials } = institutionKeys(affiliation);
        // Initials match a name written as initials, never other initials.
        const keys = [
          ...[...names, ...initials].map((name) => `name ${name}`),
          ...names.map((name) => `initials ${name}`),
        ];
        add(keys.flatMap(marked), "institution", affiliation);
      }
      const domain = mailOrganisation(author.email);
      if (domain) add(marked(`domain ${domain}`), "domain", domain);
    }
  }
  return found;
}
