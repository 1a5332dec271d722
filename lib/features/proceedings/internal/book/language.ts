import type { Locale } from "@/lib/core/i18n/locales";

/** Frequent words that the other languages here seldom use. */
const TELLTALES = Object.entries({
  en: "the of and to is that for with this we are which",
  es: "el los las y del una con por es su al cuando",
  pt: "os do da dos das uma com não em ao são é",
  fr: "les des et une est dans pour nous du sur au qui",
  de: "der die und ist von mit wir den für eine zu auf",
  it: "il di che per della sono gli è delle nel questo dei",
}).map(([language, words]) => ({ language, words: new Set(words.split(" ")) }));

const SAMPLE_LENGTH = 1500;
const LEAST_LEAD = 3;

/** Which rules of hyphenation suit a text: authors often write in another language than the book's. */
export function languageOf(text: string, book: Locale): string {
  const sample = text.slice(0, SAMPLE_LENGTH).toLowerCase().split(/\s+/);
  const scores = TELLTALES.map(({ language, words }) => ({
    language,
    hits: sample.filter((word) => words.has(word)).length,
  })).sort((a, b) => b.hits - a.hits);
  const own = scores.find(({ language }) => language === book)?.hits ?? 0;
  return scores[0] && scores[0].hits >= own + LEAST_LEAD ? scores[0].language : book;
}
