-- CreateEnum
CREATE TYPE "RegistrationEnding" AS ENUM ('declined', 'passedOn');

-- CreateEnum
CREATE TYPE "TaxTreatment" AS ENUM ('standard', 'reverseCharge', 'exempt');

-- CreateEnum
CREATE TYPE "LedgerReason" AS ENUM ('correction', 'allocation', 'carried', 'refundFailed', 'dispute', 'disputeWon');

-- CreateEnum
CREATE TYPE "CheckoutState" AS ENUM ('open', 'pending', 'paid', 'failed');

-- AlterEnum
ALTER TYPE "PaymentMethod" ADD VALUE 'link';

-- AlterEnum
ALTER TYPE "RegistrationStatus" ADD VALUE 'applied';

-- DropIndex
DROP INDEX "Invoice_correctsId_key";

-- AlterTable
ALTER TABLE "CardPayment" ADD COLUMN     "disputed" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "disputesWon" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "groupId" TEXT,
ADD COLUMN     "isTest" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "keyHash" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "refundsFailed" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "refusedRefunds" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "state" "CheckoutState" NOT NULL DEFAULT 'open',
ADD COLUMN     "unbooked" INTEGER NOT NULL DEFAULT 0;

-- AlterTable
ALTER TABLE "Extra" ADD COLUMN     "firstArrival" TEXT,
ADD COLUMN     "isSocial" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "lastDeparture" TEXT;

-- AlterTable
ALTER TABLE "ExtraBooking" ADD COLUMN     "arrival" TEXT,
ADD COLUMN     "departure" TEXT;

-- AlterTable
ALTER TABLE "Invoice" ADD COLUMN     "groupId" TEXT,
ALTER COLUMN "registrationId" DROP NOT NULL;

-- AlterTable
ALTER TABLE "LedgerEntry" ADD COLUMN     "correctsId" TEXT,
ADD COLUMN     "groupId" TEXT,
ADD COLUMN     "reason" "LedgerReason";

-- AlterTable
ALTER TABLE "Registration" ADD COLUMN     "socialPaid" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "ending" "RegistrationEnding",
ADD COLUMN     "contactId" TEXT,
ADD COLUMN     "entered" JSONB,
ADD COLUMN     "groupId" TEXT,
ADD COLUMN     "invoiceWaits" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "mayBeTwin" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "motivation" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "paymentPending" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "privateAddress" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "room" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "roommate" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "taxTreatment" "TaxTreatment" NOT NULL DEFAULT 'standard';

-- AlterTable
ALTER TABLE "RegistrationSettings" ADD COLUMN     "missedWebhook" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "accountHolder" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "byApplication" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "cardProblem" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "exemptionNote" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "paymentLink" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "signatureFileId" TEXT;

-- CreateTable
CREATE TABLE "RegistrationGroup" (
    "id" TEXT NOT NULL,
    "conferenceId" TEXT NOT NULL,
    "payerId" TEXT NOT NULL,
    "givenName" TEXT NOT NULL DEFAULT '',
    "familyName" TEXT NOT NULL DEFAULT '',
    "privateAddress" TEXT NOT NULL DEFAULT '',
    "reference" TEXT NOT NULL,
    "locale" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "billingName" TEXT NOT NULL DEFAULT '',
    "billingAddress" TEXT NOT NULL DEFAULT '',
    "billingTaxId" TEXT NOT NULL DEFAULT '',
    "billingOrder" TEXT NOT NULL DEFAULT '',
    "taxTreatment" "TaxTreatment" NOT NULL DEFAULT 'standard',

    CONSTRAINT "RegistrationGroup_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "RegistrationGroup_payerId_idx" ON "RegistrationGroup"("payerId");

-- CreateIndex
CREATE UNIQUE INDEX "RegistrationGroup_conferenceId_reference_key" ON "RegistrationGroup"("conferenceId", "reference");

-- CreateIndex
CREATE INDEX "Invoice_groupId_idx" ON "Invoice"("groupId");

-- CreateIndex
CREATE INDEX "Invoice_correctsId_idx" ON "Invoice"("correctsId");

-- CreateIndex
CREATE UNIQUE INDEX "LedgerEntry_correctsId_key" ON "LedgerEntry"("correctsId");

-- CreateIndex
CREATE INDEX "LedgerEntry_groupId_idx" ON "LedgerEntry"("groupId");

-- CreateIndex
CREATE INDEX "Registration_groupId_idx" ON "Registration"("groupId");

-- CreateIndex
CREATE INDEX "Registration_contactId_idx" ON "Registration"("contactId");

-- AddForeignKey
ALTER TABLE "RegistrationSettings" ADD CONSTRAINT "RegistrationSettings_signatureFileId_fkey" FOREIGN KEY ("signatureFileId") REFERENCES "StoredFile"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RegistrationGroup" ADD CONSTRAINT "RegistrationGroup_conferenceId_fkey" FOREIGN KEY ("conferenceId") REFERENCES "Conference"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RegistrationGroup" ADD CONSTRAINT "RegistrationGroup_payerId_fkey" FOREIGN KEY ("payerId") REFERENCES "Person"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Registration" ADD CONSTRAINT "Registration_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES "RegistrationGroup"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Registration" ADD CONSTRAINT "Registration_contactId_fkey" FOREIGN KEY ("contactId") REFERENCES "Person"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "LedgerEntry" ADD CONSTRAINT "LedgerEntry_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES "RegistrationGroup"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "LedgerEntry" ADD CONSTRAINT "LedgerEntry_correctsId_fkey" FOREIGN KEY ("correctsId") REFERENCES "LedgerEntry"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Invoice" ADD CONSTRAINT "Invoice_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES "RegistrationGroup"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CardPayment" ADD CONSTRAINT "CardPayment_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES "RegistrationGroup"("id") ON DELETE NO ACTION ON UPDATE CASCADE;


ALTER TABLE "Invoice" ADD CONSTRAINT "Invoice_payer" CHECK (("registrationId" IS NULL) <> ("groupId" IS NULL));
ALTER TABLE "LedgerEntry" ADD CONSTRAINT "LedgerEntry_correction" CHECK (
  ("correctsId" IS NOT NULL) = ("reason" IS NOT DISTINCT FROM 'correction'));
ALTER TABLE "Extra" ADD CONSTRAINT "Extra_nights" CHECK (
  ("firstArrival" IS NULL) = ("lastDeparture" IS NULL) AND "firstArrival" < "lastDeparture");
ALTER TABLE "ExtraBooking" ADD CONSTRAINT "ExtraBooking_nights" CHECK (
  ("arrival" IS NULL) = ("departure" IS NULL) AND "arrival" < "departure");
ALTER TABLE "CardPayment" DROP CONSTRAINT "CardPayment_refunded",
  ADD CONSTRAINT "CardPayment_refunded" CHECK ("refunded" - "refundsFailed" BETWEEN 0 AND "received");

-- Checked at the commit, so that deleting a conference may take its rows in any order.
ALTER TABLE "RegistrationGroup" ALTER CONSTRAINT "RegistrationGroup_payerId_fkey" DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE "Registration" ALTER CONSTRAINT "Registration_groupId_fkey" DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE "LedgerEntry" ALTER CONSTRAINT "LedgerEntry_groupId_fkey" DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE "LedgerEntry" ALTER CONSTRAINT "LedgerEntry_correctsId_fkey" DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE "CardPayment" ALTER CONSTRAINT "CardPayment_groupId_fkey" DEFERRABLE INITIALLY DEFERRED;

UPDATE "CardPayment" SET "state" = 'paid' WHERE "received" > 0;
UPDATE "CardPayment" SET "isTest" = true WHERE "received" = 0 AND starts_with("sessionId", 'cs_test_');
