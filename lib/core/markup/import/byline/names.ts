// Names, addresses and marks in one line of a byline. Marks stand as ⟦1,2⟧, however the file wrote them.

import { isCountry, soundsLikePlace, soundsLikeProse } from "./lexicon";

export type TypedName = { name: string; marks: string[]; place: string };

const MARKS = /⟦([^⟦⟧]*)⟧/g;
const ADDRESS =
  /(?:[{[(][^{}[\]()@]{1,400}[}\])] ?|(?<![\p{L}\d_.+'-])[\p{L}\d_.+'-]{1,64}(?: (?=@\w))?)@ ?[\w-]+(?:\.[\w-]+)+/gu;
const ADDRESS_LABEL =
  /\b(?:e-?\s?mails?|correos?(?: electr[oó]nicos?)?)(?: address(?:es)?| ids?)?\s*(?::|(?=\s*$))|(?<=\S\s+)(?:and|y)\s*$|\b(?:current|present|permanent) affiliation:/gi;
const TITLES = /^(?:(?:Dr|Dra|Prof|Mr|Ms|Mrs|Ing|Er|Assoc|Asst)(?:\.\s*|\s+))+|^\d(?:st|nd|rd|th|[.)])\s+|^[Bb]y:?\s+/;
const DEGREES =
  /^(?:(?:Ph\.? ?D|M\.?D|M\.?Sc?|B\.?Sc?|[BM]\.? ?(?:E|Eng|Tech)|MPH|MSPH|MBA|MBBS|MBChB|PharmD|DPhil|DrPH|BCPS|RN|FRS|[BM]\.?A|[BM]SN|M(?:HSc?|SCE|SCI|SW|Ed|Phil|Res|RCP\w?|PP)|F[AERC][A-Z]{2,4}|DVM|DDS|DPT|ScD|EdD|PsyD|RD|(?:(?:Student|Senior|Life|Graduate) )*(?:Member|Fellow)|IEEE|et al)\.?\s*)+$/;
const PARTICLE =
  /^(de|del|della|der|den|di|da|das|do|dos|du|van|von|la|las|le|los|el|al|bin|ben|ibn|ter|ten|v\.|y|e|i|zu|af|[dl]['’].+|(al|el)-.+)$/;
/** What stands among names and is none: a group, an ORCID number, or a student's number. */
const ASIDES = new RegExp(
  [
    /\bon behalf of\b[^⟦]*|\bfor the [^⟦,]{1,120}|\bet\.? al\b\.?/u,
    /^[^,:⟦]{0,60}\b(?:[Tt]eam|[Gg]roup|[Cc]ollaboration|[Cc]onsortium):/u,
    /\[?(?:ORCID:? ?|https?:\/\/orcid\.org\/|\b)(?:\d{4}-){3}\d{3}[\dX]\]?(?![^(]*\))/u,
    /(?:[–—-] )?(?<![\p{L}\d-])(?:[A-Z\d]{0,6}\d{4,}[A-Z\d]{0,6})(?![\p{L}\d-]|[^(]*\))/u,
  ]
    .map(({ source }) => source)
    .join("|"),
  "gu",
);
const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** Typed superscripts, stars and daggers become marks too, and marks side by side become one. */
export function withMarks(text: string): string {
  return text
    .replace(/\^([\w,*†]{1,12})\^|\^\{?(\d(?:,\d)*)\}?/g, "⟦$1$2⟧")
    .replace(/[⁰¹²³⁴-⁹]+/g, (digits) => `⟦${[...digits].map((digit) => RAISED.indexOf(digit)).join("")}⟧`)
    .replace(/⟦[^⟦⟧]*⟧|[*∗⋆†‡§¶✉]+/g, (mark) => (mark.startsWith("⟦") ? mark : `⟦${mark}⟧`))
    .replace(/(?:(?<=⟧)[#+$]|(?<=\p{L}{2})#)(?=[,;]| and | *$)|^#(?= ?\p{L})/gu, "⟦$&⟧")
    .replace(/⟦\s*⟧/g, " ")
    .replace(/⟧(?:\s*|,)⟦/g, ",");
}

const withoutRanges = (marks: string): string =>
  marks.replace(/(?<![\p{L}\d])(\d\d?) ?[-–−] ?(\d\d?)/gu, (_, from: string, to: string) =>
    Array.from({ length: Math.max(1, Number(to) - Number(from) + 1) }, (_, at) => Number(from) + at).join(),
  );

export const marksIn = (text: string): string[] =>
  [...text.matchAll(MARKS)].flatMap(
    (match) =>
      withoutRanges(match[1] ?? "")
        .replace(/[∗⋆]/g, "*")
        .match(/\d+|[\p{L}:][\p{L}\d:-]*|\*+|[^\s,;().]/gu) ?? [],
  );

export function addressesIn(text: string): string[] {
  return (text.replace(MARKS, " ").match(ADDRESS) ?? []).flatMap((address) => {
    const [local = "", domain = ""] = address.split("@");
    return local
      .replace(/[{}[\]()]/g, "")
      .split(/[,;|\s]+/)
      .filter(Boolean)
      .map((name) => `${name}@${domain.trim()}`);
  });
}

export const labelsIn = (text: string): string[] => text.match(ADDRESS_LABEL) ?? [];
export const withoutAddresses = (text: string): string => text.replace(ADDRESS, " ").replace(ADDRESS_LABEL, " ");

/** Only the words: no marks, addresses or stray punctuation. */
export const bare = (text: string): string =>
  withoutAddresses(text.replace(MARKS, " "))
    .replace(/\([\s,;]*\)|<\s*>|\[\s*\]/g, "")
    .replace(/\s+/g, " ")
    .replace(/( ?[,;])+/g, (marks) => marks.at(-1) ?? "")
    .replace(/^[\s,;.:–—|-]+|[\s,;:–—|-]+$/g, "")
    .replace(/[,;]? \.$|,\.$/, "")
    .replace(/(?<=\p{L}{5}|USA|UK|\)|\d)\.$/u, "");

export function isName(text: string): boolean {
  if (/^[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana} ]{2,7}$/u.test(text)) return !/[大学院所]/u.test(text);
  const words = text.replace(/\.(?=\p{L})/gu, ". ").split(" ");
  const isWord = (word: string): boolean => /^\p{Lu}[\p{L}\p{M}'’‐.-]*$/u.test(word) || PARTICLE.test(word);
  const long = words.filter((word) => /^\p{Lu}\p{L}/u.test(word)).length;
  return (
    words.length > 1 &&
    long > 0 &&
    long < 6 &&
    words.every(isWord) &&
    !soundsLikePlace(text) &&
    !soundsLikeProse(text) &&
    !isCountry(text)
  );
}

/** "Abad Z.M." and "ABAD Zoe" put the family name first, which a comma then says. */
export const withFamilyComma = (name: string): string =>
  name.replace(
    /^(\p{Lu}[\p{L}'’-]+(?= (?:\p{Lu}\.-?)+$)|\p{Lu}[\p{Lu}'’-]{3,}(?= \p{Lu}\p{Ll}+(?:-\p{L}+)?$)) /u,
    "$1, ",
  );

/** The parts of a list of names. `skipped` is given the degrees and the joining words. */
export function splitNames(line: string, skipped: string[] = []): TypedName[] {
  const text = withoutAddresses(line)
    .replace(ASIDES, (aside) => {
      skipped.push(aside);
      return "";
    })
    .replace(/(?<=\p{Lu}\p{L}{1,40}) ([a-h](?:,[a-h])*)(?=\s*(?:[,;⟦]|and\b|$))/gu, "⟦$1⟧")
    .replace(/(?<=\p{Lu}[\p{L}'’-]{1,40}) ?(\d{1,2}(?:, ?\d{1,2})*)(?![\p{L}\d]|[^⟦]*⟧)/gu, "⟦$1⟧")
    .replace(/[([](\d{1,2}(?:, ?\d{1,2})*)[)\]](?![^⟦]*⟧)/g, "⟦$1⟧");
  // Marks stand before each name in some templates, and otherwise after it or after its comma.
  const marked = /^\s*⟦/.test(text)
    ? text.replace(/(?<=\p{L}) +(?=⟦[^⟦⟧]*⟧\s*\p{Lu})/gu, ", ")
    : text
        .replace(/,\s*(⟦[^⟦⟧]*⟧)/g, "$1,")
        .replace(/(?<=\p{L}[ .,]+\p{Lu}[\p{L}.'’-]* ?⟦[^⟦⟧]*⟧)\s*(?=\p{Lu})/gu, ", ");
  const pieces = marked.split(
    /([,;·•|]|(?<=\s|^|⟧)(?:and|AND|And|und|et(?! al)|&)(?=\s|$)|(?<=\p{L} \p{L}+(?:⟦[^⟦⟧]*⟧)? )y(?= \S+ \p{L})|(?<=⟧ )e(?= )| {3,}| [–—-] )(?![^⟦]*⟧|[^(]*\))/u,
  );
  const people = text.split(text.includes(";") ? ";" : /(?<=⟧),/);
  const isInverted =
    people.length > 1 &&
    people.every((part) => /^[^,]+,[^,]+$/.test(part.replace(MARKS, "")) && !isName(bare(part.split(",")[0] ?? "")));
  const names: TypedName[] = [];
  for (const [index, piece] of pieces.entries()) {
    if (index % 2) {
      skipped.push(piece);
      continue;
    }
    const [, place = ""] = /\(([^()]*[\p{L}\d]{2}[^()]*)\)/u.exec(piece.replace(MARKS, "")) ?? [];
    const typed = bare(piece.replace(/\([^()]*\)/g, " "));
    const name = typed
      .replace(TITLES, "")
      .replace(/(?<=\p{Ll}{3})\.$/u, "")
      .replace(/ (?:PhD|MD)$/, "");
    skipped.push(typed.replace(name, " "));
    const last = names.at(-1);
    const follows = last && pieces[index - 1] === "," && !last.name.includes(",");
    // "Abad, M.A." has initials where "Zoe Abad, M.A." has a degree.
    const isInitials = follows && /^(\p{Lu}\.[ -]?)+$/u.test(name) && !/\p{Lu}\S* \p{Lu}/u.test(last.name);
    if (last && (!name || (DEGREES.test(name) && !isInitials))) skipped.push(name);
    else if (last && /^(Jr|Sr|II|III)\.?$/.test(name)) last.name += `\u00a0${name}`;
    else if (follows && (isInverted || /^(\p{Lu}\.[ -]?)+$/u.test(name))) last.name += `, ${name}`;
    else if (/\p{L}/u.test(name)) names.push({ name, marks: [], place: "" });
    const owner = names.at(-1);
    owner?.marks.push(...marksIn(piece));
    if (owner && place) owner.place = place;
  }
  return names;
}

/** "Ana Uno, Ben Dos, University of Northtown" as its names and what follows them. */
export function leadingNames(typed: string): { names: string; rest: string } | null {
  // A narrow column wraps where no comma stands: "Ana B. Uno Department of Stones".
  const line = typed.replace(
    /^(\p{Lu}\p{L}+ \p{Lu}\. ?\p{Lu}[\p{L}-]+(?= \p{Lu}.*\b(?:of|University)\b)|\p{Lu}\p{L}+(?: \p{Lu}[\p{L}.-]+){1,2}(?= Dep(?:artment|t\.?) of)) /u,
    "$1, ",
  );
  const all = splitNames(line);
  const isPerson = ({ name }: TypedName): boolean => isName(name.replace(/[,\u00a0]/g, " ").replace(/ +/g, " "));
  const count = all.findIndex((part) => !isPerson(part));
  if (all.length === 0 || count === 0) return null;
  const start =
    count < 0
      ? -1
      : line.indexOf(
          all[count]?.name.split(" ")[0] ?? "",
          line.indexOf(all[count - 1]?.name ?? "") + (all[count - 1]?.name.length ?? 0),
        );
  const isAcronym =
    /^\p{Lu}{2,}$/u.test(all[count]?.name ?? "") && !all.slice(count).some(({ marks }) => marks.length > 0);
  if (start > 0 && (isAcronym || soundsLikePlace(line.slice(start))))
    return { names: line.slice(0, start), rest: line.slice(start) };
  // A long list may hold a name that looks like none.
  const people = all.filter(isPerson).length;
  return count < 0 || (people > 1 && people >= all.length * 0.6) ? { names: line, rest: "" } : null;
}
