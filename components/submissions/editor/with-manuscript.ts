import { fold } from "@/lib/core/text/clean";
import type { ImportedManuscript } from "@/lib/features/submissions/commands/manuscript";
import type { Content } from "@/lib/features/submissions/schema/content";
import { randomKey } from "./working-copy";

type Author = Content["authors"][number];

const NOBODY = { givenName: "", familyName: "", email: "", affiliations: [] };
const nameOf = ({ givenName, familyName }: Pick<Author, "givenName" | "familyName">): string =>
  fold(`${givenName} ${familyName}`).replace(/[^\p{L}]/gu, "");

/** Whoever was in the form under the same address or whole name keeps their address and their parts. */
function authorRows(before: Author[], authors: ImportedManuscript["authors"]): Author[] {
  const unclaimed = [...before];
  const rows = authors.map((author): Author => {
    const at = unclaimed.findIndex(
      (known) =>
        (known.email && known.email.toLowerCase() === author.email.toLowerCase()) ||
        (nameOf(known) && nameOf(known) === nameOf(author)),
    );
    const [known] = at < 0 ? [] : unclaimed.splice(at, 1);
    return {
      isPresenter: false,
      isContact: false,
      ...known,
      ...author,
      email: known?.email || author.email,
      key: randomKey(),
    };
  });
  const presenter = rows.find(({ isPresenter }) => isPresenter) ?? rows[0];
  const contact = rows.find(({ isContact }) => isContact) ?? rows.find(({ email }) => email) ?? presenter;
  return rows.map((row) => ({
    ...row,
    isPresenter: row.isPresenter || row === presenter,
    isContact: row.isContact || row === contact,
  }));
}

/** A title and authors that the file lacks are kept only if the form had no text, since they may be another paper's. */
export function withManuscript(
  content: Content,
  { title, authors, body, references, acknowledgement, keywords, figures }: ImportedManuscript,
): Content {
  const isFresh = !content.body.trim();
  return {
    ...content,
    ...{ body, references, acknowledgement },
    title: title || (isFresh ? content.title : ""),
    keywords: keywords.join(", "),
    authors:
      authors.length === 0 && isFresh
        ? content.authors
        : authorRows(content.authors, authors.length > 0 ? authors : [NOBODY]),
    files: [...content.files.filter(({ purpose }) => purpose !== "figure"), ...figures],
  };
}
