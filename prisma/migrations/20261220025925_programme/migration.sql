-- CreateEnum
CREATE TYPE "ScheduleMode" AS ENUM ('fresh', 'place', 'repair');

-- AlterTable
ALTER TABLE "ProgrammeItem" DROP COLUMN "version",
ADD COLUMN     "isPinned" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "TalkSlot" ADD COLUMN     "minutes" INTEGER;

-- CreateTable
CREATE TABLE "Room" (
    "conferenceId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "seats" INTEGER,
    "position" INTEGER NOT NULL,

    CONSTRAINT "Room_pkey" PRIMARY KEY ("conferenceId","name")
);

-- CreateTable
CREATE TABLE "Availability" (
    "personId" TEXT NOT NULL,
    "absences" JSONB NOT NULL DEFAULT '[]',
    "remoteZone" TEXT,

    CONSTRAINT "Availability_pkey" PRIMARY KEY ("personId")
);

-- CreateTable
CREATE TABLE "StarList" (
    "id" TEXT NOT NULL,
    "conferenceId" TEXT NOT NULL,
    "secretHash" TEXT,
    "userId" TEXT,
    "stars" TEXT[] DEFAULT ARRAY[]::TEXT[],

    CONSTRAINT "StarList_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ScheduleRun" (
    "taskId" TEXT NOT NULL,
    "mode" "ScheduleMode" NOT NULL,
    "stopRequested" BOOLEAN NOT NULL DEFAULT false,
    "outcome" JSONB,
    "isApplied" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "ScheduleRun_pkey" PRIMARY KEY ("taskId")
);

-- CreateIndex
CREATE UNIQUE INDEX "StarList_conferenceId_userId_key" ON "StarList"("conferenceId", "userId");

-- CreateIndex
CREATE UNIQUE INDEX "StarList_conferenceId_secretHash_key" ON "StarList"("conferenceId", "secretHash");

-- AddForeignKey
ALTER TABLE "Room" ADD CONSTRAINT "Room_conferenceId_fkey" FOREIGN KEY ("conferenceId") REFERENCES "Conference"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Availability" ADD CONSTRAINT "Availability_personId_fkey" FOREIGN KEY ("personId") REFERENCES "Person"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "StarList" ADD CONSTRAINT "StarList_conferenceId_fkey" FOREIGN KEY ("conferenceId") REFERENCES "Conference"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "StarList" ADD CONSTRAINT "StarList_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ScheduleRun" ADD CONSTRAINT "ScheduleRun_taskId_fkey" FOREIGN KEY ("taskId") REFERENCES "Task"("id") ON DELETE CASCADE ON UPDATE CASCADE;

