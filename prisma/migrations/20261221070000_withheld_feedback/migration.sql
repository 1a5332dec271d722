ALTER TABLE "Review" ADD COLUMN "isWithheld" BOOLEAN NOT NULL DEFAULT false, ADD COLUMN "releasedText" JSONB;

ALTER TABLE "ReviewThread" ADD COLUMN "releasedMetaReview" TEXT;

-- Deleting an account used to leave its drafts' files, which nothing points at and nobody can reach.
DELETE FROM "StoredFile" WHERE "id" IN (
  SELECT "id" FROM "StoredFile"
  EXCEPT SELECT "fileId" FROM "SubmissionFile"
  EXCEPT SELECT "logoId" FROM "Conference"
  EXCEPT SELECT "logoId" FROM "Sponsor"
  EXCEPT SELECT "photoId" FROM "SpeakerProfile"
  EXCEPT SELECT "proofFileId" FROM "Registration"
  EXCEPT SELECT "badgeFileId" FROM "RegistrationSettings"
  EXCEPT SELECT unnest(ARRAY["coverId", "mapId"]) FROM "BookSettings"
  EXCEPT SELECT unnest(ARRAY["fileId", "sourceId"]) FROM "BookEdition"
);
