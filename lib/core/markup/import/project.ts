// The files that came with a manuscript. Nothing outside them can be reached, whatever path a TeX file names.

import { unzipSync } from "fflate";
import { UnreadableManuscript } from "./manuscript";

/** `read` is called only for the files that are needed. `modifiedAt` is in milliseconds. */
export type SourceFile = { path: string; read: () => Uint8Array; modifiedAt?: number };

const MAX_UNPACKED_BYTES = 100 * 2 ** 20;
const MAX_ENTRIES = 5000;
export const WANTED_FILES = /\.(tex|ltx|docx|bib|bbl|sty|cls|inc|tikz|pgf|pdf_tex|png|jpe?g|webp|gif|pdf|svg|eps)$/i;

function normalised(path: string): string {
  const parts: string[] = [];
  for (const part of path.normalize("NFC").toLowerCase().split(/[\\/]/)) {
    if (part === "..") parts.pop();
    else if (part && part !== ".") parts.push(part);
  }
  return parts.join("/");
}

const folderOf = (path: string): string => path.replace(/[^/]*$/, "");

export function unzipProject(bytes: Uint8Array): SourceFile[] {
  let unpacked = 0;
  let entries = 0;
  try {
    const files = unzipSync(bytes, {
      filter: ({ name, originalSize }) => {
        const isWanted = WANTED_FILES.test(name) && !/(^|\/)(__MACOSX\/|\._|~\$)/.test(name);
        if (isWanted) unpacked += originalSize;
        if (unpacked > MAX_UNPACKED_BYTES || ++entries > MAX_ENTRIES) throw new UnreadableManuscript();
        return isWanted;
      },
    });
    return Object.entries(files).map(([path, content]) => ({ path, read: () => content }));
  } catch (cause) {
    throw new UnreadableManuscript("not a readable ZIP file", { cause });
  }
}

export class Project {
  /** The files that the manuscript has used. */
  readonly used = new Set<SourceFile>();
  private readonly folder: string;
  private readonly files: Map<string, SourceFile>;

  /** With `isShared`, the files may be other authors' too, so none is taken on a guess. */
  constructor(
    readonly main: SourceFile,
    files: SourceFile[] = [],
    readonly isShared = false,
  ) {
    this.folder = folderOf(normalised(main.path));
    this.files = new Map(files.map((file) => [normalised(file.path), file]));
  }

  /** As TeX would find it, in `folders` too. Files that were mailed or uploaded have lost their folders. */
  find(name: string, endings: string[], folders: string[] = []): SourceFile | undefined {
    const names = [name.trim(), ...endings.map((ending) => `${name.trim()}.${ending}`)];
    const bare = names.map((path) => normalised(path).replace(/^.*\//, ""));
    const paths = [...["", ...folders].flatMap((folder) => names.map((path) => `${folder}/${path}`)), ...bare];
    const near = paths.map((path) => this.files.get(normalised(this.folder + path))).find(Boolean);
    const file =
      near ??
      (this.isShared
        ? undefined
        : bare.map((wanted) => [...this.files].find(([path]) => `/${path}`.endsWith(`/${wanted}`))?.[1]).find(Boolean));
    if (file) this.used.add(file);
    return file;
  }

  withEnding(ending: string): SourceFile[] {
    return this.isShared ? [] : [...this.files].flatMap(([path, file]) => (path.endsWith(`.${ending}`) ? file : []));
  }
}
