import { pickLocale } from "@/lib/core/i18n/locales";
import { translator } from "@/lib/core/i18n/translate";
import type { Conference, Prisma, Tx } from "@/lib/platform/db/client";
import { type ArrivingBid, writeBids } from "../bids";
import { insertRows } from "../insert-rows";
import { nameIds } from "../papers";
import type { Roster } from "../roster";
import type { Arrival } from "./arrival";

export type Moving = {
  tx: Tx;
  conference: Conference;
  arrival: Arrival;
  roster: Roster;
  paperIds: Map<number, string>;
};

/** Returns each member's person by the other system's key. */
async function writeCommittee({ tx, conference, arrival, roster }: Moving): Promise<Map<string, string>> {
  const conferenceId = conference.id;
  const all = [...arrival.members].map(([key, member]) => ({
    ...member,
    key,
    personId: roster.identify(member.person).id,
  }));
  await roster.save(tx);
  const members = all.filter(({ isExternal }) => !isExternal);
  const name = translator(pickLocale(conference.locale))("people.committees.scientific");
  const { id: committeeId } = await tx.committee.create({
    data: { conferenceId, name, kind: "scientific", position: 0 },
  });
  await insertRows(
    tx,
    "CommitteeMember",
    members.map(({ personId, isChair }, position) => ({ committeeId, personId, isChair, position })),
  );
  const grants = members.map(({ personId, isChair }) => ({
    personId,
    role: isChair ? ("chair" as const) : ("reviewer" as const),
  }));
  const held = await tx.roleGrant.findMany({ where: { person: { conferenceId } } });
  const wanted = new Map(grants.map((grant) => [grant.personId + grant.role, grant]));
  for (const { personId, role } of held) wanted.delete(personId + role);
  await tx.roleGrant.createMany({ data: [...wanted.values()] });
  await insertRows(
    tx,
    "ReviewerProfile",
    members.map(({ personId }) => ({ personId })),
  );
  const topicId = await nameIds(
    tx,
    conferenceId,
    "topic",
    members.flatMap(({ topics }) => topics),
  );
  await insertRows(
    tx,
    "ReviewerTopic",
    members.flatMap(({ personId, topics }) => topics.map((name) => ({ reviewerId: personId, topicId: topicId(name) }))),
  );
  return new Map(all.map(({ key, personId }) => [key, personId]));
}

export async function writeReviewing(moving: Moving): Promise<void> {
  const { tx, arrival, paperIds, conference } = moving;
  const personIds = await writeCommittee(moving);
  const resolve = ({ member, number }: { member: string; number: number }): Omit<ArrivingBid, "value">[] => {
    const [personId, submissionId] = [personIds.get(member), paperIds.get(number)];
    if (personId && submissionId) return [{ personId, submissionId }];
    arrival.leaveOut("stray");
    return [];
  };
  const bids = arrival.bids.flatMap((bid) => resolve(bid).map((pair) => ({ ...pair, value: bid.value })));
  await writeBids(tx, bids);
  const authorships = await tx.authorship.findMany({ where: { submission: { conferenceId: conference.id } } });
  const barred = new Set(
    [...authorships, ...bids.filter(({ value }) => value === "conflict")].map(
      (pair) => pair.personId + pair.submissionId,
    ),
  );
  // A later version of a review replaces the earlier one, and its assignment.
  const reviews = new Map<string, Prisma.ReviewCreateManyInput>();
  for (const review of arrival.reviews) {
    for (const { personId: reviewerId, submissionId } of resolve(review)) {
      const { at, ...content } = review.written ?? { at: null };
      if (barred.has(reviewerId + submissionId)) arrival.leaveOut("conflicted");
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
  await tx.review.createMany({ data: [...reviews.values()] });
}
