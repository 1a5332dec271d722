export type ManuscriptAuthor = { givenName: string; familyName: string; email: string; affiliations: string[] };

/** Something that was not carried over, or that needs a look. */
export type ImportNote = {
  code:
    | "command"
    | "environment"
    | "input"
    | "picture"
    | "bibliography"
    | "mergedCells"
    | "object"
    | "comments"
    | "encoding"
    | "noTitle"
    | "noAuthors"
    | "checkNames";
  detail: string;
};

/** What a .tex or .docx file gives the form. Texts are in our own markup. */
export type Manuscript = {
  title: string;
  authors: ManuscriptAuthor[];
  body: string;
  references: string;
  acknowledgement: string;
  keywords: string[];
  /** The pictures that the body shows, by the names it uses, with their bytes if the file held them. */
  pictures: { name: string; content?: Uint8Array }[];
  notes: ImportNote[];
};

export class Notes {
  private readonly seen = new Map<string, ImportNote>();

  add(code: ImportNote["code"], detail = ""): void {
    if (this.seen.size < 60) this.seen.set(`${code} ${detail}`, { code, detail: detail.slice(0, 100) });
  }

  /** With what is to be said about the title and the authors. */
  finish({ title, authors }: Pick<Manuscript, "title" | "authors">): ImportNote[] {
    if (!title) this.add("noTitle");
    if (authors.length === 0) this.add("noAuthors");
    const unsure = authors.filter(
      ({ givenName }) => givenName.split(" ").filter((word) => !word.endsWith(".")).length > 1,
    );
    if (unsure.length > 0)
      this.add("checkNames", unsure.map(({ givenName, familyName }) => `${givenName} ${familyName}`).join(", "));
    return [...this.seen.values()];
  }
}

/** The file cannot be read at all. */
export class UnreadableManuscript extends Error {}

export const FUNDING_HEADING = /^(acknowledge?ments?|funding|agradecimientos?|financiación)[.:]?$/i;

export function splitKeywords(text: string): string[] {
  return text
    .replace(/\.\s*$/, "")
    .split(/[,;·\n]/)
    .map((word) => word.trim())
    .filter(Boolean);
}

export function markdownTable(rows: string[][], alignments: string[] = []): string {
  const width = Math.max(...rows.map((row) => row.length));
  const columns = Array.from({ length: width }, (_, column) => column);
  const line = (cells: string[]): string =>
    `| ${columns.map((column) => (cells[column] ?? "").replace(/\s*\n\s*/g, " ").trim()).join(" | ")} |`;
  const rule = columns.map((column) => ({ l: ":--", c: ":-:", r: "--:" })[alignments[column] ?? ""] ?? "---");
  return [line(rows[0] ?? []), line(rule), ...rows.slice(1).map(line)].join("\n");
}

/** A name that can stand between the parentheses of `![…](…)`. */
export function pictureName(path: string): string {
  return (
    path
      .trim()
      .replace(/^.*[\\/]/, "")
      .replace(/\.[a-z\d]{2,4}$/i, "")
      .replace(/[^\p{L}\p{N}]+/gu, "-")
      .replace(/^-|-$/g, "")
      .slice(0, 60) || "picture"
  );
}
