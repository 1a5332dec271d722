// What was acknowledged is there, nobody reviews against a conflict, and the sums add up.

import { isDeepStrictEqual } from "node:util";
import { SYSTEM } from "@/lib/platform/access/actor";
import { enterConference } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import { referencesTo } from "@/lib/platform/db/references";
import { exportBundle } from "@/lib/workflows/exchange/bundle/export";
import { importBundle } from "@/lib/workflows/exchange/bundle/import";
import { parseBundle } from "@/lib/workflows/exchange/bundle/read";
import { brokenInvariants } from "../../support/invariants";
import { must, mustEqual } from "../model";
import { SLUG } from "../world";

const KEPT = "what was acknowledged is there";

/** Plain SQL, so that it shares no filter with the product. */
async function readState(conferenceId: string) {
  const [state] = await db().$queryRaw`SELECT
    (SELECT "startDate" FROM "Conference" WHERE "id" = ${conferenceId}) AS "startDate",
    (SELECT coalesce(json_agg(json_build_object('number', s."number", 'state', s."state", 'title', s."title", 'kind', k."ref",
        'track', t."name", 'decision', s."decision", 'released', s."releasedDecision",
        'pending', (SELECT "content"->>'title' FROM "PendingEdit" WHERE "submissionId" = s."id"),
        'typed', (SELECT "content"->>'title' FROM "WorkingCopy" WHERE "submissionId" = s."id"),
        'date', (SELECT i."date" FROM "TalkSlot" JOIN "ProgrammeItem" i ON i."id" = "itemId" WHERE "submissionId" = s."id"),
        'authors', (SELECT json_agg(json_build_array(coalesce(a."printedName", p."givenName" || ' ' || p."familyName"), p."email") ORDER BY a."position")
          FROM "Authorship" a JOIN "Person" p ON p."id" = a."personId" WHERE a."submissionId" = s."id")) ORDER BY s."number"), '[]')
      FROM "Submission" s JOIN "ContributionKind" k ON k."id" = s."kindId" LEFT JOIN "Track" t ON t."id" = s."trackId"
      WHERE s."conferenceId" = ${conferenceId}) AS talks,
    (SELECT coalesce(json_agg(json_build_object('number', s."number", 'email', p."email", 'text', r.text, 'counts', r.counts, 'isIn', r."submittedAt" IS NOT NULL)), '[]')
      FROM (SELECT "submissionId", "reviewerId", "submittedAt", "forAuthors" AS text, true AS counts FROM "Review"
        UNION ALL SELECT "submissionId", "reviewerId", "submittedAt", "content"->>'forAuthors', false FROM "SetAsideReview") r
      JOIN "Submission" s ON s."id" = r."submissionId" JOIN "Person" p ON p."id" = r."reviewerId"
      WHERE s."conferenceId" = ${conferenceId}) AS reviews,
    (SELECT json_agg(json_build_object('email', p."email", 'familyName', p."familyName",
        'paid', coalesce((SELECT "paid" FROM "Registration" WHERE "personId" = p."id" AND "groupId" IS NULL), 0),
        'roles', (SELECT coalesce(json_agg("role"::text ORDER BY "role"::text), '[]') FROM "RoleGrant" WHERE "personId" = p."id")))
      FROM "Person" p WHERE p."conferenceId" = ${conferenceId} AND p."email" IS NOT NULL) AS people,
    (SELECT coalesce(json_agg(json_build_object('reference', g."reference", 'payer', p."email",
      'paid', (SELECT coalesce(sum("paid"), 0) FROM "Registration" WHERE "groupId" = g."id")) ORDER BY g."createdAt"), '[]')
      FROM "RegistrationGroup" g JOIN "Person" p ON p."id" = g."payerId" WHERE g."conferenceId" = ${conferenceId}) AS groups`;
  return state;
}

function checkReviews(model, rows) {
  for (const { talk, text, isSetAside } of model.reviews) {
    const row = rows.find((one) => one.text === text);
    must(row?.isIn, KEPT, `the review ${text} is lost`);
    must(!(isSetAside && row.counts), "a review that is set aside does not count", `${text} of #${talk.number} counts`);
  }
  for (const { number, email, text, isIn } of rows.filter(({ counts }) => counts)) {
    const talk = model.live.find((one) => one.number === number);
    const reviewer = model.present.find((person) => person.email === email);
    if (!talk || !reviewer) continue;
    // Authors must not be able to remove a review that they have read, by bringing a conflict about.
    const mayStay =
      isIn && model.reviews.find((review) => review.text === text).mayHaveBeenRead && !talk.recorded?.has(reviewer);
    must(
      mayStay || !model.isInConflict(reviewer, talk),
      "nobody reviews against a conflict",
      `${reviewer.key} reviews #${number}`,
    );
    must(
      isIn || reviewer.roles.has("reviewer") || reviewer.roles.has("chair"),
      "only the committee is waited for",
      `${reviewer.key} owes a review of #${number}`,
    );
  }
}

export async function checkStored(model, conferenceId: string) {
  const { startDate, talks, reviews, people, groups } = await readState(conferenceId);
  mustEqual(
    groups,
    model.groups.map(({ reference, payer, paid }) => ({ reference, payer: payer.email, paid })),
    KEPT,
    "the list of groups",
  );
  mustEqual(startDate, model.startDate, KEPT, "the first day");
  const numbers = (list) => list.map(({ number }) => number);
  mustEqual(numbers(talks), numbers(model.talks), KEPT, "the list of submissions");
  for (const [at, talk] of model.talks.entries()) {
    const expected = {
      ...talk,
      pending: talk.pending?.title ?? null,
      typed: talk.typed?.title ?? null,
      date: talk.session?.date ?? null,
      authors: talk.authors.map(({ givenName, familyName, email }) => [`${givenName} ${familyName}`, email]),
    };
    for (const [field, value] of Object.entries(talks[at]))
      mustEqual(value, expected[field], KEPT, `the ${field} of #${talk.number}`);
  }
  for (const { email, familyName, paid, roles } of model.present)
    mustEqual(
      people.find((row) => row.email === email),
      { email, familyName, paid, roles: [...roles].sort() },
      KEPT,
      email,
    );
  for (const review of model.reviews)
    review.mayHaveBeenRead ||= review.talk.released !== null || model.phases.responseOpen;
  checkReviews(model, reviews);
}

let orphanQuery: string;

export async function checkSums() {
  // The receipts of a deleted account go with it.
  const broken = (await brokenInvariants()).filter((rule) => !rule.includes("receipt"));
  must(broken.length === 0, "seats, ledger and invoices add up", broken.join("; "));
  orphanQuery ??= (await referencesTo(db(), { table: "StoredFile", column: "id" }))
    .map(({ table, column }) => `EXCEPT SELECT "${column}" FROM "${table}"`)
    .join(" ");
  const orphans = await db().$queryRawUnsafe(`SELECT "id" FROM "StoredFile" ${orphanQuery}`);
  must(orphans.length === 0, "no stored file is orphaned", `${orphans.length} are`);
}

/** A copy must export as its original does, and the model must hold for it too. */
export async function checkRoundTrip(model) {
  const exported = async (slug) => {
    const file = JSON.parse(JSON.stringify(await exportBundle(await enterConference(SYSTEM, slug))));
    return { ...file, conference: { ...file.conference, slug: "copy" } };
  };
  // A copy beside its original gets tickets and certificate codes of its own.
  const comparable = ({ records, ...rest }) => ({
    ...rest,
    ...records,
    registrations: records.registrations?.map(({ ticket: _, ...row }) => row),
    certificates: records.certificates?.map(({ code: _, ...row }) => JSON.stringify(row)).sort(),
  });
  const original = await exported(SLUG);
  await importBundle(SYSTEM, parseBundle(original));
  const [before, after] = [comparable(original), comparable(await exported("copy"))];
  for (const part of Object.keys(before))
    if (!isDeepStrictEqual(after[part], before[part]))
      mustEqual(after[part], before[part], "a bundle loses nothing", part);
  const { id } = await db().conference.findUniqueOrThrow({ where: { slug: "copy" } });
  await checkStored(model, id);
  await db().conference.delete({ where: { id } });
}
