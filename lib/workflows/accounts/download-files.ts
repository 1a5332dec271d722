import { printInvoice } from "@/lib/features/registration/commands/documents";
import { paidBy } from "@/lib/features/registration/schema/billing";
import { ownedBy } from "@/lib/platform/access/involvement";
import { type Conference, db, type Person, type Prisma } from "@/lib/platform/db/client";
import { safeFileName } from "@/lib/platform/files/response";
import { fileContent, loadFile } from "@/lib/platform/files/store";
import type { ZipEntry } from "@/lib/platform/files/zip";

async function* storedFiles(folder: string, where: Prisma.StoredFileWhereInput): AsyncGenerator<ZipEntry> {
  const files = await db().storedFile.findMany({ where, select: { id: true, name: true }, orderBy: { id: "asc" } });
  for (const [index, { id, name }] of files.entries()) {
    const file = await db().storedFile.findUnique({ where: { id }, select: fileContent });
    if (file) yield { path: `${folder}/${index + 1}-${safeFileName(name)}`, content: (await loadFile(file)).content };
  }
}

/** What the person and their co-authors uploaded, and their invoices, one at a time. */
export async function* filesOf(
  { id, conference }: Person & { conference: Conference },
  folder: string,
): AsyncGenerator<ZipEntry> {
  for (const submission of await db().submission.findMany({ where: ownedBy([id]), select: { id: true, number: true } }))
    yield* storedFiles(`${folder}/submission-${submission.number}`, {
      submissionFiles: { some: { submissionId: submission.id } },
    });
  yield* storedFiles(`${folder}/photo`, { photoOf: { some: { personId: id } } });
  yield* storedFiles(`${folder}/registration`, { proofs: { some: { personId: id } } });
  for (const invoice of await db().invoice.findMany({ where: paidBy(id) })) {
    const { name, content } = await printInvoice(conference, invoice);
    yield { path: `${folder}/invoices/${safeFileName(name)}`, content };
  }
}
