import { fold } from "./clean";
import { fullName, type Named } from "./names";

const wordsOf = (person: Named): string[] =>
  fold(fullName(person).replace(/\b(dr|dra|prof|mr|mrs|ms)\b\.?/gi, ""))
    .replace(/(?<=[aou])e/g, "")
    .match(/[\p{L}\p{N}]+/gu) ?? [];

/** One is the other, its initial, or a short form such as Alex. */
const agree = (a: string, b: string): boolean => {
  const [short, long] = a.length < b.length ? [a, b] : [b, a];
  return (
    short === long || (long.startsWith(short) && !/\d/.test(long) && long.length - short.length > (short[1] ? 1 : 0))
  );
};

/** One letter is wrong, missing or too many. */
function isTypo(a: string, b: string): boolean {
  const at = [...a].findIndex((letter, index) => letter !== b[index]);
  const from = at < 0 ? a.length : at;
  const rests = [
    [1, 1],
    [1, 0],
    [0, 1],
  ].some(([left = 0, right = 0]) => a.slice(from + left) === b.slice(from + right));
  return rests && Math.min(a.length, b.length) > 3 && !/\d/.test(a + b);
}

export function shareNamePart(first: Named, second: Named): boolean {
  return wordsOf(first).some((word) => wordsOf(second).includes(word));
}

/** Whether two names that share an address can be one person's: in any order, and with parts shortened or left out. */
export function mayBeSameName(first: Named, second: Named): boolean {
  const [fewer = [], more = []] = [wordsOf(first), wordsOf(second)].sort((a, b) => a.length - b.length);
  const isLatin = (words: string[]): boolean => /[a-z]/.test(words.join(""));
  // A name in another script cannot be compared.
  if (isLatin(fewer) !== isLatin(more) || fewer.join("") === more.join("")) return true;
  // Mario and Maria are two people, so only a family name may be mistyped.
  if (fold(first.givenName) === fold(second.givenName) && isTypo(fold(first.familyName), fold(second.familyName)))
    return true;
  const left = [...more];
  return fewer.every((word) => {
    const at = left.includes(word) ? left.indexOf(word) : left.findIndex((other) => agree(word, other));
    return at >= 0 && left.splice(at, 1).length > 0;
  });
}
