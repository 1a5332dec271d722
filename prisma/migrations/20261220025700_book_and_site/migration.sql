-- CreateEnum
CREATE TYPE "BookSize" AS ENUM ('a4', 'a5', 'cm17x24', 'letter');

-- CreateEnum
CREATE TYPE "BookDesign" AS ENUM ('classic', 'modern');

-- CreateEnum
CREATE TYPE "AbstractOrder" AS ENUM ('author', 'programme', 'track');

-- CreateEnum
CREATE TYPE "PaperBinding" AS ENUM ('none', 'after', 'instead');

-- AlterTable
ALTER TABLE "BookEdition" ADD COLUMN     "sourceId" TEXT,
ADD COLUMN     "volume" JSONB;

-- CreateTable
CREATE TABLE "BookSettings" (
    "conferenceId" TEXT NOT NULL,
    "size" "BookSize" NOT NULL DEFAULT 'cm17x24',
    "design" "BookDesign" NOT NULL DEFAULT 'classic',
    "order" "AbstractOrder" NOT NULL DEFAULT 'author',
    "papers" "PaperBinding" NOT NULL DEFAULT 'none',
    "printAddresses" BOOLEAN NOT NULL DEFAULT false,
    "pageLimit" INTEGER NOT NULL DEFAULT 3,
    "parts" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "omitted" TEXT[] DEFAULT ARRAY['keywords', 'participants']::TEXT[],
    "subtitle" TEXT NOT NULL DEFAULT '',
    "publisher" TEXT NOT NULL DEFAULT '',
    "isbn" TEXT NOT NULL DEFAULT '',
    "licence" TEXT NOT NULL DEFAULT 'authors',
    "imprintNote" TEXT NOT NULL DEFAULT '',
    "doiPrefix" TEXT NOT NULL DEFAULT '',
    "depositorName" TEXT NOT NULL DEFAULT '',
    "depositorEmail" TEXT,
    "coverId" TEXT,
    "mapId" TEXT,
    "version" INTEGER NOT NULL DEFAULT 1,

    CONSTRAINT "BookSettings_pkey" PRIMARY KEY ("conferenceId")
);

-- CreateTable
CREATE TABLE "BookPage" (
    "id" TEXT NOT NULL,
    "conferenceId" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "body" TEXT NOT NULL,
    "version" INTEGER NOT NULL DEFAULT 1,

    CONSTRAINT "BookPage_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "BookEntry" (
    "editionId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "title" TEXT NOT NULL,
    "authors" JSONB NOT NULL,
    "firstPage" INTEGER NOT NULL,
    "lastPage" INTEGER NOT NULL,

    CONSTRAINT "BookEntry_pkey" PRIMARY KEY ("editionId","number")
);

-- CreateTable
CREATE TABLE "SpeakerProfile" (
    "personId" TEXT NOT NULL,
    "biography" TEXT NOT NULL DEFAULT '',
    "photoId" TEXT,
    "isPublic" BOOLEAN NOT NULL DEFAULT false,
    "version" INTEGER NOT NULL DEFAULT 1,

    CONSTRAINT "SpeakerProfile_pkey" PRIMARY KEY ("personId")
);

-- CreateIndex
CREATE INDEX "BookPage_conferenceId_idx" ON "BookPage"("conferenceId");

-- AddForeignKey
ALTER TABLE "BookSettings" ADD CONSTRAINT "BookSettings_conferenceId_fkey" FOREIGN KEY ("conferenceId") REFERENCES "Conference"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "BookSettings" ADD CONSTRAINT "BookSettings_coverId_fkey" FOREIGN KEY ("coverId") REFERENCES "StoredFile"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "BookSettings" ADD CONSTRAINT "BookSettings_mapId_fkey" FOREIGN KEY ("mapId") REFERENCES "StoredFile"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "BookPage" ADD CONSTRAINT "BookPage_conferenceId_fkey" FOREIGN KEY ("conferenceId") REFERENCES "BookSettings"("conferenceId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "BookEdition" ADD CONSTRAINT "BookEdition_sourceId_fkey" FOREIGN KEY ("sourceId") REFERENCES "StoredFile"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "BookEntry" ADD CONSTRAINT "BookEntry_editionId_fkey" FOREIGN KEY ("editionId") REFERENCES "BookEdition"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SpeakerProfile" ADD CONSTRAINT "SpeakerProfile_personId_fkey" FOREIGN KEY ("personId") REFERENCES "Person"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SpeakerProfile" ADD CONSTRAINT "SpeakerProfile_photoId_fkey" FOREIGN KEY ("photoId") REFERENCES "StoredFile"("id") ON DELETE SET NULL ON UPDATE CASCADE;


-- A person's photo must not outlive their profile, however that is deleted.
CREATE FUNCTION drop_speaker_photo() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  DELETE FROM "StoredFile" WHERE "id" = OLD."photoId";
  RETURN NULL;
END $$;
CREATE TRIGGER drop_speaker_photo AFTER DELETE ON "SpeakerProfile" FOR EACH ROW EXECUTE FUNCTION drop_speaker_photo();
