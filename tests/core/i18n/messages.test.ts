import { createTranslator } from "use-intl/core";
import { expect, test } from "vitest";
import { LOCALES } from "@/lib/core/i18n/locales";
import { catalogues } from "@/messages";

const flatten = (tree, prefix = "") =>
  Object.entries(tree).flatMap(([key, value]) =>
    typeof value === "string" ? [[prefix + key, value]] : flatten(value, `${prefix}${key}.`),
  );

/** The names in {name} and {name, plural, …}, but not the words of a plural's branches. */
const placeholders = (text) =>
  [...new Set([...text.matchAll(/(?<!(?:one|other|=\d+) )\{(\w+)[,}]/g)].map((match) => match[1]))].sort();

test.each(LOCALES)("%s has every message, well formed and with the same placeholders", (locale) => {
  const shape = (catalogue) => Object.fromEntries(flatten(catalogue).map(([key, text]) => [key, placeholders(text)]));
  expect(shape(catalogues[locale])).toEqual(shape(catalogues.en));

  const problems = [];
  const t = createTranslator({
    locale,
    messages: catalogues[locale],
    onError: (error) => problems.push(error.message),
  });
  for (const [key, text] of flatten(catalogues[locale]))
    t(key, Object.fromEntries(placeholders(text).map((name) => [name, 2])));
  expect(problems).toEqual([]);
});

test.each([
  ["comunicación", /\b(charlas?|ponencias?)\b/i],
  ["función", /\brol(es)?\b/i],
  ["recepción", /\bmostrador\b/i],
  ["devolución", /\breembolsos?\b/i],
])("Spanish has one word for a thing: %s", (_, others) => {
  expect(flatten(catalogues.es).filter(([, text]) => others.test(text.replace(/\{\w+[,}]/g, "")))).toEqual([]);
});

test("a track is an área wherever Spanish speaks of one", () => {
  const spanish = new Map(flatten(catalogues.es));
  const aboutTracks = flatten(catalogues.en).filter(([, text]) => /(?<!\{)\btracks?\b/i.test(text));
  expect(aboutTracks.length).toBeGreaterThan(10);
  expect(aboutTracks.filter(([key]) => !/área/i.test(spanish.get(key)))).toEqual([]);
});
