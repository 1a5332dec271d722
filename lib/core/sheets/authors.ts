// A cell of authors. A comma parts either two people or one person's family and given names, and the column tells which.

import { isSecondGivenName, NAME_SUFFIX } from "@/lib/core/text/split-name";

export const AUTHOR_ORDERS = ["givenFirst", "familyFirst"] as const;
export type AuthorOrder = (typeof AUTHOR_ORDERS)[number];

/** `name` is "Given Family" or "Family, Given". The rest stood in brackets after it. */
export type ListedAuthor = { name: string; email: string; affiliation: string };

/** The parts between commas, of each stretch between other separators. */
type Stretch = { parts: string[]; isWhole: boolean };

const INITIALS = /^(\p{Lu}(\.|(?![\p{L}.]))[\s-]*)+$|^\p{Lu}{2}$/u;
const BRACKETS = /\s*(?:\(((?:[^()]|\([^()]*\))*)\)|<([^<>]*)>|\[([^[\]]*)\])/g;
export const ET_AL = /,?\s+et\.? al\b\.?/i;
const HELD = /\ue000(\d+)\ue001/g;

const bare = (part: string): string => part.replace(HELD, "").trim();
const wordsOf = (part: string): string[] => bare(part).split(/\s+|(?<=\.)(?=\p{Lu}\p{Ll})/u);

/** "y" and "e" also join two surnames, as in Ramón y Cajal, so they part only what are two names by themselves. */
function splitAtY(text: string): string[] {
  for (const { index, 0: word } of text.matchAll(/ (?:y|e) /g)) {
    const [left, right] = [text.slice(0, index), text.slice(index + word.length)];
    const areInverted = left.includes(",") && right.includes(",") && left.split(",").length % 2 === 0;
    const areFull = [left.split(",").at(-1), right.split(",")[0]].every((name = "") => wordsOf(name).length > 1);
    if (areInverted || (areFull && !right.includes(","))) return [left, ...splitAtY(right)];
  }
  return [text];
}

function partsOf(text: string): string[] {
  const parts: string[] = [];
  for (const part of text.split(/[,，]/).map((one) => one.trim())) {
    if (parts.length > 0 && part && (!bare(part) || NAME_SUFFIX.test(bare(part)))) parts.push(`${parts.pop()} ${part}`);
    else if (part) parts.push(part);
  }
  return parts;
}

function stretchesOf(text: string): Stretch[] {
  const pieces = text
    // Marks that point at affiliations, as in "Ruiz1,2*".
    .replace(/(?<=[\p{L}.]) ?[\d¹²³⁰-⁹*†‡]+(?:,[\d¹²³⁰-⁹*†‡]+)*(?=[\s,;|\ue000]|$)/gu, (marks, at: number) =>
      /^ \d/.test(marks) && !text.slice(at).includes(",") ? marks : "",
    )
    .split(/[;；、\n|]|\s[/·•]\s/)
    .filter((piece) => piece.trim());
  return pieces
    .flatMap((piece) => piece.replace(/\s+/g, " ").split(/(?:^| )(?:and|AND|und|&) /))
    .flatMap(splitAtY)
    .map((stretch) => ({ parts: partsOf(stretch), isWhole: pieces.length > 1 }))
    .filter(({ parts }) => parts.length > 0);
}

/** What a stretch shows by itself. Null for "García López, Ana Luz", which has the shape of "Ana Ruiz, Tom Reed". */
function orderOf({ parts }: Stretch): AuthorOrder | null {
  if (parts.length % 2 === 1) return "givenFirst";
  // Two characters can be a whole name, or half of one.
  if (parts.every((part) => /^[\p{sc=Han}\p{sc=Hangul}]{2,}$/u.test(bare(part)))) return null;
  const [families, givens] = [0, 1].map((side) => parts.filter((_, at) => at % 2 === side)) as [string[], string[]];
  if (givens.every((part) => INITIALS.test(bare(part)))) return "familyFirst";
  if (families.some((part) => wordsOf(part).some((word) => INITIALS.test(word)))) return "givenFirst";
  const isInverted = (family: string, given = ""): boolean =>
    wordsOf(family).length === 1 ||
    wordsOf(given).length === 1 ||
    /^\p{Ll}/u.test(family) ||
    wordsOf(given).at(-1)?.endsWith(".") === true;
  const inverted = families.filter((family, at) => isInverted(family, givens[at])).length;
  if (inverted * 2 > families.length) return "familyFirst";
  return parts.length > 2 && inverted === 0 ? "givenFirst" : null;
}

function ordersIn(stretches: Stretch[]): (AuthorOrder | null)[] {
  const own = stretches.map(
    (one) => orderOf(one) ?? (one.isWhole && one.parts.length === 2 ? ("familyFirst" as const) : null),
  );
  // A lone word, such as a group's name, shows nothing of how the others are written.
  const shown = own.find((order, at) => order && wordsOf(stretches[at]?.parts.join(" ") ?? "").length > 1);
  return own.map((order) => order ?? shown ?? null);
}

function held(cell: string): { text: string; remarks: string[] } {
  const remarks: string[] = [];
  const text = cell
    .replace(ET_AL, "")

    .replace(/[\ue000\ue001]/g, "")
    .replace(BRACKETS, (_, round, angled, square) => `\ue000${remarks.push(round ?? angled ?? square) - 1}\ue001`);
  return { text, remarks };
}

/** How to read the cells that do not show it themselves. Null if the column mixes both ways, so the user must say. */
export function authorOrderOf(cells: string[]): AuthorOrder | null {
  const shown = new Set<AuthorOrder>();
  const open: Stretch[] = [];
  for (const cell of new Set(cells)) {
    const stretches = stretchesOf(held(cell).text);
    for (const [at, order] of ordersIn(stretches).entries()) {
      const stretch = stretches[at] as Stretch;
      if (!order) open.push(stretch);
      else if (wordsOf(stretch.parts.join(" ")).length > 1) shown.add(order);
    }
  }
  if (open.length === 0) return "givenFirst";

  const endsInGivenName = ({ parts }: Stretch): boolean => isSecondGivenName(wordsOf(parts[1] ?? "").at(-1) ?? "");
  // "Pérez Gil, María José" is hardly two people, whatever the other cells look like.
  if (shown.has("givenFirst")) return shown.size === 1 && !open.some(endsInGivenName) ? "givenFirst" : null;
  if (shown.size > 0) return "familyFirst";
  return open.every(endsInGivenName) ? "familyFirst" : "givenFirst";
}

/** "Ruiz AB", as medical journals print it. */
const withTrailingInitials = (name: string): string =>
  name.replace(/^(.*\p{Ll}) ((?:\p{Lu}\.?-?){1,3})(?<!\bI[IV]I?)$/u, "$1, $2");

/** `order` settles what a cell leaves open. With `isCertain` it also outranks what a cell seems to show. */
export function splitAuthors(cell: string, order: AuthorOrder = "givenFirst", isCertain = false): ListedAuthor[] {
  const { text, remarks } = held(cell);
  const stretches = stretchesOf(text);
  const orders = ordersIn(stretches);
  const names = stretches.flatMap(({ parts }, index) => {
    const hasInitials = parts.some((part) => INITIALS.test(bare(part)));
    const way = isCertain && !hasInitials ? order : (orders[index] ?? order);
    if (way === "givenFirst" || parts.length % 2 === 1) return parts;
    return parts.flatMap((part, at) => (at % 2 === 0 ? `${part}, ${parts[at + 1]}` : []));
  });
  return names.map((name) => {
    const isTrailing = (at: number): boolean => !bare(name.slice(at));
    const after = [...name.matchAll(HELD)]
      .filter(({ index }) => isTrailing(index))
      .map(([, at]) => remarks[Number(at)] ?? "");
    const email = after.find((remark) => /^\S+@\S+$/.test(remark)) ?? "";
    const whole = name.replace(HELD, (_, number, at) => (isTrailing(at) ? "" : ` (${remarks[number]})`)).trim();
    return {
      name: whole.includes(",") ? whole : withTrailingInitials(whole),
      email,
      affiliation: after.filter((remark) => remark !== email).join(", "),
    };
  });
}
