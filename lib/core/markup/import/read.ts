// The way in for a manuscript of any kind.

import { type Manuscript, Notes, UnreadableManuscript } from "./manuscript";
import { Project, type SourceFile, unzipProject } from "./project";
import { readTexProject } from "./tex/read";
import { withoutComments } from "./tex/source";
import { readDocxManuscript } from "./word/read";

export const MANUSCRIPTS = /\.(tex|ltx|docx|zip)$/i;
const isTex = ({ path }: SourceFile): boolean => /\.(tex|ltx)$/i.test(path);

/** The class of a TeX file that is a document in itself. */
export function classOf(file: SourceFile): string | undefined {
  const start = withoutComments(
    new TextDecoder().decode(file.read().subarray(0, 100_000)).replaceAll("\0", "").replace(/\r/g, "\n"),
  );
  return /\\document(?:class|style)\s*(?:\[[^\]]*\])?\s*\{([^{}]*)\}/.exec(start)?.[1];
}

/** By its name, a document that only goes with a manuscript. */
export const isAccessory = (path: string): boolean =>
  /letter|response|rebuttal|supp|appendix|template|sample|slides|poster|(?<![a-z])(old|diff)(?![a-z])|instructions/i.test(
    path,
  );

/** The documents among the files, the likeliest manuscript first. */
export function findMainFiles(files: SourceFile[]): SourceFile[] {
  const documents = files.filter((file) => isTex(file) && !/^(standalone|subfiles)?$/.test(classOf(file) ?? ""));
  const words = files.filter(({ path }) => /\.docx$/i.test(path));
  const rank = (file: SourceFile): number =>
    file.path.split("/").length * 2 +
    (/(^|\/)(main|paper|manuscript|ms)\.\w+$|abstract[^/]*$/i.test(file.path) ? -1 : 0) +
    (/thesis[^/]*$/i.test(file.path) ? 1 : 0) +
    (isAccessory(file.path) ? 20 : 0) +
    (isTex(file) ? (/beamer|letter/.test(classOf(file) ?? "") ? 20 : 0) : 10);
  const all = [...(documents.length > 0 || words.length > 0 ? documents : files.filter(isTex)), ...words];
  return all
    .map((file) => ({ file, rank: rank(file) }))
    .sort((a, b) => a.rank - b.rank || b.file.read().length - a.file.read().length)
    .map(({ file }) => file);
}

/** Reads a .tex, a .docx or a ZIP of either, of which `chosen` may name the document. Throws UnreadableManuscript. */
export function readManuscript(project: Project, chosen?: string): Manuscript {
  const { main } = project;
  if (/\.docx$/i.test(main.path)) return readDocxManuscript(main.read());
  if (isTex(main)) return readTexProject(project, new Notes());
  const files = unzipProject(main.read());
  const documents = findMainFiles(files);
  const first = documents.find(({ path }) => path === chosen) ?? documents[0];
  if (!first) throw new UnreadableManuscript();
  const inner = new Project(first, files);
  const manuscript = readManuscript(inner);
  const unread = documents.filter((file) => file !== first && !inner.used.has(file)).map(({ path }) => path);
  if (unread.length > 0)
    manuscript.notes.unshift({
      code: "mainFile",
      detail: `${first.path} (${unread.join(", ")})`,
    });
  return unread.length > 0 ? { ...manuscript, otherDocuments: unread } : manuscript;
}
