import { z } from "zod";
import type { FileContent } from "@/lib/core/bytes/file-content";
import { id, orNull } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { found, invalidField } from "@/lib/core/errors/refusal";
import { pictureName } from "@/lib/core/markup/import/manuscript";
import type { Scope } from "@/lib/platform/access/scope";
import { demand } from "@/lib/platform/access/verdict";
import { db, type FilePurpose, type SubmissionFile, transact } from "@/lib/platform/db/client";
import { checkPdf, withoutMetadata } from "@/lib/platform/files/pdf-files";
import { PICTURE_TYPES, redrawPicture } from "@/lib/platform/files/pictures";
import { fileContent, storeFile } from "@/lib/platform/files/store";
import { checkUpload } from "@/lib/platform/files/upload";
import { type Call, getCall } from "./call";
import type { ContentFile } from "./content";
import { mayEdit, visibleSubmission } from "./policy";
import { maySeeAnswer, type Reader, readerOf } from "./reader";

const MAX_FILES = 100;
const MAX_TOTAL_MEGABYTES = 250;
const TYPES: Record<FilePurpose, string[]> = {
  figure: PICTURE_TYPES,
  paper: ["pdf"],
  answer: ["pdf", ...PICTURE_TYPES],
};

const uploadInput = z.object({
  purpose: z.enum(["figure", "paper", "answer"]),
  questionId: orNull(id),
  file: z.unknown().optional(),
});

/** The submission that the actor is about to add files to. */
export async function openForUploads(scope: Scope, number: number): Promise<{ submissionId: string; call: Call }> {
  const [submission, call] = await Promise.all([
    db()
      .submission.findFirst({ where: visibleSubmission(scope, number) })
      .then(found),
    getCall(scope.conference.id),
  ]);
  demand(mayEdit(scope, submission, call));
  return { submissionId: submission.id, call };
}

/** Stores a file, which becomes part of the submission with the next saved version that lists it. */
export async function uploadFile(scope: Scope, number: number, input: unknown): Promise<ContentFile> {
  const { submissionId, call } = await openForUploads(scope, number);
  const { purpose, file: upload, ...given } = parseInput(uploadInput, input);
  const questionId =
    purpose === "answer"
      ? found(call.questions.find((question) => question.id === given.questionId && question.type === "file")).id
      : null;
  if (purpose === "paper" && call.paper === "none") found(null);

  let file = await checkUpload("file", upload, { extensions: TYPES[purpose], maxMegabytes: call.maxFileMegabytes });
  if (file.mediaType === "application/pdf") await checkPdf("file", file.content);
  else file = await redrawPicture("file", file);
  const name = purpose === "figure" ? pictureName(file.name) : file.name;
  return transact(async (tx) => {
    const { _count, _sum } = await tx.storedFile.aggregate({
      where: { submissionFiles: { some: { submissionId } } },
      _count: true,
      _sum: { size: true },
    });
    if (_count >= MAX_FILES || (_sum.size ?? 0) > MAX_TOTAL_MEGABYTES * 2 ** 20)
      throw invalidField("file", "submissions.files.tooMany", { count: MAX_FILES, size: MAX_TOTAL_MEGABYTES });
    const fileId = await storeFile(tx, scope.conference.id, file);
    await tx.submissionFile.create({ data: { fileId, submissionId, purpose, questionId, name } });
    return { id: fileId, name, purpose, questionId: questionId ?? "" };
  });
}

export function maySeeFile(reader: Reader, file: Pick<SubmissionFile, "purpose" | "questionId">, call: Call): boolean {
  if (reader.as === "team" || file.purpose === "figure") return true;
  if (file.purpose === "paper") return reader.as === "reviewers";
  return call.questions.some((question) => question.id === file.questionId && maySeeAnswer(reader, question));
}

/** People name files after themselves. */
export function neutralName(number: number, file: { purpose: FilePurpose; name: string }): string {
  return `submission-${number}-${file.purpose}${/\.\w+$/.exec(file.name)?.[0] ?? ""}`;
}

export async function getFile(scope: Scope, fileId: string): Promise<FileContent> {
  const reader = await readerOf(scope, { files: { some: { fileId } } });
  const row = await db().submissionFile.findUniqueOrThrow({
    where: { fileId },
    include: { submission: { select: { number: true } } },
  });
  const isReleased = { team: true, reviewers: row.wasSentIn, public: row.isCurrent }[reader.as];
  if (!isReleased || !maySeeFile(reader, row, await getCall(scope.conference.id))) found(null);
  const file = await db().storedFile.findUniqueOrThrow({ where: { id: fileId }, select: fileContent });
  if (!reader.blind) return file;
  const content = file.mediaType === "application/pdf" ? await withoutMetadata(file.content) : file.content;
  return { ...file, content, name: neutralName(row.submission.number, { purpose: row.purpose, name: file.name }) };
}
