import { fold } from "@/lib/core/text/clean";
import type { Prisma } from "@/lib/platform/db/client";
import { escapeLike } from "@/lib/platform/db/search";
import { submissionNumber } from "./status";

/** The lengths at which `word_starts`, in SQL, cuts each word. */
const START_LENGTHS = [12, 9, 7, 5, 4, 3];

/** Shorter words and other scripts have no starts, and are found by reading the texts. */
function startsOf(term: string): string[] {
  return (term.match(/[a-z0-9]+/g) ?? []).flatMap((word) => {
    const length = START_LENGTHS.find((candidate) => candidate <= word.length);
    return length ? word.slice(0, length) : [];
  });
}

/** Submissions that hold each of these folded terms from the start of a word. The index narrows, and the text decides. */
export function containingTerms(terms: string[], conferenceId: string): Prisma.SubmissionWhereInput {
  const starts = terms.flatMap(startsOf);
  const AND = terms.map((term) => ({ text: { contains: escapeLike(term) } }));
  return { search: { conferenceId, starts: starts.length > 0 ? { hasEvery: starts } : undefined, AND } };
}

/** Every word must occur, with any accents; quotation marks hold a phrase together, and "#12" is a number. */
export function matchingSearch(search: string, conferenceId: string): Prisma.SubmissionWhereInput {
  if (/^#\d+$/.test(search)) return { number: submissionNumber(search.slice(1)) };
  const terms = [...fold(search).matchAll(/["“]([^"”]+)["”]|\S+/g)].slice(0, 12).map((match) => match[1] ?? match[0]);
  return terms.length > 0 ? containingTerms(terms, conferenceId) : {};
}
