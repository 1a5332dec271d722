-- AlterEnum
ALTER TYPE "LinkPurpose" ADD VALUE 'checkedSignIn';
ALTER TYPE "LinkPurpose" ADD VALUE 'operatorSignIn';

-- AlterTable
ALTER TABLE "Mail" ADD COLUMN     "staleAt" TIMESTAMPTZ(3);

-- AlterTable
ALTER TABLE "Person" ADD COLUMN     "formerRefs" TEXT[] DEFAULT ARRAY[]::TEXT[];

-- AlterTable
ALTER TABLE "Session" ADD COLUMN     "awaitsCode" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "seenAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP;

-- CreateTable
CREATE TABLE "SecondFactor" (
    "userId" TEXT NOT NULL,
    "secret" TEXT NOT NULL,
    "enabledAt" TIMESTAMPTZ(3),
    "lastStep" INTEGER NOT NULL DEFAULT 0,
    "recoveryHashes" TEXT[] DEFAULT ARRAY[]::TEXT[],

    CONSTRAINT "SecondFactor_pkey" PRIMARY KEY ("userId")
);

-- AddForeignKey
ALTER TABLE "SecondFactor" ADD CONSTRAINT "SecondFactor_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;


UPDATE "Mail" SET "staleAt" = "createdAt"
WHERE "template" IN ('accounts.mails.signIn', 'accounts.mails.reset', 'accounts.mails.confirmAddress') AND "status" <> 'sent';

-- A merge of two people files one's settled ledger and invoices under the other's registration. What they say stays as written.
CREATE OR REPLACE FUNCTION keep_as_written() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF TG_OP = 'DELETE' AND pg_trigger_depth() > 1 THEN RETURN OLD; END IF;
  IF TG_OP = 'UPDATE' AND current_setting('plenum.merging', true) = OLD."registrationId"
    AND to_jsonb(NEW) - 'registrationId' = to_jsonb(OLD) - 'registrationId' THEN RETURN NEW; END IF;
  RAISE EXCEPTION 'rows of % are never changed', TG_TABLE_NAME;
END $$;
