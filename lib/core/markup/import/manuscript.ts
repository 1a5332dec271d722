import type { ProblemCode } from "../tree";

export type ManuscriptAuthor = {
  givenName: string;
  familyName: string;
  email: string;
  affiliations: string[];
  isPresenter?: boolean;
  isContact?: boolean;
};

export const NOTE_CODES = [
  ...[
    "leftOut",
    "lost",
    "comment",
    "command",
    "environment",
    "condition",
    "drawing",
    "input",
    "picture",
    "unusablePicture",
  ],
  ...["bibliography", "object", "trackedChanges", "encoding", "mainFile", "noTitle", "noAuthors", "guessedTitle"],
  ...[
    "guessedByline",
    "checkNames",
    "problem",
    "address",
    "details",
    "marks",
    "repeatedAuthor",
    "colour",
    "numbering",
    "reference",
    "printedCommand",
  ],
] as const;

/** Something that was not carried over, or that needs a look. */
export type ImportNote = {
  code: (typeof NOTE_CODES)[number];
  detail: string;
  /** What the editor will say of the text. */
  problem?: ProblemCode;
};

/** A drawing that was made in TeX or Word has no file, and leaves a place for one. */
export type Picture = { name: string; content?: Uint8Array; isDrawing?: boolean };

/** What a .tex or .docx file gives the form. Texts are in our own markup. */
export type Manuscript = {
  title: string;
  authors: ManuscriptAuthor[];
  /** The lines that the authors were read from, to check them against. */
  bylineSource: string[];
  body: string;
  references: string;
  acknowledgement: string;
  keywords: string[];
  /** The pictures that the body shows, by the names it uses, with their bytes if they came along. */
  pictures: Picture[];
  notes: ImportNote[];
  /** The documents of a ZIP file that were not read. */
  otherDocuments?: string[];
};

export class Notes {
  /** What only gave the source its shape, such as the label "Keywords:" or an affiliation's mark. */
  readonly structure: string[] = [];
  /** Running heads and the like, which are worth a note only if they say something that no field does. */
  readonly margins: string[] = [];
  /** What a class marks as an ORCID number, a street or the like, for which there is no field. */
  readonly details: string[] = [];
  /** Passages whose colour is lost. */
  readonly coloured: string[] = [];
  private readonly seen = new Map<string, ImportNote>();

  add(code: ImportNote["code"], text = "", problem?: ProblemCode): void {
    const detail = text.replace(/\s+/g, " ").trim();
    const key = `${code} ${problem} ${detail}`;
    if (this.seen.has(key)) this.structure.push(detail);
    this.seen.set(key, { code, detail, ...(problem && { problem }) });
  }

  leftOut(text: string): void {
    if (/[\p{L}\p{N}]/u.test(text)) this.add("leftOut", text);
  }

  all(): ImportNote[] {
    return [...this.seen.values()];
  }
}

/** The file cannot be read at all. */
export class UnreadableManuscript extends Error {}

export function splitKeywords(text: string): string[] {
  return text
    .replace(/\.\s*$/, "")
    .split(/[,;·•\n]/)
    .map((word) => word.trim())
    .filter(Boolean);
}
