-- CreateEnum
CREATE TYPE "PaperSize" AS ENUM ('a4', 'letter');

-- CreateEnum
CREATE TYPE "RegistrationQuestionType" AS ENUM ('text', 'choice', 'choices', 'consent');

-- CreateEnum
CREATE TYPE "PriceTier" AS ENUM ('early', 'regular', 'late');

-- CreateEnum
CREATE TYPE "LedgerKind" AS ENUM ('charge', 'payment', 'refund');

-- CreateEnum
CREATE TYPE "PaymentMethod" AS ENUM ('transfer', 'card', 'cash', 'terminal');

-- CreateEnum
CREATE TYPE "InvoiceKind" AS ENUM ('invoice', 'creditNote');

-- AlterEnum
-- This migration adds more than one value to an enum.
-- With PostgreSQL versions 11 and earlier, this is not possible
-- in a single migration. This can be worked around by creating
-- multiple migrations, each migration adding only one value to
-- the enum.


ALTER TYPE "RegistrationStatus" ADD VALUE 'held';
ALTER TYPE "RegistrationStatus" ADD VALUE 'pending';
ALTER TYPE "RegistrationStatus" ADD VALUE 'offered';
ALTER TYPE "RegistrationStatus" ADD VALUE 'waiting';
ALTER TYPE "RegistrationStatus" ADD VALUE 'expired';

-- AlterTable
ALTER TABLE "Registration" ADD COLUMN     "answers" JSONB NOT NULL DEFAULT '{}',
ADD COLUMN     "balance" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "billed" JSONB NOT NULL DEFAULT '[]',
ADD COLUMN     "billingAddress" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "billingName" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "billingOrder" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "billingTaxId" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "categoryId" TEXT,
ADD COLUMN     "charged" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "checkedInAt" TIMESTAMPTZ(3),
ADD COLUMN     "codeId" TEXT,
ADD COLUMN     "companions" JSONB NOT NULL DEFAULT '[]',
ADD COLUMN     "diet" TEXT NOT NULL DEFAULT 'any',
ADD COLUMN     "expiresAt" TIMESTAMPTZ(3),
ADD COLUMN     "isApproved" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "isListed" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "lines" JSONB NOT NULL DEFAULT '[]',
ADD COLUMN     "locale" TEXT,
ADD COLUMN     "missingGlyphs" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "paid" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "paidLate" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "proofFileId" TEXT,
ADD COLUMN     "proofNote" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "queuedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
ADD COLUMN     "reference" TEXT NOT NULL,
ADD COLUMN     "ticket" TEXT NOT NULL,
ADD COLUMN     "tier" "PriceTier" NOT NULL DEFAULT 'regular',
ADD COLUMN     "version" INTEGER NOT NULL DEFAULT 1,
ADD COLUMN     "visa" JSONB,
ADD COLUMN     "visaIssuedAt" TIMESTAMPTZ(3);

-- CreateTable
CREATE TABLE "RegistrationSettings" (
    "conferenceId" TEXT NOT NULL,
    "version" INTEGER NOT NULL DEFAULT 1,
    "instructions" TEXT NOT NULL DEFAULT '',
    "capacity" INTEGER,
    "offerHours" INTEGER NOT NULL DEFAULT 48,
    "maxCompanions" INTEGER NOT NULL DEFAULT 0,
    "changesUntil" TEXT,
    "currency" TEXT NOT NULL DEFAULT 'EUR',
    "companionPrice" INTEGER NOT NULL DEFAULT 0,
    "earlyUntil" TEXT,
    "lateFrom" TEXT,
    "holdDays" INTEGER DEFAULT 14,
    "freeCancelUntil" TEXT,
    "cancelFeePercent" INTEGER NOT NULL DEFAULT 0,
    "bankDetails" TEXT NOT NULL DEFAULT '',
    "takesAtDesk" BOOLEAN NOT NULL DEFAULT false,
    "takesCards" BOOLEAN NOT NULL DEFAULT true,
    "stripeKey" TEXT,
    "stripeWebhookSecret" TEXT,
    "issuerName" TEXT NOT NULL DEFAULT '',
    "issuerAddress" TEXT NOT NULL DEFAULT '',
    "issuerTaxId" TEXT NOT NULL DEFAULT '',
    "taxName" TEXT NOT NULL DEFAULT '',
    "taxRate" INTEGER NOT NULL DEFAULT 0,
    "invoicePrefix" TEXT NOT NULL DEFAULT '',
    "invoiceNote" TEXT NOT NULL DEFAULT '',
    "invoiceAtOnce" BOOLEAN NOT NULL DEFAULT false,
    "lastInvoice" INTEGER NOT NULL DEFAULT 0,
    "lastCreditNote" INTEGER NOT NULL DEFAULT 0,
    "signatory" TEXT NOT NULL DEFAULT '',
    "signatoryRole" TEXT NOT NULL DEFAULT '',
    "paper" "PaperSize" NOT NULL DEFAULT 'a4',
    "badgeFileId" TEXT,
    "badgeMissingGlyphs" TEXT[] DEFAULT ARRAY[]::TEXT[],

    CONSTRAINT "RegistrationSettings_pkey" PRIMARY KEY ("conferenceId")
);

-- CreateTable
CREATE TABLE "FeeCategory" (
    "id" TEXT NOT NULL,
    "conferenceId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "description" TEXT NOT NULL DEFAULT '',
    "earlyPrice" INTEGER,
    "price" INTEGER NOT NULL,
    "latePrice" INTEGER,
    "needsApproval" BOOLEAN NOT NULL DEFAULT false,
    "isHidden" BOOLEAN NOT NULL DEFAULT false,
    "position" INTEGER NOT NULL,

    CONSTRAINT "FeeCategory_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Extra" (
    "id" TEXT NOT NULL,
    "conferenceId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "description" TEXT NOT NULL DEFAULT '',
    "price" INTEGER NOT NULL,
    "taxRate" INTEGER,
    "capacity" INTEGER,
    "position" INTEGER NOT NULL,

    CONSTRAINT "Extra_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "DiscountCode" (
    "id" TEXT NOT NULL,
    "conferenceId" TEXT NOT NULL,
    "code" TEXT NOT NULL,
    "percent" INTEGER,
    "amount" INTEGER,
    "coversExtras" BOOLEAN NOT NULL DEFAULT false,
    "maxUses" INTEGER,
    "validUntil" TEXT,
    "position" INTEGER NOT NULL,

    CONSTRAINT "DiscountCode_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "RegistrationQuestion" (
    "id" TEXT NOT NULL,
    "conferenceId" TEXT NOT NULL,
    "type" "RegistrationQuestionType" NOT NULL,
    "label" TEXT NOT NULL,
    "help" TEXT NOT NULL DEFAULT '',
    "options" TEXT[],
    "isRequired" BOOLEAN NOT NULL DEFAULT false,
    "position" INTEGER NOT NULL,

    CONSTRAINT "RegistrationQuestion_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ExtraBooking" (
    "registrationId" TEXT NOT NULL,
    "extraId" TEXT NOT NULL,
    "quantity" INTEGER NOT NULL,

    CONSTRAINT "ExtraBooking_pkey" PRIMARY KEY ("registrationId","extraId")
);

-- CreateTable
CREATE TABLE "LedgerEntry" (
    "id" TEXT NOT NULL,
    "serial" SERIAL NOT NULL,
    "registrationId" TEXT NOT NULL,
    "kind" "LedgerKind" NOT NULL,
    "amount" INTEGER NOT NULL,
    "method" "PaymentMethod",
    "day" TEXT NOT NULL,
    "note" TEXT NOT NULL DEFAULT '',
    "sourceKey" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "LedgerEntry_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Invoice" (
    "id" TEXT NOT NULL,
    "conferenceId" TEXT NOT NULL,
    "registrationId" TEXT NOT NULL,
    "kind" "InvoiceKind" NOT NULL,
    "number" INTEGER NOT NULL,
    "code" TEXT NOT NULL,
    "day" TEXT NOT NULL,
    "total" INTEGER NOT NULL,
    "content" JSONB NOT NULL,
    "correctsId" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Invoice_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CardPayment" (
    "id" TEXT NOT NULL,
    "registrationId" TEXT NOT NULL,
    "byOperator" BOOLEAN NOT NULL,
    "amount" INTEGER NOT NULL,
    "sessionId" TEXT,
    "url" TEXT,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,
    "paymentIntentId" TEXT,
    "received" INTEGER NOT NULL DEFAULT 0,
    "refunded" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "CardPayment_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Certificate" (
    "code" TEXT NOT NULL,
    "registrationId" TEXT NOT NULL,
    "submissionId" TEXT NOT NULL DEFAULT '',
    "name" TEXT NOT NULL,
    "title" TEXT,
    "issuedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "revokedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Certificate_pkey" PRIMARY KEY ("code")
);

-- CreateIndex
CREATE INDEX "FeeCategory_conferenceId_idx" ON "FeeCategory"("conferenceId");

-- CreateIndex
CREATE INDEX "Extra_conferenceId_idx" ON "Extra"("conferenceId");

-- CreateIndex
CREATE UNIQUE INDEX "DiscountCode_conferenceId_code_key" ON "DiscountCode"("conferenceId", "code");

-- CreateIndex
CREATE INDEX "RegistrationQuestion_conferenceId_idx" ON "RegistrationQuestion"("conferenceId");

-- CreateIndex
CREATE INDEX "ExtraBooking_extraId_idx" ON "ExtraBooking"("extraId");

-- CreateIndex
CREATE UNIQUE INDEX "LedgerEntry_sourceKey_key" ON "LedgerEntry"("sourceKey");

-- CreateIndex
CREATE INDEX "LedgerEntry_registrationId_idx" ON "LedgerEntry"("registrationId");

-- CreateIndex
CREATE UNIQUE INDEX "Invoice_correctsId_key" ON "Invoice"("correctsId");

-- CreateIndex
CREATE INDEX "Invoice_registrationId_idx" ON "Invoice"("registrationId");

-- CreateIndex
CREATE UNIQUE INDEX "Invoice_conferenceId_kind_number_key" ON "Invoice"("conferenceId", "kind", "number");

-- CreateIndex
CREATE INDEX "CardPayment_registrationId_idx" ON "CardPayment"("registrationId");

-- CreateIndex
CREATE UNIQUE INDEX "Certificate_registrationId_submissionId_key" ON "Certificate"("registrationId", "submissionId");

-- CreateIndex
CREATE UNIQUE INDEX "Registration_ticket_key" ON "Registration"("ticket");

-- CreateIndex
CREATE INDEX "Registration_expiresAt_idx" ON "Registration"("expiresAt");

-- CreateIndex
CREATE UNIQUE INDEX "Registration_conferenceId_reference_key" ON "Registration"("conferenceId", "reference");

-- AddForeignKey
ALTER TABLE "RegistrationSettings" ADD CONSTRAINT "RegistrationSettings_conferenceId_fkey" FOREIGN KEY ("conferenceId") REFERENCES "Conference"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RegistrationSettings" ADD CONSTRAINT "RegistrationSettings_badgeFileId_fkey" FOREIGN KEY ("badgeFileId") REFERENCES "StoredFile"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "FeeCategory" ADD CONSTRAINT "FeeCategory_conferenceId_fkey" FOREIGN KEY ("conferenceId") REFERENCES "RegistrationSettings"("conferenceId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Extra" ADD CONSTRAINT "Extra_conferenceId_fkey" FOREIGN KEY ("conferenceId") REFERENCES "RegistrationSettings"("conferenceId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DiscountCode" ADD CONSTRAINT "DiscountCode_conferenceId_fkey" FOREIGN KEY ("conferenceId") REFERENCES "RegistrationSettings"("conferenceId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RegistrationQuestion" ADD CONSTRAINT "RegistrationQuestion_conferenceId_fkey" FOREIGN KEY ("conferenceId") REFERENCES "RegistrationSettings"("conferenceId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Registration" ADD CONSTRAINT "Registration_categoryId_fkey" FOREIGN KEY ("categoryId") REFERENCES "FeeCategory"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Registration" ADD CONSTRAINT "Registration_codeId_fkey" FOREIGN KEY ("codeId") REFERENCES "DiscountCode"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Registration" ADD CONSTRAINT "Registration_proofFileId_fkey" FOREIGN KEY ("proofFileId") REFERENCES "StoredFile"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ExtraBooking" ADD CONSTRAINT "ExtraBooking_registrationId_fkey" FOREIGN KEY ("registrationId") REFERENCES "Registration"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ExtraBooking" ADD CONSTRAINT "ExtraBooking_extraId_fkey" FOREIGN KEY ("extraId") REFERENCES "Extra"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "LedgerEntry" ADD CONSTRAINT "LedgerEntry_registrationId_fkey" FOREIGN KEY ("registrationId") REFERENCES "Registration"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Invoice" ADD CONSTRAINT "Invoice_conferenceId_fkey" FOREIGN KEY ("conferenceId") REFERENCES "RegistrationSettings"("conferenceId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Invoice" ADD CONSTRAINT "Invoice_registrationId_fkey" FOREIGN KEY ("registrationId") REFERENCES "Registration"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Invoice" ADD CONSTRAINT "Invoice_correctsId_fkey" FOREIGN KEY ("correctsId") REFERENCES "Invoice"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CardPayment" ADD CONSTRAINT "CardPayment_registrationId_fkey" FOREIGN KEY ("registrationId") REFERENCES "Registration"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Certificate" ADD CONSTRAINT "Certificate_registrationId_fkey" FOREIGN KEY ("registrationId") REFERENCES "Registration"("id") ON DELETE CASCADE ON UPDATE CASCADE;


ALTER TABLE "Registration" ADD CONSTRAINT "Registration_balance" CHECK ("balance" = "charged" - "paid" AND "charged" >= 0 AND "paid" >= 0);
ALTER TABLE "ExtraBooking" ADD CONSTRAINT "ExtraBooking_quantity" CHECK ("quantity" > 0);
ALTER TABLE "DiscountCode" ADD CONSTRAINT "DiscountCode_value" CHECK (("percent" IS NULL) <> ("amount" IS NULL));
ALTER TABLE "CardPayment" ADD CONSTRAINT "CardPayment_refunded" CHECK ("refunded" BETWEEN 0 AND "received");
ALTER TABLE "LedgerEntry" ADD CONSTRAINT "LedgerEntry_sign" CHECK (
  CASE "kind" WHEN 'payment' THEN "amount" < 0 WHEN 'refund' THEN "amount" > 0 ELSE "amount" <> 0 END);
ALTER TABLE "Invoice" ADD CONSTRAINT "Invoice_sign" CHECK (
  CASE "kind" WHEN 'invoice' THEN "total" > 0 AND "correctsId" IS NULL ELSE "total" < 0 AND "correctsId" IS NOT NULL END);

-- Invoices and ledger entries go only with their whole conference.
CREATE FUNCTION keep_as_written() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF TG_OP = 'DELETE' AND pg_trigger_depth() > 1 THEN RETURN OLD; END IF;
  RAISE EXCEPTION 'rows of % are never changed', TG_TABLE_NAME;
END $$;
CREATE TRIGGER "Invoice_kept" BEFORE UPDATE OR DELETE ON "Invoice" FOR EACH ROW EXECUTE FUNCTION keep_as_written();
CREATE TRIGGER "LedgerEntry_kept" BEFORE UPDATE OR DELETE ON "LedgerEntry" FOR EACH ROW EXECUTE FUNCTION keep_as_written();

-- Checked at the commit, so that deleting a conference may take its rows in any order.
ALTER TABLE "Registration" ALTER CONSTRAINT "Registration_categoryId_fkey" DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE "Registration" ALTER CONSTRAINT "Registration_codeId_fkey" DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE "ExtraBooking" ALTER CONSTRAINT "ExtraBooking_extraId_fkey" DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE "Invoice" ALTER CONSTRAINT "Invoice_correctsId_fkey" DEFERRABLE INITIALLY DEFERRED;
