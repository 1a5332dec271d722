-- CreateTable
CREATE TABLE "Revision" (
    "conferenceId" TEXT NOT NULL,
    "mark" TEXT NOT NULL,

    CONSTRAINT "Revision_pkey" PRIMARY KEY ("conferenceId")
);

-- AddForeignKey
ALTER TABLE "Revision" ADD CONSTRAINT "Revision_conferenceId_fkey" FOREIGN KEY ("conferenceId") REFERENCES "Conference"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- The mark is the id of the last transaction that logged a change. It is written at the commit, so that the row is not
-- locked for longer, and once however many entries the transaction logs.
CREATE FUNCTION mark_revision() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO "Revision" AS r SELECT "id", pg_current_xact_id()::text FROM "Conference" WHERE "id" = NEW."conferenceId"
  ON CONFLICT ("conferenceId") DO UPDATE SET "mark" = excluded."mark" WHERE r."mark" <> excluded."mark";
  RETURN NULL;
END $$;
CREATE CONSTRAINT TRIGGER "AuditEntry_revises" AFTER INSERT ON "AuditEntry" DEFERRABLE INITIALLY DEFERRED
  FOR EACH ROW WHEN (NEW."conferenceId" IS NOT NULL) EXECUTE FUNCTION mark_revision();
INSERT INTO "Revision" SELECT "id", '0' FROM "Conference";
