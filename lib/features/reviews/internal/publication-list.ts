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

function fromBibtex(entries: BibtexEntry[]): ListedWork[] {
  const unread = entries.filter(({ error, work }) => error !== undefined || (work && !work.title));
  if (unread.length > 0)
    throw invalidField("text", "reviews.publications.unreadable", {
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

/** Empty lines part works, and the first line of each is its title. A list without any has a title on each line. */
function fromText(text: string): ListedWork[] {
  const paragraphs = text.split(/\n\s*\n/);
  const lines = text.split("\n");
  const isListOfTitles =
    paragraphs.length === 1 &&
    lines.length > 2 &&
    lines.every((one) => one.length <= LONGEST_TITLE && !/^\p{Ll}/u.test(one));
  return (isListOfTitles ? lines : paragraphs).map((paragraph) => {
    const [first = "", ...rest] = paragraph.split("\n");
    return { title: first, body: first.length > LONGEST_TITLE ? paragraph : rest.join("\n"), year: null, authors: [] };
  });
}

/** All of them, or a refusal that names the entries which cannot be read. */
export function readPublicationList(given: string): ListedWork[] {
  const text = cleanText(given);
  const entries = readBibtex(text);
  if (entries.length === 0 && /^(TY {2}- |PMID- |%0 |<\?xml|[[{]\s*["{])/.test(text))
    throw invalidField("text", "reviews.publications.otherFormat");
  return (entries.length > 0 ? fromBibtex(entries) : fromText(text))
    .map((work) => ({
      ...work,
      title: cleanLine(work.title.slice(0, LONGEST_TITLE)),
      body: cleanText(work.body.slice(0, LONGEST_BODY)),
    }))
    .filter(({ title }) => title);
}
