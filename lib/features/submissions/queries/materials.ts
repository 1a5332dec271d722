import type { Scope } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import { maySeeAnswer, maySeeFile, type Reader, readerOf } from "../policy/reader";
import type { Content } from "../schema/content";
import type { Call } from "../schema/input";
import { filePath } from "../schema/render";
import { submissionNumber } from "../schema/status";
import { contentInclude, contentOf } from "../schema/stored-content";
import { getCall } from "./call";
import { neutralName } from "./files";

type Link = { name: string; url: string };
export type Materials = {
  paper: Link | null;
  answers: { id: string; label: string; isConsent: boolean; values: string[]; file: Link | null }[];
};

/** The PDF and the answers in some version, as far as this reader may see them. */
export function materialsOf(scope: Scope, reader: Reader, number: number, content: Content, call: Call): Materials {
  const link = (isWanted: (file: Content["files"][number]) => boolean): Link | null => {
    const file = content.files.find((candidate) => isWanted(candidate) && maySeeFile(reader, candidate, call));
    return file
      ? { name: reader.blind ? neutralName(number, file) : file.name, url: filePath(scope.conference.slug, file.id) }
      : null;
  };
  const answers = call.questions
    .filter((question) => maySeeAnswer(reader, question))
    .map(({ id, label, type }) => ({
      id,
      label,
      isConsent: type === "consent",
      values: content.answers[id] ?? [],
      file: link(({ questionId }) => questionId === id),
    }));
  return {
    paper: link(({ purpose }) => purpose === "paper"),
    answers: answers.filter(({ values, file }) => values.length > 0 || file),
  };
}

export const asksForMaterials = ({ paper, questions }: Call): boolean => paper !== "none" || questions.length > 0;

/** With `asPublic`, only what everyone sees, whoever asks. */
export async function getMaterials(
  scope: Scope,
  number: string | number,
  { asPublic = false } = {},
): Promise<Materials> {
  const call = await getCall(scope.conference.id);
  if (!asksForMaterials(call)) return { paper: null, answers: [] };
  const reader = await readerOf(scope, { number: submissionNumber(number) });
  const row = await db().submission.findUniqueOrThrow({ where: { id: reader.submissionId }, include: contentInclude });
  return materialsOf(scope, asPublic ? { ...reader, as: "public" } : reader, row.number, contentOf(row), call);
}
