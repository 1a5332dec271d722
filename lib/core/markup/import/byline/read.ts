// Puts the sorted lines of a byline together as authors with their affiliations and addresses.

import { splitName } from "@/lib/core/text/split-name";
import { scripted } from "../changes";
import type { ManuscriptAuthor, Notes } from "../manuscript";
import { AddressBook } from "./addresses";
import { CONTACT, isCountry, PRESENTER, soundsLikeFunding, soundsLikePlace } from "./lexicon";
import type { BylineLine } from "./line";
import { sortLines } from "./lines";
import { addressesIn, bare, labelsIn, marksIn, splitNames, withFamilyComma } from "./names";
import { takeOwners } from "./owners";

export type Byline = { authors: ManuscriptAuthor[]; funding: string[]; source: string[]; isGuess: boolean };
type Author = Omit<ManuscriptAuthor, "givenName" | "familyName"> & { name: string; marks: string[] };
/** `nearest` are the authors named just before it. It `isStated` if a command or a label began it. */
type Entry = {
  parts: string[];
  addresses: string[];
  marks: string[];
  nearest: Author[];
  isRemark: boolean;
  isStated: boolean;
};

const MAX_AFFILIATIONS = 10;
const MAX_AFFILIATION_LENGTH = 500;
const ALSO_WITH = /[,;]? and (?:(?:is |are )?also )?with (?:the )?/;
const LINK = /\b(?:https?:\/\/|www\.)[^\s,;()]+/g;

const asRaised = (mark: string): string => scripted(mark, "superscript");
const isWhole = (place: string): boolean => /(universi|institut|college).*,/i.test(place);

function gather(lines: ReturnType<typeof sortLines>, notes: Notes): { authors: Author[]; entries: Entry[] } {
  const authors: Author[] = [];
  const entries: Entry[] = [];
  const degrees: string[] = [];
  let run: Author[] = [];
  let latest: Author[] = [];
  let isPlaced = false;
  let open: Entry | undefined;
  for (const { text, role, marks, opens } of lines) {
    const addresses = addressesIn(text);
    notes.structure.push(...(role === "names" ? [] : marksIn(text).map(asRaised)), ...labelsIn(text));
    const entry = { parts: [], addresses, marks, nearest: run, isRemark: role === "remark", isStated: opens };
    if (role === "names") {
      const skipped: string[] = [];
      const names = splitNames(text, skipped);
      for (const words of skipped)
        (/^\s*(and|y|und|et|by)?\W*$/i.test(words) ? notes.structure : degrees).push(words.trim());
      latest = names.map(({ name, marks: own }) => ({
        name,
        marks: [...own, ...marks],
        email: "",
        affiliations: [],
      }));
      notes.structure.push(...names.flatMap((name) => name.marks.map(asRaised)));
      // Springer's template raises an ORCID number with the marks.
      notes.structure.push(...(text.match(/\[\d{4}-[\dX-]{14}\](?=[^⟦]*⟧)/g) ?? []).map(asRaised));
      if (isPlaced) run = [];
      run.push(...latest);
      authors.push(...latest);
      for (const [index, { place }] of names.entries())
        if (place)
          entries.push({
            ...entry,
            parts: [place],
            addresses: [],
            marks: [],
            nearest: latest.slice(index, index + 1),
            isRemark: !soundsLikePlace(place) && !/^(?!ORCID)\p{Lu}{2,}/u.test(place),
          });
      entries.push({ ...entry, marks: [], nearest: latest });
      [isPlaced, open] = [false, undefined];
    } else if (role === "place") {
      // Two lines that each name a university and its city are two affiliations.
      const isAnother = open?.marks.length === 0 && isWhole(text) && open.parts.some(isWhole);
      // Some repeat the mark on each line of one affiliation.
      const isMarkedAnew = marks.length > 0 && (marks.join() !== open?.marks.join() || open.parts.some(isWhole));
      if (!open || opens || isMarkedAnew || isAnother) {
        open = { ...entry, addresses: [] };
        entries.push(open);
      }
      const words = bare(text.replace(LINK, ""));
      if (words) open.parts.push(words);
      notes.details.push(...(text.match(LINK) ?? []));
      open.addresses.push(...addresses);
      isPlaced ||= marks.length === 0 || !marks.some((mark) => mark.startsWith(":"));
    } else {
      if (role === "addresses" && /^(and|y)?$/i.test(bare(text))) notes.structure.push(bare(text));
      else if (role === "addresses") notes.leftOut(bare(text));
      const nearest = role === "addresses" && !isPlaced && addresses.length === latest.length ? latest : run;
      entries.push({
        ...entry,
        parts: role === "remark" ? [text] : [],
        nearest,
        marks: marks.length > 0 || !open ? marks : [],
      });
      if (opens) open = undefined;
    }
  }
  notes.leftOut(degrees.join(", "));
  return { authors, entries };
}

/** "ab" or "12" is two marks, where only "a" and "b" or "1" and "2" lead anywhere. */
function splitJoinedMarks(authors: Author[], entries: Entry[], notes: Notes): void {
  const explained = new Set(entries.flatMap(({ marks }) => marks));
  for (const author of authors)
    author.marks = author.marks.flatMap((mark) => {
      if (explained.has(mark) || ![...mark].every((one) => explained.has(one))) return mark;
      notes.structure.push(...[...mark].map(asRaised));
      return [...mark];
    });
}

export function readByline(lines: BylineLine[], notes: Notes): Byline {
  const sorted = sortLines(lines);
  const { authors, entries } = gather(sorted, notes);
  splitJoinedMarks(authors, entries, notes);
  let isGuess = sorted.some((line) => line.isGuess);
  const funding: string[] = [];
  const places = entries.filter(({ parts, isRemark }) => parts.length > 0 && !isRemark);
  const byMark = new Map<string, Author[]>();
  for (const author of authors)
    for (const mark of new Set(author.marks)) byMark.set(mark, [...(byMark.get(mark) ?? []), author]);
  const bearers = ({ marks }: Entry): Author[] => [...new Set(marks.flatMap((mark) => byMark.get(mark) ?? []))];
  const marksTell = places.some((place) => bearers(place).length > 0);
  const isInOrder =
    !marksTell &&
    places.length > 1 &&
    places.length === authors.length &&
    places.every(
      ({ nearest, marks, isStated }) => marks.length > 0 || (nearest.length === authors.length && !isStated),
    );
  // The only affiliation is also that of names which merely follow it.
  const afterPlace = sorted.slice(sorted.findIndex(({ role }) => role === "place"));
  const isShared =
    places.length === 1 &&
    !marksTell &&
    afterPlace.some(({ role }) => role === "names") &&
    !afterPlace.some(({ opens, followsNames }) => opens || followsNames);
  isGuess ||= isInOrder || isShared;
  const book = new AddressBook(authors);

  for (const entry of entries) {
    const { parts, marks, nearest, addresses, isRemark } = entry;
    const typed = parts.join(", ").replace(/\s(and|y|&|of|de|for),/g, " $1");
    const {
      owners: named,
      place,
      opening,
    } = isRemark ? { owners: null, place: "", opening: "" } : takeOwners(typed, authors);
    const marked = bearers(entry);
    // With no marks on the names, as many affiliations as authors are taken in order.
    const byOrder = isInOrder && !isRemark && parts.length > 0 && authors[places.indexOf(entry)];
    const owners =
      marked.length > 0
        ? marked
        : (named ??
          (byOrder
            ? [byOrder]
            : marks.length > 0 && marksTell && place
              ? []
              : nearest.length > 0 && !(isShared && place)
                ? nearest
                : authors));
    isGuess ||= place !== "" && marks.length > 0 && marked.length === 0 && places.length > 1;
    const mentioned = isRemark && addresses.length > 0 ? authors.filter(({ name }) => typed.includes(name)) : [];
    // After the last author, an address may be anyone's, unless all the others have had theirs.
    const isInBlock =
      addresses.length > 0 &&
      owners === nearest &&
      (nearest.at(-1) !== authors.at(-1) || authors.every((one) => one.email || nearest.includes(one)));
    if (addresses.length > 0)
      book.give(
        addresses,
        mentioned.length > 0 ? mentioned : owners,
        mentioned.length + marked.length > 0 || named !== null || isInBlock || authors.length === 1,
      );
    notes.structure.push(opening);
    const takers = owners.filter(({ affiliations }) => affiliations.length < MAX_AFFILIATIONS);
    if (place && (takers.length === 0 || place.length > MAX_AFFILIATION_LENGTH)) notes.leftOut(place);
    else if (place)
      for (const author of takers)
        author.affiliations = [...new Set([...author.affiliations, ...place.split(ALSO_WITH)])].slice(
          0,
          MAX_AFFILIATIONS,
        );
    if (place && takers.length > 0) notes.structure.push(place);
    if (!isRemark) continue;

    const remark = bare(typed);
    const concerned =
      marked.length > 0
        ? marked
        : authors.filter(({ email, name }) => addresses.includes(email) || remark.includes(name));
    const about = concerned.length === 0 && nearest.length === 1 ? nearest : concerned;
    for (const author of about) {
      if (CONTACT.test(remark)) author.isContact = true;
      if (PRESENTER.test(remark)) author.isPresenter = true;
    }
    if (soundsLikeFunding(remark)) funding.push(typed.replace(/⟦[^⟦⟧]*⟧/g, "").trim());
    else if (
      about.length > 0 &&
      !/\p{L}{2}|\d/u.test(
        about
          .reduce((rest, { name }) => rest.replace(name, ""), remark)
          .replace(CONTACT, "")
          .replace(PRESENTER, "")
          .replace(/\band\b/, ""),
      )
    )
      notes.structure.push(remark);
    else notes.leftOut(remark);
  }
  if (book.unclaimed.size > 0) notes.add("address", [...book.unclaimed].join(", "));
  const explained = new Set([...entries.flatMap(({ marks }) => marks), ...(places.length === 1 ? ["1", "a"] : [])]);
  const bearing = authors.flatMap(({ name, marks }) => {
    const unexplained = marks.filter((mark) => !/^[_:]/.test(mark) && !explained.has(mark));
    return unexplained.length > 0 ? `${name} (${unexplained.join(", ")})` : [];
  });
  if (bearing.length > 0) notes.add("marks", bearing.join(", "));
  notes.structure.push(
    ...entries.flatMap(({ addresses }) =>
      addresses.filter((address) => authors.some(({ email }) => email === address)),
    ),
  );
  const someLack = authors.some(({ affiliations }) => affiliations.length === 0);
  const areUnderlined = authors.every(({ marks }) => marks.includes("_"));

  return {
    authors: authors.map(({ name, marks, ...author }) => {
      const isSpanish = author.affiliations.some(
        (place) => /\b(Spain|España)\b/.test(place) && isCountry(place.split(",").at(-1) ?? ""),
      );
      const isGroup = /\b(collaboration|consortium|team|group)$/i.test(name);
      const { givenName, familyName } = isGroup
        ? { givenName: "", familyName: name }
        : splitName(withFamilyComma(name).replaceAll("\u00a0", "\ue013"), {
            email: author.email || null,
            country: isSpanish ? "es" : null,
          });
      return {
        givenName,
        familyName: familyName.replaceAll("\ue013", " "),
        ...author,
        ...(marks.includes("_") && !areUnderlined && { isPresenter: true }),
      };
    }),
    funding,
    source: sorted
      .map(({ text, marks, role }) => {
        const unseen = marks.filter((mark) => !marksIn(text).includes(mark) && !mark.startsWith(":"));
        const shown = unseen.length > 0 ? `⟦${unseen.join()}⟧` : "";
        return (role === "names" ? text + shown : shown + text)
          .replace(/⟦([^⟦⟧]*)⟧/g, (_, all: string) => {
            const typed = all.split(",").filter((mark) => mark !== "_" && !mark.startsWith(":"));
            return typed.length > 0 ? `[${typed.join()}]` : "";
          })
          .trim();
      })
      .filter(Boolean),
    isGuess: isGuess || (someLack && places.length > 0),
  };
}
