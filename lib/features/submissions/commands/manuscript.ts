import type { FileContent } from "@/lib/core/bytes/file-content";
import { invalidField, Refusal } from "@/lib/core/errors/refusal";
import { type ImportNote, type Manuscript, UnreadableManuscript } from "@/lib/core/markup/import/manuscript";
import { Project, type SourceFile } from "@/lib/core/markup/import/project";
import { findMainFiles, MANUSCRIPTS, readManuscript } from "@/lib/core/markup/import/read";
import type { Scope } from "@/lib/platform/access/scope";
import { transact } from "@/lib/platform/db/client";
import { type ContentFile, contentSchema } from "../schema/content";
import { sizeOf, storable } from "../schema/import-notes";
import { addFile, MAX_FILES, openForUploads, prepareFigure } from "./files";

export type ImportedManuscript = Omit<Manuscript, "pictures"> & { figures: ContentFile[] };
/** `name` is what the text calls it. */
export type Figure = { name: string; file: FileContent };

export async function asSourceFiles(uploads: unknown[]): Promise<SourceFile[]> {
  const files = uploads.filter(
    (upload): upload is File =>
      upload instanceof File && upload.name !== "" && (upload.size > 0 || upload.name.includes(".")),
  );
  return Promise.all(
    files.map(async (file) => {
      const bytes = new Uint8Array(await file.arrayBuffer());
      return { path: file.name, read: () => bytes };
    }),
  );
}

/** Reads a manuscript and draws its pictures afresh. Each picture that is missing or unusable gets a note. */
export async function readWithFigures(
  project: Project,
  maxMegabytes: number,
  chosen?: string,
): Promise<Omit<Manuscript, "pictures"> & { figures: Figure[] }> {
  let manuscript: Manuscript;
  try {
    manuscript = readManuscript(project, chosen);
  } catch (error) {
    throw error instanceof UnreadableManuscript ? invalidField("files", "submissions.import.unreadable") : error;
  }
  const { pictures, ...fields } = manuscript;
  const figures: Figure[] = [];
  const notes: ImportNote[] = [];
  for (const { name, content, isDrawing } of pictures) {
    if (isDrawing || !fields.body.includes(`](${name}`)) continue;
    try {
      if (!content || figures.length >= MAX_FILES) notes.push({ code: "picture", detail: name });
      else figures.push({ name, file: await prepareFigure(new File([new Uint8Array(content)], name), maxMegabytes) });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      notes.push({ code: "unusablePicture", detail: name });
    }
  }
  return { ...fields, figures, notes: [...notes, ...fields.notes] };
}

/** Gives the fields for the editor to fill in, and stores the notes and the pictures. `chosen` names a document in a ZIP file. */
export async function importManuscript(
  scope: Scope,
  number: number,
  uploads: unknown[],
  chosen?: string,
): Promise<ImportedManuscript> {
  const { submissionId, call } = await openForUploads(scope, number);
  const files = await asSourceFiles(uploads);
  // Other .tex files may be parts of the main one.
  const [main, another] = [...files.filter(({ path }) => /\.zip$/i.test(path)), ...findMainFiles(files)];
  if (!main || another || !MANUSCRIPTS.test(main.path)) throw invalidField("files", "submissions.import.chooseOne");
  const { figures: drawn, ...fields } = await readWithFigures(new Project(main, files), call.maxFileMegabytes, chosen);
  const { body, references, authors } = fields;
  if (!contentSchema.safeParse({ body, references, authors }).success)
    throw invalidField("files", "submissions.import.tooLong", sizeOf(fields));
  const figures: ContentFile[] = [];
  for (const { name, file } of drawn) {
    try {
      figures.push(
        await transact((tx) => addFile(tx, scope.conference.id, { submissionId, purpose: "figure", name }, file)),
      );
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      fields.notes.push({ code: "picture", detail: name });
    }
  }
  const record = { ...storable({ fileName: main.path, notes: fields.notes }), importedAt: new Date() };
  await transact((tx) =>
    tx.importRecord.upsert({ where: { submissionId }, create: { submissionId, ...record }, update: record }),
  );
  return { ...fields, figures };
}
