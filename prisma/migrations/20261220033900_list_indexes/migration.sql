CREATE EXTENSION IF NOT EXISTS btree_gin;

CREATE INDEX "Submission_conferenceId_state_enteredByTeam_idx" ON "Submission"("conferenceId", "state", "enteredByTeam");
CREATE INDEX "Submission_tagged" ON "Submission"("conferenceId") WHERE "tags" <> '{}';

DROP INDEX "SubmissionSearch_text_idx";
TRUNCATE "SubmissionSearch";
-- A search reads each candidate's text, and unpacking it would take longer than matching it.
ALTER TABLE "SubmissionSearch" ADD COLUMN "conferenceId" TEXT NOT NULL, SET (toast_tuple_target = 8160);

CREATE OR REPLACE FUNCTION index_submissions(ids text[]) RETURNS void LANGUAGE sql AS $$
  INSERT INTO "SubmissionSearch" ("submissionId", "conferenceId", "text")
  SELECT s."id", s."conferenceId", fold(concat_ws(' ', s."title", array_to_string(s."keywords", ' '), s."body", (
    SELECT string_agg(concat_ws(' ', p."givenName", p."familyName", a."printedName", p."email", array_to_string(a."affiliations", ' ')), ' ')
    FROM "Authorship" a JOIN "Person" p ON p."id" = a."personId" WHERE a."submissionId" = s."id")))
  FROM "Submission" s WHERE s."id" = ANY (ids)
  ON CONFLICT ("submissionId") DO UPDATE SET "text" = excluded."text"
$$;
SELECT index_submissions(ARRAY(SELECT "id" FROM "Submission"));

-- Prisma cannot state this index. The condition always holds, and makes Prisma leave it alone.
CREATE INDEX "SubmissionSearch_words" ON "SubmissionSearch" USING GIN ("conferenceId", "text" gin_trgm_ops) WHERE "text" IS NOT NULL;
