ALTER TABLE "Person"
  ADD COLUMN "filingKey" TEXT COLLATE "und-x-icu" NOT NULL DEFAULT '',
  ADD COLUMN "searchText" TEXT NOT NULL DEFAULT '';

-- The twin of `compareNames` in lib/text/names.ts. A tab sorts before a space, so that "Abad, Zoe" precedes "Abad Moya, Ana".
CREATE FUNCTION file_person() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  filed text := COALESCE(NULLIF(NEW."filingName", ''), concat_ws(', ', NEW."familyName", NULLIF(NEW."givenName", '')));
BEGIN
  NEW."filingKey" := translate(fold(regexp_replace(filed COLLATE "und-x-icu", '^[^[:alnum:]]+', '')), E',-‐\'’', E'\t  ');
  NEW."searchText" := fold(concat_ws(' ', NEW."givenName", NEW."familyName", NEW."affiliation"));
  RETURN NEW;
END $$;

CREATE TRIGGER "Person_filed"
  BEFORE INSERT OR UPDATE OF "givenName", "familyName", "filingName", "affiliation", "filingKey", "searchText" ON "Person"
  FOR EACH ROW EXECUTE FUNCTION file_person();
UPDATE "Person" SET "filingKey" = '';

CREATE INDEX "Person_conferenceId_filingKey_id_idx" ON "Person"("conferenceId", "filingKey", "id");
