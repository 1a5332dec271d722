ALTER TABLE "SubmissionSearch" ADD COLUMN "starts" TEXT[] DEFAULT ARRAY[]::TEXT[];

-- Trigrams occur in most texts of a page or more, so their index left most texts to be read.
DROP INDEX "SubmissionSearch_words";

-- The twin of `startsOf` in lib/submissions/search.ts.
CREATE FUNCTION word_starts(folded text) RETURNS text[] LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
  SELECT ARRAY(
    SELECT DISTINCT left(word, cut)
    FROM (SELECT DISTINCT regexp_split_to_table(folded COLLATE "C", '[^a-z0-9]+') AS word) AS words
    JOIN unnest(ARRAY[3, 4, 5, 7, 9, 12]) AS cut ON cut <= length(word))
$$;

CREATE OR REPLACE FUNCTION index_submissions(ids text[]) RETURNS void LANGUAGE sql AS $$
  WITH texts AS MATERIALIZED (
    SELECT s."id", s."conferenceId", fold(concat_ws(' ', s."title", array_to_string(s."keywords", ' '), s."body", (
      SELECT string_agg(concat_ws(' ', p."givenName", p."familyName", a."printedName", p."email", array_to_string(a."affiliations", ' ')), ' ')
      FROM "Authorship" a JOIN "Person" p ON p."id" = a."personId" WHERE a."submissionId" = s."id"))) AS "text"
    FROM "Submission" s WHERE s."id" = ANY (ids))
  INSERT INTO "SubmissionSearch" ("submissionId", "conferenceId", "text", "starts")
  SELECT "id", "conferenceId", "text", word_starts("text") FROM texts
  ON CONFLICT ("submissionId") DO UPDATE SET "text" = excluded."text", "starts" = excluded."starts"
$$;

-- Only the index reads the starts, so they are stored out of the text's way.
ALTER TABLE "SubmissionSearch" ALTER COLUMN "text" SET STORAGE MAIN;
UPDATE "SubmissionSearch" SET "starts" = word_starts("text");

-- Prisma cannot state this index. The condition always holds, and makes Prisma leave it alone.
CREATE INDEX "SubmissionSearch_starts" ON "SubmissionSearch" USING GIN ("conferenceId", "starts") WHERE "text" IS NOT NULL;
