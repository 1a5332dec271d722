-- AlterTable
ALTER TABLE "Conference" ADD COLUMN     "secondFactorRoles" "Role"[] DEFAULT ARRAY[]::"Role"[];

-- AlterTable
ALTER TABLE "Conflict" ADD COLUMN     "wasAuthor" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "Person" ADD COLUMN     "isUnlisted" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "Session" ADD COLUMN     "wasIdle" BOOLEAN NOT NULL DEFAULT false;

-- CreateTable
CREATE TABLE "HandOver" (
    "personId" TEXT NOT NULL,
    "id" TEXT NOT NULL,
    "email" TEXT,
    "keptId" TEXT,
    "requestedBy" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "HandOver_pkey" PRIMARY KEY ("personId")
);

-- CreateTable
CREATE TABLE "Deputy" (
    "submissionId" TEXT NOT NULL,
    "personId" TEXT NOT NULL,

    CONSTRAINT "Deputy_pkey" PRIMARY KEY ("submissionId")
);

-- CreateIndex
CREATE UNIQUE INDEX "HandOver_id_key" ON "HandOver"("id");

-- CreateIndex
CREATE INDEX "Deputy_personId_idx" ON "Deputy"("personId");

-- AddForeignKey
ALTER TABLE "HandOver" ADD CONSTRAINT "HandOver_personId_fkey" FOREIGN KEY ("personId") REFERENCES "Person"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Deputy" ADD CONSTRAINT "Deputy_submissionId_fkey" FOREIGN KEY ("submissionId") REFERENCES "Submission"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Deputy" ADD CONSTRAINT "Deputy_personId_fkey" FOREIGN KEY ("personId") REFERENCES "Person"("id") ON DELETE CASCADE ON UPDATE CASCADE;


-- People who are known only as external reviewers leave the lists.
UPDATE "Person" p SET "isUnlisted" = true
WHERE p."editorPosition" IS NULL
  AND EXISTS (SELECT FROM "Review" WHERE "reviewerId" = p."id" AND "isExternal")
  AND NOT EXISTS (SELECT FROM "Review" WHERE "reviewerId" = p."id" AND NOT "isExternal")
  AND p."id" NOT IN (
    SELECT "personId" FROM "RoleGrant"
    UNION SELECT "personId" FROM "Invitation"
    UNION SELECT "personId" FROM "CommitteeMember"
    UNION SELECT "personId" FROM "Authorship"
    UNION SELECT "personId" FROM "SpeakerProfile"
    UNION SELECT "personId" FROM "Availability"
    UNION SELECT "personId" FROM "Registration"
    UNION SELECT "submitterId" FROM "Submission" WHERE "submitterId" IS NOT NULL
    UNION SELECT "chairId" FROM "ProgrammeItem" WHERE "chairId" IS NOT NULL
  );

-- Whoever stands on an earlier version's byline, and not on today's, stays in conflict.
INSERT INTO "Conflict" ("submissionId", "personId", "wasAuthor", "byCommittee")
SELECT DISTINCT v."submissionId", known."id", true, true
FROM "SubmissionVersion" v
CROSS JOIN LATERAL jsonb_path_query(v."content", '$.authors[*].key') AS named
JOIN (SELECT "id", unnest("formerIds" || "id") AS alias FROM "Person") known ON known.alias = named #>> '{}'
WHERE NOT EXISTS (SELECT FROM "Authorship" WHERE "submissionId" = v."submissionId" AND "personId" = known."id")
ON CONFLICT ("submissionId", "personId") DO UPDATE SET "wasAuthor" = true, "byCommittee" = true;
