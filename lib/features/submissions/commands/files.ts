import { z } from "zod";
import type { FileContent } from "@/lib/core/bytes/file-content";
import { id, orNull } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, orNotFound } from "@/lib/core/errors/refusal";
import { pictureName } from "@/lib/core/markup/notation";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type Prisma, type Tx, transact } from "@/lib/platform/db/client";
import { DRAWING_TYPES, redrawDrawing, SVG } from "@/lib/platform/files/drawings";
import { checkPdf } from "@/lib/platform/files/pdf-files";
import { PICTURE_TYPES, redrawPicture } from "@/lib/platform/files/pictures";
import { storeFile } from "@/lib/platform/files/store";
import { checkUpload } from "@/lib/platform/files/upload";
import { mayEdit, visibleSubmission } from "../policy/submissions";
import { getCall } from "../queries/call";
import type { ContentFile } from "../schema/content";
import type { Call } from "../schema/input";

export const MAX_FILES = 100;
const MAX_TOTAL_MEGABYTES = 250;
const TYPES = { paper: ["pdf"], answer: ["pdf", ...PICTURE_TYPES] };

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
      .then(orNotFound),
    getCall(scope.conference.id),
  ]);
  assertAllowed(mayEdit(scope, submission, call));
  return { submissionId: submission.id, call };
}

/** A checked picture, drawn afresh. A PDF or SVG file stays a vector drawing. */
export async function prepareFigure(upload: unknown, maxMegabytes: number): Promise<FileContent> {
  const file = await checkUpload("file", upload, { extensions: [...PICTURE_TYPES, ...DRAWING_TYPES], maxMegabytes });
  return [SVG, "application/pdf"].includes(file.mediaType) ? redrawDrawing("file", file) : redrawPicture("file", file);
}

async function prepareDocument(upload: unknown, extensions: string[], maxMegabytes: number): Promise<FileContent> {
  const file = await checkUpload("file", upload, { extensions, maxMegabytes });
  if (file.mediaType !== "application/pdf") return redrawPicture("file", file);
  await checkPdf("file", file.content);
  return file;
}

export async function addFile(
  tx: Tx,
  conferenceId: string,
  row: Omit<Prisma.SubmissionFileCreateManyInput, "fileId"> & { name: string },
  file: FileContent,
): Promise<ContentFile> {
  const { _count, _sum } = await tx.storedFile.aggregate({
    where: { submissionFiles: { some: { submissionId: row.submissionId } } },
    _count: true,
    _sum: { size: true },
  });
  if (_count >= MAX_FILES || (_sum.size ?? 0) > MAX_TOTAL_MEGABYTES * 2 ** 20)
    throw invalidField("file", "submissions.files.tooMany", { count: MAX_FILES, size: MAX_TOTAL_MEGABYTES });
  const fileId = await storeFile(tx, conferenceId, file);
  await tx.submissionFile.create({ data: { ...row, fileId } });
  return { id: fileId, name: row.name, purpose: row.purpose, questionId: row.questionId ?? "" };
}

/** Stores a file, which becomes part of the submission with the next saved version that lists it. */
export async function uploadFile(scope: Scope, number: number, input: unknown): Promise<ContentFile> {
  const { submissionId, call } = await openForUploads(scope, number);
  const { purpose, file: upload, ...given } = parseInput(uploadInput, input);
  const questionId =
    purpose === "answer"
      ? orNotFound(call.questions.find((question) => question.id === given.questionId && question.type === "file")).id
      : null;
  if (purpose === "paper" && call.paper === "none") orNotFound(null);

  const file =
    purpose === "figure"
      ? await prepareFigure(upload, call.maxFileMegabytes)
      : await prepareDocument(upload, TYPES[purpose], call.maxFileMegabytes);
  const name = purpose === "figure" ? pictureName(file.name) : file.name;
  return transact((tx) => addFile(tx, scope.conference.id, { submissionId, purpose, questionId, name }, file));
}
