import { z } from "zod";
import { MAX_AUTHORS } from "@/lib/core/text/byline";
import { type Content, contentSchema } from "@/lib/features/submissions/schema/content";
import { importNotes } from "@/lib/features/submissions/schema/import-notes";
import { MAX_FILE_MEGABYTES } from "@/lib/features/submissions/schema/input";
import { Audience, FilePurpose, PaperRule, Prisma, QuestionType, VersionStage } from "@/lib/platform/db/client";
import {
  type ExportScope,
  fileName,
  flag,
  instant,
  maybe,
  natural,
  prose,
  type Relink,
  ref,
  relinkKeys,
  section,
  wordList,
  words,
} from "./section";

const { authors } = contentSchema.shape;

/** The editor's shape, with the bundle's freer names for kinds and people. */
const content = contentSchema.extend({
  kindId: prose,
  topicIds: wordList,
  authors: z
    .array(authors.unwrap().element.extend({ key: prose }))
    .max(2 * MAX_AUTHORS)
    .default([]),
});

function relinkContent(held: Content, relink: Relink): Content {
  return {
    ...held,
    kindId: relink(held.kindId, "kinds"),
    trackId: relink(held.trackId, "tracks"),
    topicIds: held.topicIds.map((id) => relink(id, "topics")),
    authors: held.authors.map((author) => ({ ...author, key: relink(author.key, "people") })),
    answers: relinkKeys(held.answers, relink, "questions"),
    files: held.files.map((file) => ({
      ...file,
      id: relink(file.id, "files"),
      questionId: relink(file.questionId, "questions"),
    })),
  };
}

export function attachedFiles({ submissions, isComplete }: ExportScope): Prisma.SubmissionFileWhereInput {
  return { submission: submissions, ...(!isComplete && { OR: [{ isCurrent: true }, { wasSentIn: true }] }) };
}

export const SUBMISSION_SECTIONS = {
  call: section({
    model: "callSettings",
    settingsOf: [],
    fields: {
      instructions: prose,
      wordLimit: maybe(natural),
      graceMinutes: natural.default(15),
      paper: z.enum(PaperRule).default("none"),
      maxFileMegabytes: natural.max(MAX_FILE_MEGABYTES).default(10),
      approvesEdits: flag,
    },
  }),
  questions: section({
    model: "question",
    prefix: "question",
    fields: {
      position: natural,
      type: z.enum(QuestionType),
      label: words,
      help: prose,
      options: wordList,
      isRequired: flag,
      audience: z.enum(Audience).default("team"),
    },
  }),
  attachments: section({
    model: "submissionFile",
    where: attachedFiles,
    links: { submission: "submissions", file: "files" },
    fields: {
      submission: ref,
      file: ref,
      purpose: z.enum(FilePurpose),
      name: fileName.default(""),
      questionId: maybe(ref),
      isCurrent: flag,
      wasSentIn: flag,
    },
    relink: ({ questionId }, relink) => ({ questionId: questionId && relink(questionId, "questions") }),
  }),
  versions: section({
    model: "submissionVersion",
    where: ({ submissions }) => ({ submission: submissions }),
    links: { submission: "submissions" },
    fields: {
      submission: ref,
      number: natural,
      stage: z.enum(VersionStage),
      savedBy: prose,
      savedAt: instant,
      content,
    },
    relink: (row, relink) => ({ content: relinkContent(contentOf(row.content), relink) }),
  }),
  pendingEdits: section({
    model: "pendingEdit",
    where: ({ submissions }) => ({ submission: submissions }),
    links: { submission: "submissions" },
    fields: { submission: ref, isFinal: flag, savedBy: prose, savedAt: instant, content },
    relink: (row, relink) => ({ content: relinkContent(contentOf(row.content), relink) }),
  }),
  importRecords: section({
    model: "importRecord",
    where: ({ submissions, isComplete }) => isComplete && { submission: submissions },
    links: { submission: "submissions" },
    fields: { submission: ref, fileName: prose, importedAt: instant, notes: importNotes },
  }),
  workingCopies: section({
    model: "workingCopy",
    where: ({ submissions, isComplete }) => isComplete && { submission: submissions, content: { not: Prisma.DbNull } },
    links: { submission: "submissions" },
    fields: { submission: ref, revision: natural, savedBy: prose, savedAt: instant, content },
    relink: (row, relink) => ({ content: relinkContent(contentOf(row.content), relink) }),
    toColumns: (row) => ({ ...row, writer: "" }),
  }),
};

/** What an earlier release stored may lack fields that have defaults. */
function contentOf(stored: unknown): Content {
  return content.parse(stored);
}
