-- CreateEnum
CREATE TYPE "PairRuleKind" AS ENUM ('pinned', 'forbidden', 'declined', 'cleared');

-- CreateEnum
CREATE TYPE "PairChange" AS ENUM ('keep', 'add', 'drop');

-- AlterTable
ALTER TABLE "Conflict" ADD COLUMN     "authorsReason" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "byAuthors" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "byCommittee" BOOLEAN NOT NULL DEFAULT true;

-- AlterTable
ALTER TABLE "Review" ADD COLUMN     "answers" JSONB NOT NULL DEFAULT '{}',
ADD COLUMN     "draft" JSONB,
ADD COLUMN     "isExternal" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "proposalId" TEXT,
ADD COLUMN     "ratings" JSONB NOT NULL DEFAULT '{}',
ADD COLUMN     "startedAt" TIMESTAMPTZ(3);

-- AlterTable
ALTER TABLE "ReviewSettings" ADD COLUMN     "biddingOpen" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "capacity" INTEGER,
ADD COLUMN     "form" JSONB,
ADD COLUMN     "formVersion" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "maxLoad" INTEGER,
ADD COLUMN     "minLoad" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "responseOpen" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "ReviewThread" ADD COLUMN     "metaReviewVersion" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "response" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "responseVersion" INTEGER NOT NULL DEFAULT 0;

-- AlterTable
ALTER TABLE "ReviewerProfile" ADD COLUMN     "maxLoad" INTEGER,
ADD COLUMN     "minLoad" INTEGER,
ADD COLUMN     "trackIds" TEXT[] DEFAULT ARRAY[]::TEXT[];

-- CreateTable
CREATE TABLE "PairRule" (
    "submissionId" TEXT NOT NULL,
    "reviewerId" TEXT NOT NULL,
    "kind" "PairRuleKind" NOT NULL,
    "note" TEXT NOT NULL DEFAULT '',

    CONSTRAINT "PairRule_pkey" PRIMARY KEY ("submissionId","reviewerId","kind")
);

-- CreateTable
CREATE TABLE "ReviewComment" (
    "id" TEXT NOT NULL,
    "submissionId" TEXT NOT NULL,
    "writerId" TEXT NOT NULL,
    "parentId" TEXT,
    "text" TEXT NOT NULL,
    "forAuthors" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "ReviewComment_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SubReviewRequest" (
    "id" TEXT NOT NULL,
    "submissionId" TEXT NOT NULL,
    "requesterId" TEXT NOT NULL,
    "givenName" TEXT NOT NULL,
    "familyName" TEXT NOT NULL,
    "email" TEXT NOT NULL,
    "affiliation" TEXT NOT NULL,

    CONSTRAINT "SubReviewRequest_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "AssignmentProposal" (
    "id" TEXT NOT NULL,
    "conferenceId" TEXT NOT NULL,
    "ownerId" TEXT NOT NULL,
    "taskId" TEXT NOT NULL,
    "request" JSONB NOT NULL,
    "outcome" JSONB,
    "isEdited" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "appliedAt" TIMESTAMPTZ(3),

    CONSTRAINT "AssignmentProposal_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ProposedPair" (
    "proposalId" TEXT NOT NULL,
    "submissionId" TEXT NOT NULL,
    "reviewerId" TEXT NOT NULL,
    "change" "PairChange" NOT NULL,
    "bid" "BidValue",
    "topics" DOUBLE PRECISION NOT NULL,
    "text" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "ProposedPair_pkey" PRIMARY KEY ("proposalId","submissionId","reviewerId")
);

-- CreateIndex
CREATE INDEX "PairRule_reviewerId_idx" ON "PairRule"("reviewerId");

-- CreateIndex
CREATE INDEX "ReviewComment_submissionId_idx" ON "ReviewComment"("submissionId");

-- CreateIndex
CREATE UNIQUE INDEX "SubReviewRequest_submissionId_requesterId_key" ON "SubReviewRequest"("submissionId", "requesterId");

-- CreateIndex
CREATE UNIQUE INDEX "AssignmentProposal_taskId_key" ON "AssignmentProposal"("taskId");

-- CreateIndex
CREATE INDEX "AssignmentProposal_conferenceId_idx" ON "AssignmentProposal"("conferenceId");

-- CreateIndex
CREATE INDEX "ProposedPair_submissionId_idx" ON "ProposedPair"("submissionId");

-- CreateIndex
CREATE INDEX "ProposedPair_reviewerId_idx" ON "ProposedPair"("reviewerId");

-- CreateIndex
CREATE INDEX "Review_proposalId_idx" ON "Review"("proposalId");

-- AddForeignKey
ALTER TABLE "Review" ADD CONSTRAINT "Review_proposalId_fkey" FOREIGN KEY ("proposalId") REFERENCES "AssignmentProposal"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PairRule" ADD CONSTRAINT "PairRule_submissionId_fkey" FOREIGN KEY ("submissionId") REFERENCES "ReviewThread"("submissionId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PairRule" ADD CONSTRAINT "PairRule_reviewerId_fkey" FOREIGN KEY ("reviewerId") REFERENCES "ReviewerProfile"("personId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ReviewComment" ADD CONSTRAINT "ReviewComment_submissionId_fkey" FOREIGN KEY ("submissionId") REFERENCES "ReviewThread"("submissionId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ReviewComment" ADD CONSTRAINT "ReviewComment_writerId_fkey" FOREIGN KEY ("writerId") REFERENCES "ReviewerProfile"("personId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ReviewComment" ADD CONSTRAINT "ReviewComment_parentId_fkey" FOREIGN KEY ("parentId") REFERENCES "ReviewComment"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SubReviewRequest" ADD CONSTRAINT "SubReviewRequest_submissionId_fkey" FOREIGN KEY ("submissionId") REFERENCES "ReviewThread"("submissionId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SubReviewRequest" ADD CONSTRAINT "SubReviewRequest_requesterId_fkey" FOREIGN KEY ("requesterId") REFERENCES "ReviewerProfile"("personId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AssignmentProposal" ADD CONSTRAINT "AssignmentProposal_conferenceId_fkey" FOREIGN KEY ("conferenceId") REFERENCES "ReviewSettings"("conferenceId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AssignmentProposal" ADD CONSTRAINT "AssignmentProposal_ownerId_fkey" FOREIGN KEY ("ownerId") REFERENCES "ReviewerProfile"("personId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ProposedPair" ADD CONSTRAINT "ProposedPair_proposalId_fkey" FOREIGN KEY ("proposalId") REFERENCES "AssignmentProposal"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ProposedPair" ADD CONSTRAINT "ProposedPair_submissionId_fkey" FOREIGN KEY ("submissionId") REFERENCES "ReviewThread"("submissionId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ProposedPair" ADD CONSTRAINT "ProposedPair_reviewerId_fkey" FOREIGN KEY ("reviewerId") REFERENCES "ReviewerProfile"("personId") ON DELETE CASCADE ON UPDATE CASCADE;


-- Constraints that Prisma cannot state
ALTER TABLE "ReviewSettings" ADD CONSTRAINT "ReviewSettings_limits" CHECK ("reviewsPerSubmission" > 0 AND "minLoad" >= 0 AND "maxLoad" >= "minLoad" AND "capacity" > 0);
ALTER TABLE "ReviewerProfile" ADD CONSTRAINT "ReviewerProfile_limits" CHECK ("minLoad" >= 0 AND "maxLoad" >= 0 AND "maxLoad" >= "minLoad");
ALTER TABLE "Conflict" ADD CONSTRAINT "Conflict_declared" CHECK ("byCommittee" OR "byAuthors");

-- Reviews written before the form could be designed used the standard one.
UPDATE "Review" SET "startedAt" = "submittedAt", "ratings" = jsonb_build_object('overall', "score") WHERE "submittedAt" IS NOT NULL;
