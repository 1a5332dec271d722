import { z } from "zod";
import { id, orNull } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, orNotFound } from "@/lib/core/errors/refusal";
import { pictureName } from "@/lib/core/markup/import/manuscript";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type FilePurpose, transact } from "@/lib/platform/db/client";
import { checkPdf } from "@/lib/platform/files/pdf-files";
import { PICTURE_TYPES, redrawPicture } from "@/lib/platform/files/pictures";
import { storeFile } from "@/lib/platform/files/store";
import { checkUpload } from "@/lib/platform/files/upload";
import { mayEdit, visibleSubmission } from "../policy/submissions";
import { getCall } from "../queries/call";
import type { ContentFile } from "../schema/content";
import type { Call } from "../schema/input";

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
      .then(orNotFound),
    getCall(scope.conference.id),
  ]);
  assertAllowed(mayEdit(scope, submission, call));
  return { submissionId: submission.id, call };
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
