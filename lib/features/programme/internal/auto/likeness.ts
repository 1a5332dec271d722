import { TextIndex } from "@/lib/core/text/similarity";

/** What a talk is about. */
export type Subject = {
  title: string;
  body: string;
  keywords: string[];
  topics: string[];
  track: string;
  authorIds: string[];
};

/** Authors choose their title and keywords with more care than any sentence, so those count as several. */
const HEADLINE_WEIGHT = 3;
const SHARES = { text: 1, topics: 0.3, track: 0.3, authors: 0.1 };

function inCommon(a: string[], b: string[]): number {
  let shared = 0;
  for (const value of a) if (b.includes(value)) shared++;
  return shared && shared / (a.length + b.length - shared);
}

/** For each two talks: their words (TF-IDF), and the topics, track and authors that they share. */
export function likenessOf(subjects: Subject[]): Float64Array[] {
  const texts = subjects.map(
    ({ title, keywords, body }) =>
      `${`${title} ${keywords.join(" ")} `.repeat(HEADLINE_WEIGHT)}${body.replace(/\$[^$]*\$/g, " ")}`,
  );
  const index = new TextIndex(texts);
  return subjects.map((subject, at) =>
    index.similarities(texts[at] ?? "").map((words, position) => {
      const other = subjects[position] as Subject;
      const sameTrack = subject.track && subject.track === other.track ? 1 : 0;
      return (
        SHARES.text * words +
        SHARES.topics * inCommon(subject.topics, other.topics) +
        SHARES.track * sameTrack +
        SHARES.authors * inCommon(subject.authorIds, other.authorIds)
      );
    }),
  );
}
