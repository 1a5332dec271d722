// Whether two names may be one person's. It reads whole names, since people divide them into given and family differently.
import { fold } from "./clean";

type Word = {
  /** Without accents, and with umlauts and their kin written out. */
  spellings: string[];
  /** An initial, or a word cut short with a stop. */
  isShort: boolean;
  /** The second half of a hyphenated name. */
  isJoined: boolean;
};

const PARTICLES = new Set("da das de del della den der di do dos du el la las le los ten ter van von y zu".split(" "));
const TITLES = new Set(["dr", "dra", "prof", "jr", "phd"]);
const WRITTEN_OUT: Record<string, string> = { ä: "ae", ö: "oe", ü: "ue", ø: "oe", å: "aa" };

function wordsOf(name: string): Word[] {
  const text = name
    .normalize("NFC")
    .replace(/['’ʼ`´]/g, "")
    .replace(/ª/g, ".");
  const words = [...text.matchAll(/(\p{Pd}?)([\p{L}\p{M}\p{N}]+)(\.?)/gu)].flatMap(([, dash, letters = "", stop]) => {
    const lower = letters.toLowerCase();
    // "JF Campbell": capitals run together are initials, unless the whole name is in capitals.
    const isInitials = /^[^\P{Lu}AEIOU]{2,3}$/u.test(letters) && /\p{Ll}/u.test(text);
    return (isInitials ? [...lower] : [lower]).map((word) => ({
      spellings: [fold(word), fold(word.replace(/[äöüøå]/g, (letter) => WRITTEN_OUT[letter] ?? letter))],
      isShort: Boolean(stop) || (word.length === 1 && word !== word.toUpperCase()),
      isJoined: Boolean(dash),
      hasStop: Boolean(stop),
    }));
  });
  const named = words.filter(({ spellings: [plain = ""] }) => !TITLES.has(plain));
  // "Le" and "Du" are names themselves when they stand first or last.
  const isParticle = (word: (typeof named)[number], index: number): boolean =>
    index > 0 && index < named.length - 1 && !word.hasStop && PARTICLES.has(word.spellings[0] ?? "");
  return named.flatMap((word, index) => {
    if (isParticle(word, index)) return [];
    const before = named[index - 1];
    return [{ ...word, isJoined: word.isJoined && !(before && isParticle(before, index - 1)) }];
  });
}

const isSame = (a: Word, b: Word): boolean =>
  !a.isShort && !b.isShort && a.spellings.some((spelling) => b.spellings.includes(spelling));

const abbreviates = (short: Word, long: Word): boolean =>
  short.isShort && long.spellings.some((spelling) => spelling.startsWith(short.spellings[0] ?? ""));

const agree = (a: Word, b: Word): boolean => isSame(a, b) || abbreviates(a, b) || abbreviates(b, a);

const runTogether = (words: Word[]): string => words.map(({ spellings }) => spellings[0]).join("");

/** One may leave out middle names, or a first name when the one they go by is written in full. */
function givenNamesAgree(a: Word[], b: Word[]): boolean {
  if (runTogether(a) === runTogether(b)) return true;
  const [fewer, more] = a.length <= b.length ? [a, b] : [b, a];
  let next = 0;
  return fewer.every((word, index) => {
    const fits = (other: Word, at: number): boolean => (index === 0 && at > 0 ? isSame : agree)(word, other);
    next = more.findIndex((other, at) => at >= next && fits(other, at)) + 1;
    return next > 0;
  });
}

/** One may leave out a second surname, but two that are both given must agree. */
const tailsAgree = (a: Word[], b: Word[]): boolean => a.every((word, index) => !b[index] || agree(word, b[index]));

const isAmong = (word: Word | undefined, others: Word[]): boolean =>
  others.some((other) => word !== undefined && isSame(word, other));

function areAlike(a: Word[], b: Word[]): boolean {
  if (runTogether(a) === runTogether(b)) return true;
  const covers = (some: Word[], others: Word[]): boolean => some.every((word) => isAmong(word, others));
  // Family name first. Longer names keep their order, since García López is not López García.
  if (a.length === 2 && b.length === 2 && covers(a, b) && covers(b, a)) return true;
  return a.some((surname, i) =>
    b.some(
      (other, j) =>
        i > 0 &&
        j > 0 &&
        !surname.isJoined &&
        !other.isJoined &&
        isSame(surname, other) &&
        !isAmong(a[i + 1], b.slice(0, j)) &&
        !isAmong(b[j + 1], a.slice(0, i)) &&
        givenNamesAgree(a.slice(0, i), b.slice(0, j)) &&
        tailsAgree(a.slice(i + 1), b.slice(j + 1)),
    ),
  );
}

/** What two alike names must share: all their letters, or a whole word and the initial of another. */
function keysOf(words: Word[]): Set<string> {
  const pairs = words.flatMap((word, index) =>
    word.isShort || (index === 0 && words.length !== 2)
      ? []
      : words.flatMap((other) =>
          other === word ? [] : word.spellings.map((spelling) => `${spelling} ${other.spellings[0]?.[0]}`),
        ),
  );
  return new Set(words.length > 0 ? [runTogether(words), ...pairs] : []);
}

/** The pairs of positions whose names may be the same person's. */
export function alikePairs(names: string[]): [number, number][] {
  const parsed = names.map((name) => wordsOf(name).slice(0, 12));
  const earlier = new Map<string, number[]>();
  const pairs: [number, number][] = [];
  for (const [position, words] of parsed.entries()) {
    const candidates = new Set<number>();
    for (const key of keysOf(words)) {
      const sharing = earlier.get(key) ?? [];
      for (const other of sharing) candidates.add(other);
      sharing.push(position);
      earlier.set(key, sharing);
    }
    for (const other of candidates) if (areAlike(parsed[other] ?? [], words)) pairs.push([other, position]);
  }
  return pairs;
}
