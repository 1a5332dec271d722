// Where the family name begins in a name written as one. It is a guess, so previews show the result.
import { fold } from "./clean";
import type { Named } from "./names";

const PARTICLE = /^(\p{Ll}|(Van|Von|De|Del|Di|Da|La|Le|Mac)$)/u;
const TWO_SURNAMES = new Set("es mx co cl pe ve ec bo py cr cu do gt hn ni pa pr sv".split(" "));
/** What commonly follows a first given name in Spanish. */
const SECOND_GIVEN_NAMES = new Set(
  `alberto alejandro andres angel angeles antonia antonio belen carlos carmen cristina daniel david dios dolores eduardo elena
  enrique eugenia felipe fernando francisco ignacio isabel javier jesus jose josefa juan luis luisa luz manuel mar maria
  mercedes miguel pablo pedro pilar rafael ramon rocio rosa rosario teresa victoria`.split(/\s+/),
);

export const NAME_SUFFIX = /^(Jr|Sr|Jnr|II|III|IV|Ph\.?D)\.?$/;

export const isSecondGivenName = (word: string): boolean => SECOND_GIVEN_NAMES.has(fold(word));

export type NameHints = { country?: string | null; email?: string | null };

function afterGivenNames(words: string[]): number {
  const second = words.findIndex((word, at) => at > 0 && !PARTICLE.test(word));
  return second < words.length - 1 && isSecondGivenName(words[second] ?? "") ? second + 1 : 1;
}

/**
 * "Picard, Jean-Luc" or "Jean-Luc Picard". The family name is the last word, or starts at a particle such as "von" or after
 * the last initial. In a country where people have two surnames, it is all that follows the given names.
 */
export function splitName(whole: string, { country, email }: NameHints = {}): Named {
  const [, name, suffix = ""] = /^(.*[^\s,])[\s,]+(\S+)$/.exec(whole.trim().slice(0, 400)) ?? [];
  if (name && NAME_SUFFIX.test(suffix)) {
    const { givenName, familyName } = splitName(name, { country, email });
    return { givenName, familyName: `${familyName} ${suffix}` };
  }
  const [before = "", ...after] = whole.split(",").map((part) => part.trim());
  if (after.length > 0) return { givenName: after.join(", "), familyName: before };
  const words = before.replace(/\.(?=\p{Lu}\p{Ll})/gu, ". ").split(/\s+/);
  const particle = words.findIndex((word, at) => at > 0 && PARTICLE.test(word));
  // A leading initial is often the first half of a double given name.
  const afterInitial = words.slice(0, -1).findLastIndex((word) => word.endsWith(".")) + 1;
  const hasTwoSurnames = TWO_SURNAMES.has((country ?? email?.split(".").at(-1) ?? "").toLowerCase());
  const start = hasTwoSurnames
    ? Math.max(afterInitial, afterGivenNames(words))
    : Math.min(particle > 0 ? particle : Infinity, afterInitial > 1 ? afterInitial : Infinity);
  const cut = Math.min(start, words.length - 1);
  return { givenName: words.slice(0, cut).join(" "), familyName: words.slice(cut).join(" ") };
}
