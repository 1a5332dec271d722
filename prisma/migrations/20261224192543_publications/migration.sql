-- CreateTable
CREATE TABLE "Publication" (
    "id" TEXT NOT NULL,
    "reviewerId" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "body" TEXT NOT NULL DEFAULT '',
    "year" INTEGER,
    "authors" TEXT[] DEFAULT ARRAY[]::TEXT[],

    CONSTRAINT "Publication_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "Publication_reviewerId_idx" ON "Publication"("reviewerId");

-- AddForeignKey
ALTER TABLE "Publication" ADD CONSTRAINT "Publication_reviewerId_fkey" FOREIGN KEY ("reviewerId") REFERENCES "ReviewerProfile"("personId") ON DELETE CASCADE ON UPDATE CASCADE;

