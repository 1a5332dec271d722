import type { Prisma } from "@/lib/platform/db/client";
import { type Content, contentSchema } from "./content";

export const contentInclude = {
  topics: { orderBy: { topic: { position: "asc" } } },
  authors: { include: { person: true }, orderBy: { position: "asc" } },
  files: { where: { isCurrent: true }, orderBy: { fileId: "asc" } },
} satisfies Prisma.SubmissionInclude;

export type ContentRow = Prisma.SubmissionGetPayload<{ include: typeof contentInclude }>;

/** A byline that differs from the person's record is edited as it is printed. */
function typedName({ printedName, person }: ContentRow["authors"][number]): { givenName: string; familyName: string } {
  if (printedName === null) return { givenName: person.givenName, familyName: person.familyName };
  const cut = printedName.endsWith(` ${person.familyName}`)
    ? printedName.length - person.familyName.length - 1
    : printedName.indexOf(" ");
  return { givenName: printedName.slice(0, Math.max(0, cut)), familyName: printedName.slice(cut + 1) };
}

/** The latest saved version. */
export function contentOf(row: ContentRow): Content {
  return contentSchema.parse({
    ...{ title: row.title, body: row.body, references: row.references, answers: row.answers, kindId: row.kindId },
    acknowledgement: row.acknowledgement ?? "",
    keywords: row.keywords.join(", "),
    trackId: row.trackId ?? "",
    topicIds: row.topics.map(({ topicId }) => topicId),
    authors: row.authors.map((author) => {
      const { personId, person, affiliations, isPresenter, isContact } = author;
      return { key: personId, ...typedName(author), email: person.email ?? "", affiliations, isPresenter, isContact };
    }),
    files: row.files.map(({ fileId, name, purpose, questionId }) => ({
      id: fileId,
      name,
      purpose,
      questionId: questionId ?? "",
    })),
  });
}
