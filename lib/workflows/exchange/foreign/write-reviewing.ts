import { pickLocale } from "@/lib/core/i18n/locales";
import { translator } from "@/lib/core/i18n/translate";
import { addCommittee, findOrAddNames } from "@/lib/features/conferences/commands/importing";
import { addCommitteeMembers } from "@/lib/features/people/commands/committees";
import type { PeopleIndex } from "@/lib/features/people/commands/people-index";
import { addRoles } from "@/lib/features/people/commands/team";
import {
  type ImportedBid,
  importBids,
  importReviewerTopics,
  importReviews,
} from "@/lib/features/reviews/commands/importing";
import type { Conference, Prisma, Tx } from "@/lib/platform/db/client";
import type { ImportedConference } from "./imported-conference";

export type ImportContext = {
  tx: Tx;
  conference: Conference;
  imported: ImportedConference;
  roster: PeopleIndex;
  paperIds: Map<number, string>;
};

/** Returns each member's person by the other system's key. */
async function writeCommittee({ tx, conference, imported, roster }: ImportContext): Promise<Map<string, string>> {
  const conferenceId = conference.id;
  const all = [...imported.members].map(([key, member]) => ({
    ...member,
    key,
    personId: roster.identify(member.person).id,
  }));
  await roster.save(tx);
  const members = all.filter(({ isExternal }) => !isExternal);
  const name = translator(pickLocale(conference.locale))("people.committees.scientific");
  const committeeId = await addCommittee(tx, { conferenceId, name, kind: "scientific", position: 0 });
  await addCommitteeMembers(
    tx,
    members.map(({ personId, isChair }, position) => ({ committeeId, personId, isChair, position })),
  );
  const grants = members.map(({ personId, isChair }) => ({
    personId,
    role: isChair ? ("chair" as const) : ("reviewer" as const),
  }));
  await addRoles(tx, grants);
  const topicId = await findOrAddNames(
    tx,
    conferenceId,
    "topic",
    members.flatMap(({ topics }) => topics),
  );
  await importReviewerTopics(
    tx,
    members.map(({ personId, topics }) => ({ personId, topicIds: topics.flatMap((name) => topicId(name) ?? []) })),
  );
  return new Map(all.map(({ key, personId }) => [key, personId]));
}

export async function writeHosts({ tx, conference, imported, roster }: ImportContext): Promise<void> {
  const personIds = [...new Set(imported.hosts.map((person) => roster.identify(person).id))];
  if (personIds.length === 0) return;
  await roster.save(tx);
  const name = translator(pickLocale(conference.locale))("people.committees.organizing");
  const committeeId = await addCommittee(tx, { conferenceId: conference.id, name, kind: "organizing", position: 1 });
  await addCommitteeMembers(
    tx,
    personIds.map((personId, position) => ({ committeeId, personId, isChair: true, position })),
  );
}

export async function writeReviewing(context: ImportContext): Promise<void> {
  const { tx, imported, paperIds, conference } = context;
  const personIds = await writeCommittee(context);
  const resolve = ({ member, number }: { member: string; number: number }): Omit<ImportedBid, "value">[] => {
    const [personId, submissionId] = [personIds.get(member), paperIds.get(number)];
    if (personId && submissionId) return [{ personId, submissionId }];
    imported.leaveOut("stray", { entry: `#${number}` });
    return [];
  };
  const bids = imported.bids.flatMap((bid) => resolve(bid).map((pair) => ({ ...pair, value: bid.value })));
  const pairs = new Set(bids.map(({ personId, submissionId }) => personId + submissionId));
  for (let left = bids.length - pairs.size; left > 0; left--) imported.leaveOut("repeatedBid");
  await importBids(tx, bids);
  const authorships = await tx.authorship.findMany({ where: { submission: { conferenceId: conference.id } } });
  const barred = new Set(
    [...authorships, ...bids.filter(({ value }) => value === "conflict")].map(
      (pair) => pair.personId + pair.submissionId,
    ),
  );
  // A later version of a review replaces the earlier one, and its assignment.
  const reviews = new Map<string, Prisma.ReviewCreateManyInput>();
  for (const review of imported.reviews) {
    for (const { personId: reviewerId, submissionId } of resolve(review)) {
      const { at, ...content } = review.written ?? { at: null };
      if (barred.has(reviewerId + submissionId)) imported.leaveOut("conflicted", { entry: `#${review.number}` });
      else
        reviews.set(reviewerId + submissionId, {
          ...content,
          reviewerId,
          submissionId,
          startedAt: at,
          submittedAt: at,
        });
    }
  }
  await importReviews(tx, [...reviews.values()]);
}
