import { email } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField } from "@/lib/core/errors/refusal";
import type { Manuscript } from "@/lib/core/markup/import/manuscript";
import { escapeMarkup } from "@/lib/core/markup/notation";
import { MAX_AUTHORS } from "@/lib/core/text/byline";
import { cleanLine, cleanText, fold } from "@/lib/core/text/clean";
import { fullName } from "@/lib/core/text/names";
import type { ImportedPaper } from "@/lib/features/submissions/commands/importing";
import type { Figure } from "@/lib/features/submissions/commands/manuscript";
import { MAX_BODY_LENGTH, MAX_REFERENCES_LENGTH } from "@/lib/features/submissions/schema/content";
import { sizeOf } from "@/lib/features/submissions/schema/import-notes";
import { paperInput } from "@/lib/features/submissions/schema/imported";

export type ReadManuscript = Omit<Manuscript, "pictures"> & { figures: Figure[] };

/** Adds a note for whatever cannot be stored. `standIn` is the title for one that has none. */
export function asPaper(manuscript: ReadManuscript, standIn: string): ImportedPaper {
  const { title, body, references, acknowledgement, keywords, figures, notes } = manuscript;
  if (body.length > MAX_BODY_LENGTH || references.length > MAX_REFERENCES_LENGTH)
    throw invalidField("files", "submissions.import.tooLong", sizeOf(manuscript));
  const seen = new Set<string>();
  const authors = manuscript.authors.flatMap((author) => {
    const address = email.safeParse(author.email).data ?? null;
    const key = address ?? fold(`${fullName(author)} ${author.affiliations[0] ?? ""}`);
    const code = seen.has(key) ? "repeatedAuthor" : "leftOut";
    const isUsable = !seen.has(key) && fullName(author).length <= 200;
    seen.add(key);
    const detail = [fullName(author), ...author.affiliations].join(", ");
    if (!isUsable && !notes.some((note) => note.detail === detail)) notes.push({ code, detail });
    if (author.email && !address) notes.push({ code: "leftOut", detail: author.email });
    return isUsable ? { ...author, email: address, affiliation: author.affiliations[0] } : [];
  });
  const presenter = authors.find(({ isPresenter }) => isPresenter) ?? authors[0];
  const contact =
    authors.find(({ isContact, email }) => isContact && email) ?? authors.find(({ email }) => email) ?? presenter;
  const paper = parseInput(paperInput.extend({ authors: paperInput.shape.authors.element.array().max(MAX_AUTHORS) }), {
    ...{ number: 1, body, keywords, title: title || escapeMarkup(standIn).slice(0, 500) },
    authors: authors.map((author) => ({
      ...author,
      isPresenter: author.isPresenter || author === presenter,
      isContact: author.isContact || author === contact,
    })),
  });
  return {
    ...{ ...paper, figures, references: cleanText(references), acknowledgement: cleanLine(acknowledgement) },
    authors: paper.authors.map((author, at) => ({ ...author, affiliations: authors[at]?.affiliations.map(cleanLine) })),
  };
}
