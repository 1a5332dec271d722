// An invented conference of any size, written straight into the tables.
import { randomUUID } from "node:crypto";
import { Random } from "@/lib/core/solvers/random";
import { defaultKinds } from "@/lib/features/conferences/commands/conference";
import { snapshotDraft } from "@/lib/features/programme/commands/releases";
import { db } from "@/lib/platform/db/client";

const SYLLABLES = "lo ca tion ro bust net work sto chas tic gra ph de com po si heu ris bi le vel que ue con vex".split(
  " ",
);

const times = (length: number, make) => Array.from({ length: Math.ceil(length) }, (_, at) => make(at));

async function insert(table, rows) {
  for (let from = 0; from < rows.length; from += 1000) await table.createMany({ data: rows.slice(from, from + 1000) });
}

/** Accounts, for the first of `people`, as `cookieFor` takes them. */
async function giveAccounts(people) {
  const users = people.map(({ givenName, familyName }) => ({ id: randomUUID(), givenName, familyName }));
  await insert(db().user, users);
  await insert(
    db().userEmail,
    people.map(({ email }, at) => ({ userId: users[at].id, address: email, isPrimary: true })),
  );
  return users.map(({ id }, at) => ({ userId: id, person: people[at] }));
}

/** Half the talks are accepted, and published in sessions of four in up to twenty rooms. */
async function schedule(conference, accepted) {
  const rooms = Math.min(20, Math.ceil(accepted.length / 60));
  const items = times(accepted.length / 4, (at) => {
    const period = Math.floor(at / rooms) % 15;
    const hour = 10 + 2 * (period % 5);
    const when = { date: `2099-04-${14 + Math.floor(period / 5)}`, start: `${hour}:00`, end: `${hour + 1}:20` };
    const room = `Room ${1 + (at % rooms) + rooms * Math.floor(at / rooms / 15)}`;
    return {
      id: randomUUID(),
      conferenceId: conference.id,
      kind: "session",
      title: `Session ${at + 1}`,
      room,
      ...when,
    };
  });
  await insert(db().programmeItem, items);
  await insert(
    db().talkSlot,
    accepted.map(({ id }, at) => ({ submissionId: id, itemId: items[at >> 2].id, position: at % 4 })),
  );
  await snapshotDraft(db(), conference);
}

/** For each 10 submissions it has 2 reviewers, 30 reviews and 15 registrations. */
export async function makeLargeConference(slug: string, size: number, accounts = 1) {
  const random = new Random(size);
  const word = () => times(2 + random.below(3), () => random.pick(SYLLABLES)).join("");
  const vocabulary = times(5000, word);
  // A few words are common and most are rare, as in real text.
  const words = (count) => times(count, () => vocabulary[Math.floor(5000 ** random.next()) - 1]).join(" ");
  const conference = await db().conference.create({
    data: {
      ...{ slug, name: "Invented Congress", status: "public", timeZone: "Europe/Madrid", callOpen: true },
      ...{ startDate: "2099-04-14", endDate: "2099-04-16", revision: { create: { mark: "0" } } },
      kinds: { create: defaultKinds("en").map((kind, position) => ({ ...kind, position })) },
      callSettings: { create: { lastNumber: size } },
    },
    include: { kinds: { orderBy: { position: "asc" } } },
  });
  const [conferenceId, kindId] = [conference.id, conference.kinds[0].id];
  const invent = (label) => (at) => ({
    ...{ id: randomUUID(), conferenceId, givenName: word(), familyName: word() },
    ...{ email: `${label}${at}.${slug}@${word()}.example`, affiliation: `University of ${word()}` },
  });
  const [authors, reviewers, chair] = [
    times(size * 2, invent("author")),
    times(Math.max(3, size / 5), invent("reviewer")),
    invent("chair")(0),
  ];
  await insert(db().person, [...authors, ...reviewers, chair]);
  await insert(db().roleGrant, [
    ...reviewers.map(({ id }) => ({ personId: id, role: "reviewer" })),
    ...["chair", "organizer"].map((role) => ({ personId: chair.id, role })),
  ]);

  const submissions = times(size, (at) => ({
    ...{ id: randomUUID(), conferenceId, kindId, number: at + 1, state: "submitted", submittedAt: new Date() },
    title: words(9),
    body: `${words(100)} $\\sum_{i=1}^n c_i x_i \\le ${at}$ ${words(100)} $p$-median.\n\n${words(50)} $O(n^2)$.`,
    ...(at % 2 === 0 && { decision: "accepted", releasedDecision: "accepted" }),
  }));
  await insert(db().submission, submissions);
  const thrice = (make) =>
    submissions.flatMap(({ id }, at) => times(3, (nth) => ({ submissionId: id, ...make(at, nth) })));
  await insert(
    db().authorship,
    thrice((at, position) => {
      const { id: personId, affiliation } = authors[(2 * at + position) % authors.length];
      return {
        personId,
        position,
        affiliations: [affiliation],
        isPresenter: position === 0,
        isContact: position === 0,
      };
    }),
  );
  await insert(
    db().review,
    thrice((at, nth) => ({
      reviewerId: reviewers[(3 * at + nth) % reviewers.length].id,
      ...{ score: 1 + random.below(5), confidence: 2, forAuthors: words(120), submittedAt: new Date() },
    })),
  );
  await insert(
    db().registration,
    authors.slice(0, size * 1.5).map(({ id }) => ({ conferenceId, personId: id })),
  );
  await schedule(
    conference,
    submissions.filter(({ decision }) => decision),
  );
  await db().$executeRaw`VACUUM ANALYZE`;
  const [asChair, reviewer, ...writers] = await giveAccounts([chair, reviewers[0], ...authors.slice(0, accounts)]);
  return { conference, kindId, chair: asChair, reviewer, authors: writers, words, vocabulary };
}
