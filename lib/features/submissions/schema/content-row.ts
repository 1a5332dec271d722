import { splitKeywords } from "@/lib/core/markup/import/manuscript";
import type { ContributionFormat } from "@/lib/platform/db/client";
import type { AbstractRow } from "./abstract";
import { type Content, figuresOf } from "./content";

/** An earlier version or unsaved text, in the shape that pages and the book print. */
export function asAbstractRow(
  content: Content,
  number: number,
  kind: { name: string; format: ContributionFormat } = { name: "", format: "talk" },
): AbstractRow {
  const { title, body, references, acknowledgement } = content;
  return {
    ...{ id: "", number, title, body, references, acknowledgement, kind },
    keywords: splitKeywords(content.keywords),
    files: figuresOf(content).map(({ id, name }) => ({ fileId: id, name })),
    authors: content.authors.map(({ givenName, familyName, affiliations, isPresenter }, index) => ({
      printedName: null,
      isPresenter,
      affiliations: affiliations.map((name) => name.trim()).filter(Boolean),
      person: { id: String(index), ref: String(index), givenName, familyName, filingName: null },
    })),
  };
}
