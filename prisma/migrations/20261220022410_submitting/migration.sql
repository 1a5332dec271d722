CREATE EXTENSION IF NOT EXISTS pg_trgm;

-- CreateEnum
CREATE TYPE "PaperRule" AS ENUM ('none', 'optional', 'required');

-- CreateEnum
CREATE TYPE "QuestionType" AS ENUM ('text', 'choice', 'choices', 'number', 'file', 'consent');

-- CreateEnum
CREATE TYPE "Audience" AS ENUM ('team', 'reviewers', 'public');

-- CreateEnum
CREATE TYPE "VersionStage" AS ENUM ('draft', 'submitted', 'revised', 'final', 'edited');

-- AlterTable
ALTER TABLE "CallSettings" ADD COLUMN     "graceMinutes" INTEGER NOT NULL DEFAULT 15,
ADD COLUMN     "instructions" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "maxFileMegabytes" INTEGER NOT NULL DEFAULT 10,
ADD COLUMN     "paper" "PaperRule" NOT NULL DEFAULT 'none',
ADD COLUMN     "version" INTEGER NOT NULL DEFAULT 1,
ADD COLUMN     "wordLimit" INTEGER;

-- AlterTable
ALTER TABLE "Submission" ADD COLUMN     "answers" JSONB NOT NULL DEFAULT '{}',
ADD COLUMN     "confirmedAt" TIMESTAMPTZ(3),
ADD COLUMN     "enteredByTeam" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "extendedUntil" TIMESTAMPTZ(3),
ADD COLUMN     "finalAt" TIMESTAMPTZ(3),
ADD COLUMN     "references" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "tags" TEXT[];

-- AlterTable
ALTER TABLE "SubmissionFile" ADD COLUMN     "isCurrent" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "name" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "questionId" TEXT,
ADD COLUMN     "wasSentIn" BOOLEAN NOT NULL DEFAULT false;

-- CreateTable
CREATE TABLE "Question" (
    "id" TEXT NOT NULL,
    "conferenceId" TEXT NOT NULL,
    "type" "QuestionType" NOT NULL,
    "label" TEXT NOT NULL,
    "help" TEXT NOT NULL DEFAULT '',
    "options" TEXT[],
    "isRequired" BOOLEAN NOT NULL DEFAULT false,
    "audience" "Audience" NOT NULL DEFAULT 'team',
    "position" INTEGER NOT NULL,

    CONSTRAINT "Question_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SubmissionVersion" (
    "submissionId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "stage" "VersionStage" NOT NULL,
    "content" JSONB NOT NULL,
    "savedBy" TEXT NOT NULL,
    "savedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "SubmissionVersion_pkey" PRIMARY KEY ("submissionId","number")
);

-- CreateTable
CREATE TABLE "WorkingCopy" (
    "submissionId" TEXT NOT NULL,
    "content" JSONB,
    "revision" INTEGER NOT NULL,
    "writer" TEXT NOT NULL,
    "savedBy" TEXT NOT NULL,
    "savedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "WorkingCopy_pkey" PRIMARY KEY ("submissionId")
);

-- CreateTable
CREATE TABLE "SpareCopy" (
    "id" TEXT NOT NULL,
    "submissionId" TEXT NOT NULL,
    "content" JSONB NOT NULL,
    "savedBy" TEXT NOT NULL,
    "savedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "SpareCopy_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SubmissionSearch" (
    "submissionId" TEXT NOT NULL,
    "text" TEXT NOT NULL,

    CONSTRAINT "SubmissionSearch_pkey" PRIMARY KEY ("submissionId")
);

-- CreateIndex
CREATE INDEX "Question_conferenceId_idx" ON "Question"("conferenceId");

-- CreateIndex
CREATE INDEX "SpareCopy_submissionId_idx" ON "SpareCopy"("submissionId");

-- CreateIndex
CREATE INDEX "SubmissionSearch_text_idx" ON "SubmissionSearch" USING GIN ("text" gin_trgm_ops);

-- AddForeignKey
ALTER TABLE "Question" ADD CONSTRAINT "Question_conferenceId_fkey" FOREIGN KEY ("conferenceId") REFERENCES "CallSettings"("conferenceId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SubmissionVersion" ADD CONSTRAINT "SubmissionVersion_submissionId_fkey" FOREIGN KEY ("submissionId") REFERENCES "Submission"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "WorkingCopy" ADD CONSTRAINT "WorkingCopy_submissionId_fkey" FOREIGN KEY ("submissionId") REFERENCES "Submission"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SpareCopy" ADD CONSTRAINT "SpareCopy_submissionId_fkey" FOREIGN KEY ("submissionId") REFERENCES "Submission"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SubmissionSearch" ADD CONSTRAINT "SubmissionSearch_submissionId_fkey" FOREIGN KEY ("submissionId") REFERENCES "Submission"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- The twin of `fold` in lib/text/clean.ts, which prepares the words searched for.
CREATE FUNCTION fold(words text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
  SELECT replace(replace(replace(replace(translate(
    regexp_replace(normalize(lower(words COLLATE "und-x-icu"), NFKD), '[\u0300-\u036f]', '', 'g'),
    'øłđðı', 'olddi'), 'ß', 'ss'), 'æ', 'ae'), 'œ', 'oe'), 'þ', 'th')
$$;

CREATE FUNCTION index_submissions(ids text[]) RETURNS void LANGUAGE sql AS $$
  INSERT INTO "SubmissionSearch" ("submissionId", "text")
  SELECT s."id", fold(concat_ws(' ', s."title", array_to_string(s."keywords", ' '), s."body", (
    SELECT string_agg(concat_ws(' ', p."givenName", p."familyName", a."printedName", p."email", array_to_string(a."affiliations", ' ')), ' ')
    FROM "Authorship" a JOIN "Person" p ON p."id" = a."personId" WHERE a."submissionId" = s."id")))
  FROM "Submission" s WHERE s."id" = ANY (ids)
  ON CONFLICT ("submissionId") DO UPDATE SET "text" = excluded."text"
$$;

CREATE FUNCTION index_changed_submissions() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF TG_TABLE_NAME = 'Submission' THEN
    PERFORM index_submissions(ARRAY[NEW."id"]);
  ELSIF TG_TABLE_NAME = 'Person' THEN
    PERFORM index_submissions(ARRAY(SELECT "submissionId" FROM "Authorship" WHERE "personId" = NEW."id"));
  ELSE
    PERFORM index_submissions(ARRAY(SELECT DISTINCT "submissionId" FROM changed));
  END IF;
  RETURN NULL;
END $$;

-- A new submission is indexed when its authors arrive, once for each statement that adds some.
CREATE TRIGGER "Authorship_added" AFTER INSERT ON "Authorship" REFERENCING NEW TABLE AS changed
  FOR EACH STATEMENT EXECUTE FUNCTION index_changed_submissions();
CREATE TRIGGER "Authorship_changed" AFTER UPDATE ON "Authorship" REFERENCING NEW TABLE AS changed
  FOR EACH STATEMENT EXECUTE FUNCTION index_changed_submissions();
CREATE TRIGGER "Submission_reworded" AFTER UPDATE OF "title", "body", "keywords" ON "Submission"
  FOR EACH ROW EXECUTE FUNCTION index_changed_submissions();
CREATE TRIGGER "Person_renamed" AFTER UPDATE OF "givenName", "familyName", "email" ON "Person"
  FOR EACH ROW EXECUTE FUNCTION index_changed_submissions();
SELECT index_submissions(ARRAY(SELECT "id" FROM "Submission"));

ALTER TABLE "Submission" ALTER COLUMN "tags" SET DEFAULT ARRAY[]::TEXT[], ALTER COLUMN "keywords" SET DEFAULT ARRAY[]::TEXT[];
UPDATE "Submission" SET "tags" = COALESCE("tags", '{}'), "keywords" = COALESCE("keywords", '{}');
