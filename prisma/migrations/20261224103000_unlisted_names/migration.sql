-- AlterTable
ALTER TABLE "Person" ADD COLUMN     "unlistedAs" JSONB;
