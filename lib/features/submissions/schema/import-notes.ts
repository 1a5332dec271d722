import { z } from "zod";
import type { Translate } from "@/lib/core/i18n/translate";
import { type ImportNote, type Manuscript, NOTE_CODES } from "@/lib/core/markup/import/manuscript";
import { PROBLEM_CODES } from "@/lib/core/markup/tree";
import { cleanLine } from "@/lib/core/text/clean";

export type ImportSource = { fileName: string; notes: ImportNote[] };
export type StoredImport = ImportSource & { importedAt: Date };

export const importNotes = z.array(
  z.object({
    code: z.enum(NOTE_CODES),
    detail: z.string().transform((text) => cleanLine(text.replace(/\p{Cs}/gu, ""))),
    problem: z.enum(PROBLEM_CODES).optional(),
  }),
);

export const storable = ({ fileName, notes }: ImportSource): ImportSource => ({
  fileName: cleanLine(fileName),
  notes: importNotes.parse(notes),
});

export function storedImport(row: { fileName: string; notes: unknown; importedAt: Date } | null): StoredImport | null {
  return row && { fileName: row.fileName, importedAt: row.importedAt, notes: importNotes.parse(row.notes) };
}

/** For the message that a manuscript is too long. */
export const sizeOf = ({
  body,
  references,
  authors,
}: Pick<Manuscript, "body" | "references" | "authors">): Record<string, number> => ({
  text: body.length,
  references: references.length,
  authors: authors.length,
});

/** These ask for a look at what did come in. Every other note names something that did not. */
export const isGuess = ({ code }: ImportNote): boolean => /^(guessedTitle|guessedByline|checkNames)$/.test(code);

export function describeNote({ code, detail, problem }: ImportNote, t: Translate): string {
  if (code === "problem") return t(`markup.problems.${problem ?? "formula"}`, { detail });
  return t(`submissions.import.notes.${code === "drawing" && detail ? "drawingWithWords" : code}`, { detail });
}
