import { groupBy } from "@/lib/core/text/group-by";
import { termsOf } from "@/lib/core/text/similarity";
import type { Subject } from "./likeness";

const ROMAN = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X"];

/** A topic or keyword names a session better than words picked from titles, and two words better than one. */
const WORTH = { track: 1.2, topic: 2, keyword: 1.8, pair: 1.5, word: 1 };

function phrasesOf({ title, keywords, topics, track }: Subject): Map<string, { text: string; worth: number }> {
  const words = title.toLowerCase().match(/\p{L}[\p{L}-]*|[^\s\p{L}]/gu) ?? [];
  const isContent = (word = ""): boolean => termsOf(word).length > 0;
  const phrases = [
    ...words.filter(isContent).map((text) => ({ text, worth: WORTH.word })),
    ...words.flatMap((word, at) =>
      isContent(word) && isContent(words[at + 1]) ? [{ text: `${word} ${words[at + 1]}`, worth: WORTH.pair }] : [],
    ),
    { text: track, worth: WORTH.track },
    ...keywords.map((text) => ({ text, worth: WORTH.keyword })),
    ...topics.map((text) => ({ text, worth: WORTH.topic })),
  ];
  return new Map(
    phrases.filter(({ text }) => text).map((phrase) => [termsOf(phrase.text).join(" ") || phrase.text, phrase]),
  );
}

/** For each session, in time order: the phrase that most of its talks share and few others do. Repeats are numbered. */
export function proposeTitles(sessions: Subject[][]): string[] {
  const phrases = sessions.map((talks) => talks.map(phrasesOf));
  const everywhere = groupBy(
    phrases.flat().flatMap((own) => [...own.keys()]),
    (key) => key,
  );
  const titles = phrases.map((talks) => {
    const candidates = [
      ...groupBy(
        talks.flatMap((own) => [...own]),
        ([key]) => key,
      ),
    ].map(([key, uses]) => {
      const { text = "", worth = 0 } = uses.map(([, phrase]) => phrase).sort((a, b) => b.worth - a.worth)[0] ?? {};
      const rarity = Math.sqrt(uses.length / (everywhere.get(key)?.length ?? 1));
      return { text, score: (uses.length - 0.75) * worth * rarity };
    });
    return (candidates.sort((a, b) => b.score - a.score)[0]?.text ?? "")
      .replace(/^./u, (first) => first.toUpperCase())
      .slice(0, 280);
  });
  return titles.map((title, at) => {
    const earlier = titles.slice(0, at).filter((other) => other === title).length;
    return title && titles.lastIndexOf(title) > titles.indexOf(title)
      ? `${title} ${ROMAN[earlier] ?? earlier + 1}`
      : title;
  });
}
