-- CreateSchema
CREATE SCHEMA IF NOT EXISTS "public";

-- CreateEnum
CREATE TYPE "LinkPurpose" AS ENUM ('signIn', 'firstAdmin');

-- CreateEnum
CREATE TYPE "ConferenceStatus" AS ENUM ('draft', 'public', 'archived');

-- CreateEnum
CREATE TYPE "ReviewMode" AS ENUM ('open', 'singleBlind', 'doubleBlind');

-- CreateEnum
CREATE TYPE "ContributionFormat" AS ENUM ('invited', 'talk', 'poster');

-- CreateEnum
CREATE TYPE "TaskStatus" AS ENUM ('queued', 'running', 'done', 'failed', 'cancelled');

-- CreateEnum
CREATE TYPE "MailStatus" AS ENUM ('held', 'queued', 'sent', 'kept', 'failed', 'cancelled');

-- CreateEnum
CREATE TYPE "Role" AS ENUM ('organizer', 'chair', 'trackChair', 'reviewer', 'desk');

-- CreateEnum
CREATE TYPE "CommitteeKind" AS ENUM ('scientific', 'organizing', 'other');

-- CreateEnum
CREATE TYPE "ItemKind" AS ENUM ('session', 'invited', 'posters', 'opening', 'closing', 'registration', 'break', 'meal', 'social', 'meeting', 'other');

-- CreateEnum
CREATE TYPE "RegistrationStatus" AS ENUM ('confirmed', 'cancelled');

-- CreateEnum
CREATE TYPE "BidValue" AS ENUM ('yes', 'maybe', 'no');

-- CreateEnum
CREATE TYPE "SubmissionState" AS ENUM ('draft', 'submitted', 'withdrawn');

-- CreateEnum
CREATE TYPE "Decision" AS ENUM ('accepted', 'rejected', 'waitlisted', 'revision');

-- CreateEnum
CREATE TYPE "FilePurpose" AS ENUM ('figure', 'paper', 'answer');

-- CreateTable
CREATE TABLE "User" (
    "id" TEXT NOT NULL,
    "givenName" TEXT NOT NULL DEFAULT '',
    "familyName" TEXT NOT NULL DEFAULT '',
    "affiliation" TEXT NOT NULL DEFAULT '',
    "locale" TEXT,
    "passwordHash" TEXT,
    "isAdmin" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "User_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "UserEmail" (
    "address" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "isPrimary" BOOLEAN NOT NULL DEFAULT false,
    "verifiedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "UserEmail_pkey" PRIMARY KEY ("address")
);

-- CreateTable
CREATE TABLE "Session" (
    "id" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Session_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "OneTimeLink" (
    "tokenHash" TEXT NOT NULL,
    "purpose" "LinkPurpose" NOT NULL,
    "email" TEXT,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "OneTimeLink_pkey" PRIMARY KEY ("tokenHash")
);

-- CreateTable
CREATE TABLE "Conference" (
    "id" TEXT NOT NULL,
    "slug" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "status" "ConferenceStatus" NOT NULL DEFAULT 'draft',
    "city" TEXT NOT NULL DEFAULT '',
    "country" TEXT,
    "timeZone" TEXT NOT NULL,
    "startDate" TEXT NOT NULL,
    "endDate" TEXT NOT NULL,
    "locale" TEXT NOT NULL DEFAULT 'en',
    "accent" TEXT NOT NULL DEFAULT '#1f5673',
    "contactEmail" TEXT,
    "description" TEXT NOT NULL DEFAULT '',
    "preface" TEXT NOT NULL DEFAULT '',
    "logoId" TEXT,
    "version" INTEGER NOT NULL DEFAULT 1,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "callOpen" BOOLEAN NOT NULL DEFAULT false,
    "submissionDeadline" TIMESTAMPTZ(3),
    "reviewDeadline" TIMESTAMPTZ(3),
    "finalDeadline" TIMESTAMPTZ(3),
    "reviewMode" "ReviewMode" NOT NULL DEFAULT 'singleBlind',
    "registrationOpen" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "Conference_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Topic" (
    "id" TEXT NOT NULL,
    "conferenceId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "position" INTEGER NOT NULL,

    CONSTRAINT "Topic_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Track" (
    "id" TEXT NOT NULL,
    "conferenceId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "position" INTEGER NOT NULL,

    CONSTRAINT "Track_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ContributionKind" (
    "id" TEXT NOT NULL,
    "conferenceId" TEXT NOT NULL,
    "ref" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "format" "ContributionFormat" NOT NULL,
    "minutes" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,

    CONSTRAINT "ContributionKind_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Place" (
    "id" TEXT NOT NULL,
    "conferenceId" TEXT NOT NULL,
    "ref" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "purpose" TEXT NOT NULL DEFAULT '',
    "address" TEXT NOT NULL DEFAULT '',
    "latitude" DOUBLE PRECISION,
    "longitude" DOUBLE PRECISION,
    "position" INTEGER NOT NULL,

    CONSTRAINT "Place_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "PastEdition" (
    "id" TEXT NOT NULL,
    "conferenceId" TEXT NOT NULL,
    "city" TEXT NOT NULL,
    "startDate" TEXT NOT NULL,
    "endDate" TEXT NOT NULL,
    "url" TEXT,
    "position" INTEGER NOT NULL,

    CONSTRAINT "PastEdition_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Sponsor" (
    "id" TEXT NOT NULL,
    "conferenceId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "url" TEXT,
    "logoId" TEXT,
    "position" INTEGER NOT NULL,

    CONSTRAINT "Sponsor_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "AuditEntry" (
    "id" BIGSERIAL NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "conferenceId" TEXT,
    "userId" TEXT,
    "actorName" TEXT NOT NULL,
    "action" TEXT NOT NULL,
    "subject" TEXT NOT NULL DEFAULT '',
    "submissionId" TEXT,
    "detail" JSONB NOT NULL DEFAULT '{}',

    CONSTRAINT "AuditEntry_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "StoredFile" (
    "id" TEXT NOT NULL,
    "conferenceId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "mediaType" TEXT NOT NULL,
    "size" INTEGER NOT NULL,
    "sha256" TEXT NOT NULL,
    "content" BYTEA NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "StoredFile_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Task" (
    "id" TEXT NOT NULL,
    "conferenceId" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "status" "TaskStatus" NOT NULL DEFAULT 'queued',
    "progress" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "error" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "finishedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Task_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Mail" (
    "id" TEXT NOT NULL,
    "conferenceId" TEXT,
    "personId" TEXT,
    "submissionId" TEXT,
    "template" TEXT NOT NULL,
    "supersedeKey" TEXT,
    "recipient" TEXT NOT NULL,
    "replyTo" TEXT,
    "subject" TEXT NOT NULL,
    "body" TEXT NOT NULL,
    "status" "MailStatus" NOT NULL,
    "error" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "sentAt" TIMESTAMPTZ(3),

    CONSTRAINT "Mail_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Person" (
    "id" TEXT NOT NULL,
    "conferenceId" TEXT NOT NULL,
    "ref" TEXT NOT NULL,
    "givenName" TEXT NOT NULL DEFAULT '',
    "familyName" TEXT NOT NULL,
    "filingName" TEXT,
    "email" TEXT,
    "affiliation" TEXT NOT NULL DEFAULT '',
    "country" TEXT,
    "editorPosition" INTEGER,
    "serial" SERIAL NOT NULL,

    CONSTRAINT "Person_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "RoleGrant" (
    "id" TEXT NOT NULL,
    "personId" TEXT NOT NULL,
    "role" "Role" NOT NULL,
    "trackId" TEXT,

    CONSTRAINT "RoleGrant_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Committee" (
    "id" TEXT NOT NULL,
    "conferenceId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "kind" "CommitteeKind" NOT NULL,
    "isPublic" BOOLEAN NOT NULL DEFAULT true,
    "position" INTEGER NOT NULL,

    CONSTRAINT "Committee_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CommitteeMember" (
    "committeeId" TEXT NOT NULL,
    "personId" TEXT NOT NULL,
    "affiliation" TEXT,
    "isChair" BOOLEAN NOT NULL DEFAULT false,
    "position" INTEGER NOT NULL,

    CONSTRAINT "CommitteeMember_pkey" PRIMARY KEY ("committeeId","personId")
);

-- CreateTable
CREATE TABLE "BookEdition" (
    "id" TEXT NOT NULL,
    "conferenceId" TEXT NOT NULL,
    "taskId" TEXT NOT NULL,
    "fileId" TEXT,
    "pages" INTEGER,
    "warnings" JSONB NOT NULL DEFAULT '[]',
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "publishedAt" TIMESTAMPTZ(3),

    CONSTRAINT "BookEdition_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ProgrammeItem" (
    "id" TEXT NOT NULL,
    "conferenceId" TEXT NOT NULL,
    "kind" "ItemKind" NOT NULL,
    "title" TEXT NOT NULL,
    "number" INTEGER,
    "date" TEXT NOT NULL,
    "start" TEXT NOT NULL,
    "end" TEXT,
    "placeId" TEXT,
    "room" TEXT NOT NULL DEFAULT '',
    "chairId" TEXT,
    "version" INTEGER NOT NULL DEFAULT 1,
    "serial" SERIAL NOT NULL,

    CONSTRAINT "ProgrammeItem_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "TalkSlot" (
    "submissionId" TEXT NOT NULL,
    "itemId" TEXT NOT NULL,
    "position" INTEGER NOT NULL,

    CONSTRAINT "TalkSlot_pkey" PRIMARY KEY ("submissionId")
);

-- CreateTable
CREATE TABLE "ProgrammeRelease" (
    "id" TEXT NOT NULL,
    "conferenceId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "name" TEXT NOT NULL DEFAULT '',
    "timetable" JSONB NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "ProgrammeRelease_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Registration" (
    "id" TEXT NOT NULL,
    "conferenceId" TEXT NOT NULL,
    "personId" TEXT NOT NULL,
    "status" "RegistrationStatus" NOT NULL DEFAULT 'confirmed',
    "needs" TEXT NOT NULL DEFAULT '',
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Registration_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ReviewSettings" (
    "conferenceId" TEXT NOT NULL,
    "reviewsPerSubmission" INTEGER NOT NULL DEFAULT 2,

    CONSTRAINT "ReviewSettings_pkey" PRIMARY KEY ("conferenceId")
);

-- CreateTable
CREATE TABLE "ReviewerProfile" (
    "personId" TEXT NOT NULL,
    "expertise" TEXT NOT NULL DEFAULT '',

    CONSTRAINT "ReviewerProfile_pkey" PRIMARY KEY ("personId")
);

-- CreateTable
CREATE TABLE "ReviewerTopic" (
    "reviewerId" TEXT NOT NULL,
    "topicId" TEXT NOT NULL,

    CONSTRAINT "ReviewerTopic_pkey" PRIMARY KEY ("reviewerId","topicId")
);

-- CreateTable
CREATE TABLE "Bid" (
    "reviewerId" TEXT NOT NULL,
    "submissionId" TEXT NOT NULL,
    "value" "BidValue" NOT NULL,

    CONSTRAINT "Bid_pkey" PRIMARY KEY ("reviewerId","submissionId")
);

-- CreateTable
CREATE TABLE "Conflict" (
    "submissionId" TEXT NOT NULL,
    "personId" TEXT NOT NULL,
    "reason" TEXT NOT NULL DEFAULT '',

    CONSTRAINT "Conflict_pkey" PRIMARY KEY ("submissionId","personId")
);

-- CreateTable
CREATE TABLE "ReviewThread" (
    "submissionId" TEXT NOT NULL,
    "metaReview" TEXT NOT NULL DEFAULT '',

    CONSTRAINT "ReviewThread_pkey" PRIMARY KEY ("submissionId")
);

-- CreateTable
CREATE TABLE "Review" (
    "id" TEXT NOT NULL,
    "submissionId" TEXT NOT NULL,
    "reviewerId" TEXT NOT NULL,
    "score" DOUBLE PRECISION,
    "confidence" INTEGER,
    "forAuthors" TEXT NOT NULL DEFAULT '',
    "forCommittee" TEXT NOT NULL DEFAULT '',
    "submissionVersion" INTEGER,
    "version" INTEGER NOT NULL DEFAULT 1,
    "assignedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "submittedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Review_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CallSettings" (
    "conferenceId" TEXT NOT NULL,
    "lastNumber" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "CallSettings_pkey" PRIMARY KEY ("conferenceId")
);

-- CreateTable
CREATE TABLE "Submission" (
    "id" TEXT NOT NULL,
    "conferenceId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "ref" TEXT NOT NULL,
    "state" "SubmissionState" NOT NULL DEFAULT 'draft',
    "kindId" TEXT NOT NULL,
    "trackId" TEXT,
    "submitterId" TEXT,
    "title" TEXT NOT NULL,
    "body" TEXT NOT NULL,
    "acknowledgement" TEXT,
    "keywords" TEXT[],
    "version" INTEGER NOT NULL DEFAULT 1,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "submittedAt" TIMESTAMPTZ(3),
    "decision" "Decision",
    "decidedKindId" TEXT,
    "releasedDecision" "Decision",

    CONSTRAINT "Submission_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Authorship" (
    "submissionId" TEXT NOT NULL,
    "personId" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "printedName" TEXT,
    "affiliations" TEXT[],
    "isPresenter" BOOLEAN NOT NULL DEFAULT false,
    "isContact" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "Authorship_pkey" PRIMARY KEY ("submissionId","personId")
);

-- CreateTable
CREATE TABLE "SubmissionTopic" (
    "submissionId" TEXT NOT NULL,
    "topicId" TEXT NOT NULL,

    CONSTRAINT "SubmissionTopic_pkey" PRIMARY KEY ("submissionId","topicId")
);

-- CreateTable
CREATE TABLE "SubmissionFile" (
    "fileId" TEXT NOT NULL,
    "submissionId" TEXT NOT NULL,
    "purpose" "FilePurpose" NOT NULL,

    CONSTRAINT "SubmissionFile_pkey" PRIMARY KEY ("fileId")
);

-- CreateIndex
CREATE INDEX "UserEmail_userId_idx" ON "UserEmail"("userId");

-- CreateIndex
CREATE INDEX "Session_userId_idx" ON "Session"("userId");

-- CreateIndex
CREATE INDEX "OneTimeLink_email_idx" ON "OneTimeLink"("email");

-- CreateIndex
CREATE UNIQUE INDEX "Conference_slug_key" ON "Conference"("slug");

-- CreateIndex
CREATE UNIQUE INDEX "Topic_conferenceId_name_key" ON "Topic"("conferenceId", "name");

-- CreateIndex
CREATE UNIQUE INDEX "Track_conferenceId_name_key" ON "Track"("conferenceId", "name");

-- CreateIndex
CREATE UNIQUE INDEX "ContributionKind_conferenceId_ref_key" ON "ContributionKind"("conferenceId", "ref");

-- CreateIndex
CREATE UNIQUE INDEX "Place_conferenceId_ref_key" ON "Place"("conferenceId", "ref");

-- CreateIndex
CREATE INDEX "PastEdition_conferenceId_idx" ON "PastEdition"("conferenceId");

-- CreateIndex
CREATE INDEX "Sponsor_conferenceId_idx" ON "Sponsor"("conferenceId");

-- CreateIndex
CREATE INDEX "AuditEntry_conferenceId_id_idx" ON "AuditEntry"("conferenceId", "id");

-- CreateIndex
CREATE INDEX "AuditEntry_userId_idx" ON "AuditEntry"("userId");

-- CreateIndex
CREATE INDEX "StoredFile_conferenceId_idx" ON "StoredFile"("conferenceId");

-- CreateIndex
CREATE INDEX "Task_conferenceId_kind_idx" ON "Task"("conferenceId", "kind");

-- CreateIndex
CREATE INDEX "Mail_conferenceId_status_idx" ON "Mail"("conferenceId", "status");

-- CreateIndex
CREATE INDEX "Mail_personId_idx" ON "Mail"("personId");

-- CreateIndex
CREATE INDEX "Mail_supersedeKey_idx" ON "Mail"("supersedeKey");

-- CreateIndex
CREATE INDEX "Person_email_idx" ON "Person"("email");

-- CreateIndex
CREATE UNIQUE INDEX "Person_conferenceId_ref_key" ON "Person"("conferenceId", "ref");

-- CreateIndex
CREATE UNIQUE INDEX "Person_conferenceId_email_key" ON "Person"("conferenceId", "email");

-- CreateIndex
CREATE INDEX "RoleGrant_personId_idx" ON "RoleGrant"("personId");

-- CreateIndex
CREATE INDEX "Committee_conferenceId_idx" ON "Committee"("conferenceId");

-- CreateIndex
CREATE INDEX "CommitteeMember_personId_idx" ON "CommitteeMember"("personId");

-- CreateIndex
CREATE UNIQUE INDEX "BookEdition_taskId_key" ON "BookEdition"("taskId");

-- CreateIndex
CREATE INDEX "BookEdition_conferenceId_idx" ON "BookEdition"("conferenceId");

-- CreateIndex
CREATE INDEX "ProgrammeItem_conferenceId_date_start_idx" ON "ProgrammeItem"("conferenceId", "date", "start");

-- CreateIndex
CREATE INDEX "TalkSlot_itemId_idx" ON "TalkSlot"("itemId");

-- CreateIndex
CREATE UNIQUE INDEX "ProgrammeRelease_conferenceId_number_key" ON "ProgrammeRelease"("conferenceId", "number");

-- CreateIndex
CREATE UNIQUE INDEX "Registration_personId_key" ON "Registration"("personId");

-- CreateIndex
CREATE INDEX "Registration_conferenceId_status_idx" ON "Registration"("conferenceId", "status");

-- CreateIndex
CREATE INDEX "Bid_submissionId_idx" ON "Bid"("submissionId");

-- CreateIndex
CREATE INDEX "Conflict_personId_idx" ON "Conflict"("personId");

-- CreateIndex
CREATE INDEX "Review_reviewerId_idx" ON "Review"("reviewerId");

-- CreateIndex
CREATE UNIQUE INDEX "Review_submissionId_reviewerId_key" ON "Review"("submissionId", "reviewerId");

-- CreateIndex
CREATE INDEX "Submission_submitterId_idx" ON "Submission"("submitterId");

-- CreateIndex
CREATE UNIQUE INDEX "Submission_conferenceId_number_key" ON "Submission"("conferenceId", "number");

-- CreateIndex
CREATE UNIQUE INDEX "Submission_conferenceId_ref_key" ON "Submission"("conferenceId", "ref");

-- CreateIndex
CREATE INDEX "Authorship_personId_idx" ON "Authorship"("personId");

-- CreateIndex
CREATE UNIQUE INDEX "Authorship_submissionId_position_key" ON "Authorship"("submissionId", "position");

-- CreateIndex
CREATE INDEX "SubmissionFile_submissionId_idx" ON "SubmissionFile"("submissionId");

-- AddForeignKey
ALTER TABLE "UserEmail" ADD CONSTRAINT "UserEmail_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Session" ADD CONSTRAINT "Session_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Conference" ADD CONSTRAINT "Conference_logoId_fkey" FOREIGN KEY ("logoId") REFERENCES "StoredFile"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Topic" ADD CONSTRAINT "Topic_conferenceId_fkey" FOREIGN KEY ("conferenceId") REFERENCES "Conference"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Track" ADD CONSTRAINT "Track_conferenceId_fkey" FOREIGN KEY ("conferenceId") REFERENCES "Conference"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ContributionKind" ADD CONSTRAINT "ContributionKind_conferenceId_fkey" FOREIGN KEY ("conferenceId") REFERENCES "Conference"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Place" ADD CONSTRAINT "Place_conferenceId_fkey" FOREIGN KEY ("conferenceId") REFERENCES "Conference"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PastEdition" ADD CONSTRAINT "PastEdition_conferenceId_fkey" FOREIGN KEY ("conferenceId") REFERENCES "Conference"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Sponsor" ADD CONSTRAINT "Sponsor_conferenceId_fkey" FOREIGN KEY ("conferenceId") REFERENCES "Conference"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Sponsor" ADD CONSTRAINT "Sponsor_logoId_fkey" FOREIGN KEY ("logoId") REFERENCES "StoredFile"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AuditEntry" ADD CONSTRAINT "AuditEntry_conferenceId_fkey" FOREIGN KEY ("conferenceId") REFERENCES "Conference"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AuditEntry" ADD CONSTRAINT "AuditEntry_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "StoredFile" ADD CONSTRAINT "StoredFile_conferenceId_fkey" FOREIGN KEY ("conferenceId") REFERENCES "Conference"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Task" ADD CONSTRAINT "Task_conferenceId_fkey" FOREIGN KEY ("conferenceId") REFERENCES "Conference"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Mail" ADD CONSTRAINT "Mail_conferenceId_fkey" FOREIGN KEY ("conferenceId") REFERENCES "Conference"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Mail" ADD CONSTRAINT "Mail_personId_fkey" FOREIGN KEY ("personId") REFERENCES "Person"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Person" ADD CONSTRAINT "Person_conferenceId_fkey" FOREIGN KEY ("conferenceId") REFERENCES "Conference"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RoleGrant" ADD CONSTRAINT "RoleGrant_personId_fkey" FOREIGN KEY ("personId") REFERENCES "Person"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RoleGrant" ADD CONSTRAINT "RoleGrant_trackId_fkey" FOREIGN KEY ("trackId") REFERENCES "Track"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Committee" ADD CONSTRAINT "Committee_conferenceId_fkey" FOREIGN KEY ("conferenceId") REFERENCES "Conference"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CommitteeMember" ADD CONSTRAINT "CommitteeMember_committeeId_fkey" FOREIGN KEY ("committeeId") REFERENCES "Committee"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CommitteeMember" ADD CONSTRAINT "CommitteeMember_personId_fkey" FOREIGN KEY ("personId") REFERENCES "Person"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "BookEdition" ADD CONSTRAINT "BookEdition_conferenceId_fkey" FOREIGN KEY ("conferenceId") REFERENCES "Conference"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "BookEdition" ADD CONSTRAINT "BookEdition_taskId_fkey" FOREIGN KEY ("taskId") REFERENCES "Task"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "BookEdition" ADD CONSTRAINT "BookEdition_fileId_fkey" FOREIGN KEY ("fileId") REFERENCES "StoredFile"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ProgrammeItem" ADD CONSTRAINT "ProgrammeItem_conferenceId_fkey" FOREIGN KEY ("conferenceId") REFERENCES "Conference"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ProgrammeItem" ADD CONSTRAINT "ProgrammeItem_placeId_fkey" FOREIGN KEY ("placeId") REFERENCES "Place"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ProgrammeItem" ADD CONSTRAINT "ProgrammeItem_chairId_fkey" FOREIGN KEY ("chairId") REFERENCES "Person"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "TalkSlot" ADD CONSTRAINT "TalkSlot_submissionId_fkey" FOREIGN KEY ("submissionId") REFERENCES "Submission"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "TalkSlot" ADD CONSTRAINT "TalkSlot_itemId_fkey" FOREIGN KEY ("itemId") REFERENCES "ProgrammeItem"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ProgrammeRelease" ADD CONSTRAINT "ProgrammeRelease_conferenceId_fkey" FOREIGN KEY ("conferenceId") REFERENCES "Conference"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Registration" ADD CONSTRAINT "Registration_conferenceId_fkey" FOREIGN KEY ("conferenceId") REFERENCES "Conference"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Registration" ADD CONSTRAINT "Registration_personId_fkey" FOREIGN KEY ("personId") REFERENCES "Person"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ReviewSettings" ADD CONSTRAINT "ReviewSettings_conferenceId_fkey" FOREIGN KEY ("conferenceId") REFERENCES "Conference"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ReviewerProfile" ADD CONSTRAINT "ReviewerProfile_personId_fkey" FOREIGN KEY ("personId") REFERENCES "Person"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ReviewerTopic" ADD CONSTRAINT "ReviewerTopic_reviewerId_fkey" FOREIGN KEY ("reviewerId") REFERENCES "ReviewerProfile"("personId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ReviewerTopic" ADD CONSTRAINT "ReviewerTopic_topicId_fkey" FOREIGN KEY ("topicId") REFERENCES "Topic"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Bid" ADD CONSTRAINT "Bid_reviewerId_fkey" FOREIGN KEY ("reviewerId") REFERENCES "ReviewerProfile"("personId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Bid" ADD CONSTRAINT "Bid_submissionId_fkey" FOREIGN KEY ("submissionId") REFERENCES "Submission"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Conflict" ADD CONSTRAINT "Conflict_submissionId_fkey" FOREIGN KEY ("submissionId") REFERENCES "Submission"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Conflict" ADD CONSTRAINT "Conflict_personId_fkey" FOREIGN KEY ("personId") REFERENCES "Person"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ReviewThread" ADD CONSTRAINT "ReviewThread_submissionId_fkey" FOREIGN KEY ("submissionId") REFERENCES "Submission"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Review" ADD CONSTRAINT "Review_submissionId_fkey" FOREIGN KEY ("submissionId") REFERENCES "Submission"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Review" ADD CONSTRAINT "Review_reviewerId_fkey" FOREIGN KEY ("reviewerId") REFERENCES "Person"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CallSettings" ADD CONSTRAINT "CallSettings_conferenceId_fkey" FOREIGN KEY ("conferenceId") REFERENCES "Conference"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Submission" ADD CONSTRAINT "Submission_conferenceId_fkey" FOREIGN KEY ("conferenceId") REFERENCES "Conference"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Submission" ADD CONSTRAINT "Submission_kindId_fkey" FOREIGN KEY ("kindId") REFERENCES "ContributionKind"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Submission" ADD CONSTRAINT "Submission_trackId_fkey" FOREIGN KEY ("trackId") REFERENCES "Track"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Submission" ADD CONSTRAINT "Submission_submitterId_fkey" FOREIGN KEY ("submitterId") REFERENCES "Person"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Submission" ADD CONSTRAINT "Submission_decidedKindId_fkey" FOREIGN KEY ("decidedKindId") REFERENCES "ContributionKind"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Authorship" ADD CONSTRAINT "Authorship_submissionId_fkey" FOREIGN KEY ("submissionId") REFERENCES "Submission"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Authorship" ADD CONSTRAINT "Authorship_personId_fkey" FOREIGN KEY ("personId") REFERENCES "Person"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SubmissionTopic" ADD CONSTRAINT "SubmissionTopic_submissionId_fkey" FOREIGN KEY ("submissionId") REFERENCES "Submission"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SubmissionTopic" ADD CONSTRAINT "SubmissionTopic_topicId_fkey" FOREIGN KEY ("topicId") REFERENCES "Topic"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SubmissionFile" ADD CONSTRAINT "SubmissionFile_fileId_fkey" FOREIGN KEY ("fileId") REFERENCES "StoredFile"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SubmissionFile" ADD CONSTRAINT "SubmissionFile_submissionId_fkey" FOREIGN KEY ("submissionId") REFERENCES "Submission"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- Rules that the Prisma schema cannot state.

ALTER TABLE "Conference"
  ADD CONSTRAINT "Conference_slug_shape" CHECK ("slug" ~ '^[a-z0-9]+(-[a-z0-9]+)*$'),
  ADD CONSTRAINT "Conference_days" CHECK (
    "startDate" ~ '^\d{4}-\d\d-\d\d$' AND "endDate" ~ '^\d{4}-\d\d-\d\d$' AND "startDate" <= "endDate"),
  ADD CONSTRAINT "Conference_accent_shape" CHECK ("accent" ~ '^#[0-9a-f]{6}$');
ALTER TABLE "ProgrammeItem" ADD CONSTRAINT "ProgrammeItem_wall_clock" CHECK (
  "date" ~ '^\d{4}-\d\d-\d\d$' AND "start" ~ '^([01]\d|2[0-3]):[0-5]\d$' AND "end" ~ '^([01]\d|2[0-3]):[0-5]\d$');
ALTER TABLE "ContributionKind" ADD CONSTRAINT "ContributionKind_length" CHECK ("minutes" >= 0);
ALTER TABLE "UserEmail" ADD CONSTRAINT "UserEmail_normalised" CHECK ("address" !~ '[A-Z\s]');
ALTER TABLE "Person" ADD CONSTRAINT "Person_email_normalised" CHECK ("email" !~ '[A-Z\s]');
ALTER TABLE "RoleGrant" ADD CONSTRAINT "RoleGrant_track" CHECK (("role" = 'trackChair') = ("trackId" IS NOT NULL));

CREATE UNIQUE INDEX "UserEmail_one_primary" ON "UserEmail" ((CASE WHEN "isPrimary" THEN "userId" END));
CREATE UNIQUE INDEX "RoleGrant_once" ON "RoleGrant" ("personId", "role", COALESCE("trackId", ''));

-- Checked at commit, so that deleting a whole conference may cascade in any order.
ALTER TABLE "Submission" ALTER CONSTRAINT "Submission_kindId_fkey" DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE "Authorship" ALTER CONSTRAINT "Authorship_personId_fkey" DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE "Review" ALTER CONSTRAINT "Review_reviewerId_fkey" DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE "Registration" ALTER CONSTRAINT "Registration_personId_fkey" DEFERRABLE INITIALLY DEFERRED;

CREATE FUNCTION refuse_update() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION 'rows of % never change', TG_TABLE_NAME;
END $$;
CREATE TRIGGER "ProgrammeRelease_fixed" BEFORE UPDATE ON "ProgrammeRelease" FOR EACH ROW EXECUTE FUNCTION refuse_update();
