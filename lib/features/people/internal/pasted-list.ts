// Reads people as they come out of a mail program, a spreadsheet or someone's notes.

import { z } from "zod";
import { invalidField } from "@/lib/core/errors/refusal";
import { splitName } from "@/lib/core/text/split-name";
import { type Listed, listed } from "../schema";
import { bare, cellsOf, rowsOf, separatorOf } from "./pasted-rows";

type Reader = (row: string) => unknown[];

const ADDRESS = /("[^\s<>(),;:"@|]+@[^\s<>(),;:"|]+"(?! *<)|[<(]?(?:mailto:)?[^\s<>(),;:"@|]+@[^\s<>(),;:"|]+[>)]?)/;
const INSTITUTION =
  /univers|institu|polytech|politécn|\b(univ\.|(college|laboratory|department|dept|academy|school)\b)/i;
const LONGEST_ROW = 20_000;

/** `name` is one cell with the whole name, or the given and the family name. */
function personOf(name: string[], address: string, affiliation = ""): unknown {
  const email = address.replace(/^["<(]?(mailto:)?|[">).]+$/g, "");
  const [first = "", second] = name;
  const { givenName, familyName } =
    second === undefined
      ? splitName(first.split(",").map(bare).join(","), { email })
      : { givenName: first, familyName: second };
  return { givenName, familyName: familyName || email.split("@")[0], email, affiliation };
}

function readPerson(before: string, address: string, after: string, mark: string): unknown {
  const filled = (text: string): string[] => cellsOf(text, mark).filter(Boolean);
  // As in a mail's header, a comma before <address> is part of the name.
  const leading = mark === "," && /^[<(]/.test(address) ? [bare(before)].filter(Boolean) : filled(before);
  const cells = leading.length > 0 ? leading : filled(after);
  // An empty cell after the address is an empty affiliation, and what follows it is something else.
  const trailing = leading.length > 0 ? cellsOf(after, mark).filter((cell, index) => cell || index > 0) : [];
  const institutionAt = cells.findIndex((cell, index) => index > 1 || INSTITUTION.test(cell));
  if (institutionAt === 0 && trailing[0]) return personOf(trailing.slice(0, 2).filter(Boolean), address, cells[0]);
  const name = institutionAt < 0 ? cells : cells.slice(0, institutionAt);
  const rest = institutionAt < 0 ? trailing : cells.slice(institutionAt);
  // "MIT, USA" is typed with a space, and a spreadsheet's next column comes without.
  const isOneText = mark === "," && `${before}${after}`.includes(`${rest[0]}, ${rest[1]}`);
  const affiliation = rest
    .slice(0, isOneText ? undefined : 1)
    .filter(Boolean)
    .join(", ");
  return personOf(name, address, affiliation.replace(/^\((.*)\)$/, "$1"));
}

function readFreeRow(row: string): unknown[] {
  // Mail programs put the address in the place of a name they do not know.
  const parts = row.replace(/["']?([^\s<>"',;]+@[^\s<>"',;]+)["']? *<\1>/g, "<$1>").split(ADDRESS);
  const isAlone = parts.length === 3;
  const people: unknown[] = [];
  for (let index = 1; index < parts.length; index += 2) {
    const [before = "", address = "", after = ""] = parts.slice(index - 1, index + 2);
    people.push(readPerson(before, address, isAlone ? after : "", separatorOf(isAlone ? row : bare(before))));
  }
  return people;
}

const HEADINGS = {
  email: /mail|correo/i,
  affiliation: /affil|afil|instit|organi[sz]a|univers/i,
  familyName: /family|last|surname|apellido/i,
  givenName: /given|first|forename|name|nombre/i,
};

/** For the rows under a heading that names its columns, in whatever order. */
function columnReader(heading: string): Reader {
  const mark = separatorOf(heading);
  const fields = cellsOf(heading, mark).map(
    (title) => Object.entries(HEADINGS).find(([, words]) => words.test(title))?.[0],
  );
  if (fields.length < 2) return readFreeRow;
  return (row) => {
    const cells = cellsOf(row, mark);
    const under = (field: keyof typeof HEADINGS): string[] => cells.filter((cell, at) => cell && fields[at] === field);
    const [given = "", family = ""] = [under("givenName")[0], under("familyName").join(" ")];
    const address = under("email").find((cell) => cell.includes("@")) ?? "";
    return [personOf(family ? [given, family] : [given], address, under("affiliation")[0])];
  };
}

/** All or nothing: one row that cannot be read refuses the list, and is named. Titles above a heading are passed over. */
export function readPastedList(pasted: string): Listed[] {
  const rows = rowsOf(pasted);
  const firstAddress = rows.findIndex(({ text }) => text.includes("@"));
  const headingAt = rows
    .slice(0, Math.max(0, firstAddress))
    .findLastIndex(({ text }) => /\b(e?mails?|correos?)\b/i.test(text.replaceAll("_", " ")));
  const heading = rows[headingAt]?.text;
  const reader = heading ? columnReader(heading) : readFreeRow;
  const people = new Map<string, Listed>();
  for (const { line, text } of rows.slice(headingAt + 1)) {
    if (text === heading) continue;
    const isSane = text.length <= LONGEST_ROW && !/[^\s,;]{400}|[\s,;|"“”]{400}/.test(text);
    const read = z
      .array(listed)
      .min(1)
      .safeParse(isSane && reader(text));
    if (!read.success)
      throw invalidField("list", "people.invitations.badLine", { line, text: text.trim().slice(0, 60) });
    for (const person of read.data) if (!people.has(person.email)) people.set(person.email, person);
  }
  if (people.size === 0) throw invalidField("list", "errors.required");
  return [...people.values()];
}
