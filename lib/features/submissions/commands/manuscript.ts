import { decodeText } from "@/lib/core/bytes/decode";
import { invalidField, Refusal } from "@/lib/core/errors/refusal";
import { readDocxManuscript } from "@/lib/core/markup/import/docx";
import {
  type ImportNote,
  type Manuscript,
  pictureName,
  UnreadableManuscript,
} from "@/lib/core/markup/import/manuscript";
import { readTexManuscript } from "@/lib/core/markup/import/tex";
import type { Scope } from "@/lib/platform/access/scope";
import type { ContentFile } from "../schema/content";
import { openForUploads, uploadFile } from "./files";

export type ImportedManuscript = Omit<Manuscript, "pictures"> & { figures: ContentFile[] };

const MAX_TEX_BYTES = 2 ** 20;
const DECLARED_ENCODINGS: Record<string, string> = {
  latin1: "windows-1252",
  ansinew: "windows-1252",
  cp1252: "windows-1252",
  latin9: "iso-8859-15",
  latin2: "iso-8859-2",
  cp1250: "windows-1250",
  cp1251: "windows-1251",
  applemac: "macintosh",
};

/** Unicode, or else what the file tells inputenc. With neither to go by, the guess is noted. */
function decodeTex(bytes: Uint8Array, notes: ImportNote[]): string {
  try {
    return decodeText(bytes);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const western = new TextDecoder("windows-1252").decode(bytes);
    const declared = DECLARED_ENCODINGS[/\\usepackage\[(\w+)\]\{inputenc\}/.exec(western)?.[1] ?? ""];
    if (typeof declared === "string") return new TextDecoder(declared).decode(bytes);
    notes.push({ code: "encoding", detail: "" });
    return western;
  }
}

/** Reads the one .tex or .docx among the files; a .tex may bring its .bib files. */
export async function readManuscript(files: File[]): Promise<Manuscript> {
  const ending = (pattern: RegExp): File[] => files.filter(({ name }) => pattern.test(name));
  const [main, another] = ending(/\.(tex|docx)$/i);
  if (!main || another) throw invalidField("files", "submissions.import.chooseOne");
  const bytesOf = async (file: File): Promise<Uint8Array> => new Uint8Array(await file.arrayBuffer());
  try {
    if (/docx$/i.test(main.name)) return readDocxManuscript(await bytesOf(main));
    const texts = [main, ...ending(/\.bib$/i)];
    if (texts.reduce((total, { size }) => total + size, 0) > MAX_TEX_BYTES)
      throw invalidField("files", "errors.fileTooBig", { max: 1 });
    const notes: ImportNote[] = [];
    const [source = "", ...bibliographies] = await Promise.all(
      texts.map(async (file) => decodeTex(await bytesOf(file), notes)),
    );
    if (source.includes("\0") || !source.trim()) throw new UnreadableManuscript();
    const manuscript = readTexManuscript(source, bibliographies.join("\n"));
    return { ...manuscript, notes: [...notes.slice(0, 1), ...manuscript.notes] };
  } catch (error) {
    throw error instanceof UnreadableManuscript ? invalidField("files", "submissions.import.unreadable") : error;
  }
}

/** Gives the fields for the editor to fill in, and stores the pictures that came in or with the file. */
export async function importManuscript(scope: Scope, number: number, uploads: unknown[]): Promise<ImportedManuscript> {
  await openForUploads(scope, number);
  const files = uploads.filter((upload) => upload instanceof File);
  const { pictures, notes, ...fields } = await readManuscript(files);
  const figures: ContentFile[] = [];
  for (const { name, content } of new Map(pictures.map((picture) => [picture.name, picture])).values()) {
    const file = content
      ? new File([new Uint8Array(content)], name)
      : files.find((upload) => pictureName(upload.name) === name && !/\.(tex|bib)$/i.test(upload.name));
    try {
      figures.push(await uploadFile(scope, number, { purpose: "figure", file }));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      notes.push({ code: "picture", detail: name });
    }
  }
  return { ...fields, figures, notes };
}
