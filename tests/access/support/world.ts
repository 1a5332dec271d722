// One conference with a holder of each role, and the words in which the table is written.

import { db, Prisma } from "@/lib/platform/db/client";
import { makeConference, makeUser } from "../../support/factories";

export const CHAIRS = ["chair"];
export const ORGANIZERS = ["organizer", "admin"];
export const LEADERS = [...ORGANIZERS, ...CHAIRS];
export const REVIEWERS = ["reviewer", "trackChair", "chair"];
export const TEAM = [...LEADERS, "trackChair", "desk"];
/** A "stranger" has an account and no part in any conference; an "outsider" runs another one. */
export const SIGNED_IN = [...TEAM, "reviewer", "author", "stranger", "outsider"];
export const EVERYONE = [...SIGNED_IN, "anonymous"];

/** In every private text, and so in no refusal. */
export const SECRET = "Zq9secret";

export async function buildWorld() {
  const made = await makeConference({ registrationOpen: true });
  const { conference, member } = made;
  const conferenceId = conference.id;
  const other = await makeConference();
  const track = await db().track.create({ data: { conferenceId, name: "Theory", position: 0 } });
  const members = {
    author: await member(),
    reviewer: await member(["reviewer"]),
    trackChair: await member(),
    chair: await member(["chair"]),
    organizer: await member(["organizer"]),
    desk: await member(["desk"]),
    outsider: await other.member(["organizer", "chair"]),
  };
  await db().roleGrant.create({
    data: { personId: members.trackChair.person.id, role: "trackChair", trackId: track.id },
  });
  await db().person.update({ where: { id: members.author.person.id }, data: { familyName: SECRET } });

  /** By the author, in the track, and assigned to each of those who review. */
  const underReview = (fields = {}) =>
    made.submission({
      title: SECRET,
      trackId: track.id,
      authors: [members.author.person],
      submitterId: members.author.person.id,
      reviews: { create: REVIEWERS.map((who) => ({ reviewerId: members[who].person.id })) },
      ...fields,
    });
  const submission = await underReview();
  const actors = {
    ...Object.fromEntries(Object.entries(members).map(([who, { actor }]) => [who, actor])),
    stranger: await makeUser(),
    admin: await makeUser({ isAdmin: true }),
  };
  const { slug } = conference;
  const otherSlug = other.conference.slug;
  return {
    ...made,
    members,
    actors,
    track,
    underReview,
    conferenceId,
    slug,
    otherSlug,
    number: submission.number,
    submissionId: submission.id,
  };
}

/** Every row that holds one of these ids, to show that a refused call changed nothing. */
export async function rowsNaming(ids: string[]) {
  if (ids.length === 0) return [];
  const tables = Object.keys(Prisma.ModelName).filter((table) => table !== "AuditEntry");
  const all = tables.map((table) => `SELECT t::text AS row FROM "${table}" t`).join(" UNION ALL ");
  const patterns = ids.map((id) => `%${id}%`);
  return db().$queryRawUnsafe(`SELECT row FROM (${all}) rows WHERE row LIKE ANY($1::text[]) ORDER BY 1`, patterns);
}

export type World = Awaited<ReturnType<typeof buildWorld>>;

/**
 * Who is let in, and with what. Path segments and an action's parameters are filled by name: from `given`, else from
 * the world (`slug`, `number`, `submissionId`); `form` is an empty form unless given as an object, and `query` is a
 * query string. `given` runs before each call that is let in, so it can make a row for that call to use up.
 * To be refused as invalid or conflicting counts as being let in.
 */
export type Rule = string[] | [allowed: string[], given: (world: World, who: string) => object | Promise<object>];
export type Table = Record<string, Rule>;

export const SITE = "/c/[slug]";
export const MANAGE = "/c/[slug]/manage";
