// Whether two people seem to work at one place. It only suggests: a chair decides.
import { fold } from "@/lib/core/text/clean";

const words = (list: string): Set<string> => new Set(list.split(/\s+/));
const FILLERS = words(
  "of the at and for in de del la las los el y di da do dos das du des der fur zu et e d l degli studi",
);
const UNIVERSITY = /^(u|uni|univ|univers\w+|uniwersytet\w*|univerzit\w+|universiteit)$/;
const SUBUNIT = /^(dep(t|to|art\w*)?|dpto|dipartimento|facul\w+|fakul\w+|division|section|group|grupo)$/;
const SYNONYMS: [RegExp, string][] = [
  [UNIVERSITY, "university"],
  [/^(inst|institu\w+|istituto)$/, "institute"],
  [/^(tech|techn\w+|tecn\w+)$/, "technical"],
  [/^(polyt\w+|politec\w+)$/, "polytechnic"],
  [/^(cent(er|re|ro|rum))$/, "centre"],
  [/^(natl|na[tcz]ional\w*)$/, "national"],
  [/^(lab|labs|laborato\w+)$/, "laboratory"],
];
const KINDS = words("university institute polytechnic centre laboratory college school academy hospital");
const NO_PLACE = words(
  "independent researcher consultant none retired freelance unaffiliated student phd self employed n a na",
);
const PUBLIC_MAIL =
  /^((gmail|googlemail|outlook|hotmail|live|msn|yahoo|ymail|icloud|me|mac|aol|proton|protonmail|pm|gmx|web|mail|email|yandex|qq|163|126|sina|foxmail|naver|daum|hanmail|zoho|fastmail|posteo|mailbox|tutanota|tuta|hey|orange|free|wanadoo|laposte|libero|t-online|seznam|wp|o2|rediffmail|uol|comcast|duck)(\.com?)?\.[a-z]+|(acm|ieee)\.org|example\.(com|org|net)|demo\.example)$/;
const SHARED_SUFFIX = /^(ac|co|com|edu|gov|gob|org|net|or|ne|go|res)\.[a-z]{2}$/;

function wordsOf(part: string): string[] {
  const plain = fold(part.replace(/\bTU\b/g, "technical university")).match(/[\p{L}\p{N}]+/gu) ?? [];
  return plain
    .filter((word) => !FILLERS.has(word))
    .map((word) => SYNONYMS.find(([spelling]) => spelling.test(word))?.[1] ?? word);
}

/** Two affiliations that share a key name the same institution. A long name also yields its initials. */
export function institutionKeys(affiliation: string): { names: string[]; initials: string[] } {
  const parts = affiliation
    .split(/[,;()/]| [-–] /)
    .map(wordsOf)
    .filter((part) => part.some((word) => !NO_PLACE.has(word) && !KINDS.has(word)) && !SUBUNIT.test(part[0] ?? ""));
  const named = parts.filter((part) => part.some((word) => KINDS.has(word)));
  const universities = named.filter((part) => part.includes("university"));
  // With nothing that looks like an institution, the first part is one, and the rest is its address.
  const places = [universities, named, parts.slice(0, 1)].find((list) => list.length > 0) ?? [];
  return {
    names: places.map((part) => [...new Set(part)].sort().join(" ")),
    initials: places.filter((part) => part.length >= 3).map((part) => part.map((word) => word[0]).join("")),
  };
}

/** The organisation's part of a mail address: `cs.ox.ac.uk` gives `ox.ac.uk`. Null for a public mail service. */
export function mailOrganisation(email: string | null): string | null {
  const labels = email?.split("@")[1]?.split(".") ?? [];
  const domain = labels.slice(SHARED_SUFFIX.test(labels.slice(-2).join(".")) ? -3 : -2).join(".");
  return domain && !PUBLIC_MAIL.test(domain) ? domain : null;
}
