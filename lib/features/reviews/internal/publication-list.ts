// What a reviewer pastes or uploads, as publications.

import { invalidField } from "@/lib/core/errors/refusal";
import type { BibtexEntry } from "@/lib/core/markup/bibtex";
import { readBibtex } from "@/lib/core/markup/bibtex";
import { plainLine } from "@/lib/core/markup/html";
import type { Work } from "@/lib/core/solvers/affinity";
import { cleanLine, cleanText } from "@/lib/core/text/clean";

export type ListedWork = Work & { year: number | null; authors: string[] };

const LONGEST_TITLE = 300;
const LONGEST_BODY = 10_000;
const OTHER_FORMAT = /^(TY {2}- |PMID- |%0 |<\?xml|[[{]\s*["{])|\\(documentclass|begin\{document\})/;

const isProse = (text: string): boolean =>
  text.length > LONGEST_TITLE ||
  /^\p{Ll}+ |^(Abstract|Key ?words)[:.]|^(We|In this|This paper) |\p{Ll}{2}\. \p{Lu}.*\.$/u.test(text);

function fromBibtex(entries: BibtexEntry[], field: string): ListedWork[] {
  const unread = entries.filter(({ error }) => error !== undefined);
  if (unread.length > 0)
    throw invalidField(field, "reviews.publications.unreadable", {
      count: unread.length,
      keys: unread
        .slice(0, 10)
        .map(({ key }) => key || "?")
        .join(", "),
    });
  return entries.flatMap(({ work, year = "" }) => {
    if (!work) return [];
    return {
      title: plainLine(work.title),
      body: work.body,
      year: /^\d{4}$/.test(year) ? Number(year) : null,
      authors: work.authors.map(plainLine),
    };
  });
}

/** Empty lines part works, and the first line of each is its title. A list without any, and without sentences, has a title on each line. */
function fromText(text: string): ListedWork[] {
  const paragraphs = text.split(/\n\s*\n/).filter(Boolean);
  const lines = text.split("\n");
  const isListOfTitles =
    paragraphs.length === 1 && lines.every((one) => !isProse(one) && one.endsWith(".") === lines[0]?.endsWith("."));
  const works: ListedWork[] = [];
  for (const paragraph of isListOfTitles ? lines : paragraphs) {
    const [first = "", ...rest] = paragraph.split("\n");
    const last = works.at(-1);
    if (last && isProse(first)) last.body += `\n${paragraph}`;
    else
      works.push({
        title: first,
        body: first.length > LONGEST_TITLE ? paragraph : rest.join("\n"),
        year: null,
        authors: [],
      });
  }
  return works;
}

/** BibTeX takes whatever stands between entries for a comment, but somebody who pastes it means it. */
function hasTextBetween(text: string, entries: BibtexEntry[]): boolean {
  const gaps = [...entries, { start: text.length }].map(({ start }, at) =>
    text.slice(entries[at - 1]?.end ?? 0, start),
  );
  return gaps.some((gap) => /\p{L}/u.test(gap.replace(/%.*/g, "")));
}

/** All of them, or a refusal for `field`. An entry without a title has an empty one. */
export function readPublicationList(given: string, field: "text" | "file"): ListedWork[] {
  const text = cleanText(given);
  if (!text) return [];
  const entries = readBibtex(text);
  if (entries.length === 0 && OTHER_FORMAT.test(text)) throw invalidField(field, "reviews.publications.otherFormat");
  if (field === "text" && entries.length > 0 && hasTextBetween(text, entries))
    throw invalidField(field, "reviews.publications.mixed");
  return (entries.length > 0 ? fromBibtex(entries, field) : fromText(text)).map((work) => ({
    ...work,
    title: cleanLine(work.title.slice(0, LONGEST_TITLE)),
    body: cleanText(work.body.slice(0, LONGEST_BODY)),
  }));
}
