import type { FileContent } from "@/lib/core/bytes/file-content";
import { orNotFound } from "@/lib/core/errors/refusal";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type FilePurpose } from "@/lib/platform/db/client";
import { withoutMetadata } from "@/lib/platform/files/pdf-files";
import { type FileRow, fileContent, loadFile } from "@/lib/platform/files/store";
import { maySeeFile, readerOf } from "../policy/reader";
import { getCall } from "./call";

/** People name files after themselves. */
export function neutralName(number: number, file: { purpose: FilePurpose; name: string }): string {
  return `submission-${number}-${file.purpose}${/\.\w+$/.exec(file.name)?.[0] ?? ""}`;
}

export async function getFile(scope: Scope, fileId: string): Promise<FileContent | FileRow> {
  const reader = await readerOf(scope, { files: { some: { fileId } } });
  const row = await db().submissionFile.findUniqueOrThrow({
    where: { fileId },
    include: { submission: { select: { number: true } } },
  });
  const isReleased = { team: true, reviewers: row.wasSentIn, public: row.isCurrent }[reader.as];
  if (!isReleased || !maySeeFile(reader, row, await getCall(scope.conference.id))) orNotFound(null);
  const file = await db().storedFile.findUniqueOrThrow({ where: { id: fileId }, select: fileContent });
  if (!reader.blind) return file;
  const name = neutralName(row.submission.number, { purpose: row.purpose, name: file.name });
  if (file.mediaType !== "application/pdf") return { ...file, name };
  return { name, mediaType: file.mediaType, content: await withoutMetadata((await loadFile(file)).content) };
}
