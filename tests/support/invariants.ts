// What must hold between tables after any fault. Each query finds the rows that break its rule.

import { checkRegistrationInvariants } from "@/lib/features/registration/internal/invariants";
import { db } from "@/lib/platform/db/client";

const RULES = {
  "a submission that was sent in has an author": `SELECT "id" FROM "Submission" s WHERE "state" <> 'draft'
    AND NOT EXISTS (SELECT FROM "Authorship" WHERE "submissionId" = s."id")`,
  "a submission's latest version is its text": `SELECT s."id" FROM "Submission" s JOIN LATERAL (SELECT * FROM "SubmissionVersion"
    WHERE "submissionId" = s."id" ORDER BY "number" DESC LIMIT 1) v ON true
    WHERE v."number" <> s."version" OR v."content"->>'body' <> s."body"`,
  "sending in left a log entry and a receipt": `SELECT s."id" FROM "Submission" s
    JOIN "SubmissionVersion" v ON v."submissionId" = s."id" AND v."stage" = 'submitted' AND v."savedBy" <> ''
    WHERE NOT EXISTS (SELECT FROM "AuditEntry" WHERE "conferenceId" = s."conferenceId" AND "subject" = '#' || s."number")
    OR NOT EXISTS (SELECT FROM "Mail" WHERE "conferenceId" = s."conferenceId" AND "values"->>'number' = s."number"::text)`,
  "a submission can be searched for": `SELECT "id" FROM "Submission" s WHERE "state" <> 'draft'
    AND NOT EXISTS (SELECT FROM "SubmissionSearch" WHERE "submissionId" = s."id" AND strpos("text", fold(s."title")) > 0)`,
  "no number is ahead of its counter": `SELECT "id" FROM "Submission" JOIN "CallSettings" USING ("conferenceId")
    WHERE "number" > "lastNumber"`,
  "authors and reviewers are of the submission's conference": `SELECT s."id" FROM "Submission" s JOIN (
    SELECT "submissionId", "personId" FROM "Authorship" UNION SELECT "submissionId", "reviewerId" FROM "Review") l
    ON l."submissionId" = s."id" JOIN "Person" p ON p."id" = l."personId" WHERE p."conferenceId" <> s."conferenceId"`,
  "a queued mail has a job": `SELECT "id" FROM "Mail" WHERE "status" = 'queued'
    AND NOT EXISTS (SELECT FROM graphile_worker.jobs WHERE task_identifier = 'deliverMail')`,
  "an unfinished task has a job": `SELECT "id" FROM "Task" WHERE "status" IN ('queued', 'running') AND NOT EXISTS (
    SELECT FROM graphile_worker.jobs WHERE key = 'task ' ||  "Task"."id" AND (attempts < max_attempts OR locked_at IS NOT NULL))`,
};

export async function brokenInvariants() {
  const broken = [];
  for (const [rule, sql] of Object.entries(RULES))
    for (const { id } of await db().$queryRawUnsafe<{ id: string }[]>(sql)) broken.push(`${rule}: ${id}`);
  for (const { id } of await db().conference.findMany()) broken.push(...(await checkRegistrationInvariants(id)));
  return broken;
}
