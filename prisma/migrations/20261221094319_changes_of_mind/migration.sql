-- CreateEnum
CREATE TYPE "SetAsideCause" AS ENUM ('chair', 'conflict', 'role', 'merge');

-- AlterTable
ALTER TABLE "BookEdition" ADD COLUMN     "sourceHashes" JSONB;

-- AlterTable
ALTER TABLE "CallSettings" ADD COLUMN     "approvesEdits" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "Mail" ADD COLUMN     "facts" JSONB,
ADD COLUMN     "isEdited" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "outdated" TEXT,
ADD COLUMN     "wording" JSONB;

-- AlterTable
ALTER TABLE "OneTimeLink" ADD COLUMN     "confinedTo" TEXT;

-- AlterTable
ALTER TABLE "RegistrationSettings" ADD COLUMN     "badgeHash" TEXT;

-- AlterTable
ALTER TABLE "Review" ADD COLUMN     "writer" TEXT NOT NULL DEFAULT '';

-- AlterTable
ALTER TABLE "ReviewComment" ADD COLUMN     "isWithheld" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "ScheduleRun" ADD COLUMN     "inputsHash" TEXT;

-- AlterTable
ALTER TABLE "Session" ADD COLUMN     "confinedTo" TEXT;

-- CreateTable
CREATE TABLE "SetAsideReview" (
    "id" TEXT NOT NULL,
    "submissionId" TEXT NOT NULL,
    "reviewerId" TEXT NOT NULL,
    "cause" "SetAsideCause" NOT NULL,
    "reason" TEXT NOT NULL DEFAULT '',
    "setAsideAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "submittedAt" TIMESTAMPTZ(3),
    "draft" JSONB,
    "content" JSONB NOT NULL,

    CONSTRAINT "SetAsideReview_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "PendingEdit" (
    "submissionId" TEXT NOT NULL,
    "content" JSONB NOT NULL,
    "isFinal" BOOLEAN NOT NULL,
    "savedBy" TEXT NOT NULL,
    "savedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "PendingEdit_pkey" PRIMARY KEY ("submissionId")
);

-- CreateIndex
CREATE INDEX "SetAsideReview_submissionId_idx" ON "SetAsideReview"("submissionId");

-- CreateIndex
CREATE INDEX "SetAsideReview_reviewerId_idx" ON "SetAsideReview"("reviewerId");

-- AddForeignKey
ALTER TABLE "SetAsideReview" ADD CONSTRAINT "SetAsideReview_submissionId_fkey" FOREIGN KEY ("submissionId") REFERENCES "Submission"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SetAsideReview" ADD CONSTRAINT "SetAsideReview_reviewerId_fkey" FOREIGN KEY ("reviewerId") REFERENCES "Person"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PendingEdit" ADD CONSTRAINT "PendingEdit_submissionId_fkey" FOREIGN KEY ("submissionId") REFERENCES "Submission"("id") ON DELETE CASCADE ON UPDATE CASCADE;

