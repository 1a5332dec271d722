import { z } from "zod";
import { orNotFound } from "@/lib/core/errors/refusal";
import { uploadFile } from "@/lib/features/submissions/commands/files";
import { maySeeFile } from "@/lib/features/submissions/policy/reader";
import { visibleSubmission } from "@/lib/features/submissions/policy/submissions";
import { getCall } from "@/lib/features/submissions/queries/call";
import { getFile } from "@/lib/features/submissions/queries/files";
import { MAX_FILE_MEGABYTES } from "@/lib/features/submissions/schema/input";
import type { Scope } from "@/lib/platform/access/scope";
import { db, FilePurpose } from "@/lib/platform/db/client";
import { loadFile } from "@/lib/platform/files/store";
import { type Call, CONFERENCE, type Endpoint, numberIn } from "../endpoint";

const text = z.string();
export const fileReply = z.object({ name: text, mediaType: text, content: text.describe("In base64.") });

export async function readFile(scope: Scope, id: string): Promise<z.output<typeof fileReply>> {
  const file = await getFile(scope, id);
  const { name, mediaType, content } = "size" in file ? await loadFile(file) : file;
  return { name, mediaType, content: Buffer.from(content).toString("base64") };
}

/** Without their names, which could tell who wrote them. */
export async function filesForReviewers(
  scope: Scope,
  submissionId: string,
): Promise<{ id: string; purpose: FilePurpose }[]> {
  const [call, rows] = await Promise.all([
    getCall(scope.conference.id),
    db().submissionFile.findMany({ where: { submissionId, isCurrent: true }, orderBy: { fileId: "asc" } }),
  ]);
  return rows
    .filter((row) => maySeeFile({ submissionId, as: "reviewers", blind: true }, row, call))
    .map(({ fileId, purpose }) => ({ id: fileId, purpose }));
}

async function readSubmissionFile(call: Call): Promise<object> {
  const scope = await call.enter();
  const where = { fileId: call.params.id, submission: visibleSubmission(scope, numberIn(call)) };
  return readFile(scope, orNotFound(await db().submissionFile.findFirst({ where })).fileId);
}

export const FILES: Endpoint[] = [
  {
    id: "uploadFile",
    method: "POST",
    path: `${CONFERENCE}/submissions/{number}/files`,
    summary:
      "Uploads a figure, a paper or an answer. It counts once you save the submission with the reply among its `files`.",
    needs: "submissions:write",
    body: z.object({
      purpose: z.enum(FilePurpose),
      name: text.max(200),
      content: z.base64(),
      questionId: text.optional(),
    }),
    maxMegabytes: Math.ceil((MAX_FILE_MEGABYTES * 4) / 3) + 1,
    reply: z.object({ id: text, name: text, purpose: z.enum(FilePurpose), questionId: text }),
    creates: true,
    async answer(call) {
      const { name, content, ...rest } = call.input;
      const upload = new File([Buffer.from(String(content), "base64")], String(name));
      return uploadFile(await call.enter(), numberIn(call), { ...rest, file: upload });
    },
  },
  {
    id: "getFile",
    method: "GET",
    path: `${CONFERENCE}/submissions/{number}/files/{id}`,
    summary: "A file of a submission.",
    needs: "submissions:read",
    reply: fileReply,
    answer: readSubmissionFile,
  },
];
