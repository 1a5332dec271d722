import { Project } from "@/lib/core/markup/import/project";
import { readManuscript } from "@/lib/core/markup/import/read";

export const sourceFiles = (files) =>
  Object.entries(files).map(([path, content]) => ({ path, read: () => new Uint8Array(Buffer.from(content)) }));

/** The first file is the manuscript. */
export function readFiles(files) {
  const all = sourceFiles(files);
  return readManuscript(new Project(all[0], all));
}

export const byline = ({ authors }) =>
  authors.map(({ givenName, familyName, email, affiliations }) =>
    [givenName, familyName, email, ...affiliations].join("|"),
  );

export const noted = ({ notes }) => notes.map(({ code, detail }) => `${code} ${detail}`.trim());

/** The notes that say that something did not come over. */
export const omissions = (manuscript) =>
  noted(manuscript).filter((note) => !/^(guessed|checkNames|no[A-Z])/.test(note));
