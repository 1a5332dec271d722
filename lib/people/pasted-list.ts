// Reads people as they come out of a mail program, a spreadsheet or someone's notes.
import { z } from "zod";
import { email } from "@/lib/errors/fields";
import { invalidField } from "@/lib/errors/refusal";
import { cleanCharacters } from "@/lib/text/clean";
import { names } from "./schema";

const listed = z.object({ ...names, email });
export type Listed = z.output<typeof listed>;

const ADDRESS = /([<(]?(?:mailto:)?[^\s<>(),;:"@]+@[^\s<>(),;:"]+[>)]?)/;
const LONGEST_LINE = 20_000;

const bare = (text: string): string => text.replace(/^[\s,;"“”]+|[\s,;"“”]+$/g, "");

/** "Ana de la Vega" has the family name "de la Vega"; without a particle it is the last word. */
function splitName(name: string): [string, string] {
  const words = name.split(/\s+/);
  const particle = words.findIndex((word, index) => index > 0 && /^\p{Ll}/u.test(word));
  const start = particle > 0 ? particle : words.length - 1;
  return [words.slice(0, start).join(" "), words.slice(start).join(" ")];
}

/** Given name, family name, and whatever cells follow. */
function readName(text: string, isMailHeader: boolean): string[] {
  const byComma = !/[\t;]/.test(text.trim().replace(/;$/, ""));
  const isInverted = isMailHeader || /^\s*"[^"]*,/.test(text);
  const cells = bare(text)
    .split(byComma && !isInverted ? "," : /[\t;]/)
    .map(bare)
    .filter(Boolean);
  if (cells.length > 1) return cells;
  const [family = "", ...given] = (cells[0] ?? "").split(",").map(bare);
  return given.length > 0 ? [given.join(" "), family] : splitName(family);
}

function readLine(line: string): unknown[] {
  const parts = line.split(ADDRESS);
  const people: unknown[] = [];
  for (let index = 1; index < parts.length; index += 2) {
    const [before = "", address = "", after = ""] = parts.slice(index - 1);
    const rest = parts.length === 3 ? after : "";
    const comesFirst = !bare(before);
    const [givenName, familyName, ...more] = readName(comesFirst ? rest : before, /^[<(]/.test(address));
    const email = address.replace(/^[<(]?(mailto:)?|[>).]+$/g, "");
    const affiliation =
      more[0] ?? (comesFirst ? "" : bare(bare(rest).split("\t")[0] ?? "").replace(/^\((.*)\)$/, "$1"));
    people.push({ givenName, familyName: familyName || email.split("@")[0], email, affiliation });
  }
  return people;
}

const HEADINGS = {
  email: /mail|correo/i,
  affiliation: /affil|afil|instit|organi[sz]a|univers/i,
  familyName: /family|last|surname|apellido/i,
  givenName: /given|first|forename|name|nombre/i,
};

/** For the lines under a heading that names its columns, in whatever order. */
function columnReader(heading: string): typeof readLine {
  const mark = ["\t", ";", ","].find((candidate) => heading.includes(candidate));
  if (!mark) return readLine;
  const cell = new RegExp(`(?:^|${mark}) *("(?:[^"]|"")*"|[^${mark}]*)`, "g");
  const cellsOf = (line: string): string[] => [...` ${line}`.matchAll(cell)].map(([, text = ""]) => bare(text));
  const fields = cellsOf(heading).map((title) => Object.entries(HEADINGS).find(([, words]) => words.test(title))?.[0]);
  return (line) => {
    const cells = cellsOf(line);
    const [email = "", affiliation, family, given = ""] = Object.keys(HEADINGS).map(
      (field) => cells[fields.indexOf(field)],
    );
    const [givenName, familyName] = family ? [given, family] : readName(given, true);
    return [{ givenName, familyName: familyName || email.split("@")[0], email, affiliation }];
  };
}

/** All or nothing: one line that cannot be read refuses the list, and is named. */
export function readPastedList(text: string): Listed[] {
  const people = new Map<string, Listed>();
  let reader = readLine;
  for (const [index, line] of cleanCharacters(text).split("\n").entries()) {
    const isHeading = people.size === 0 && !line.includes("@") && /\b(e-?mail|mail|correo)\b/i.test(line);
    if (isHeading) reader = columnReader(line);
    if (!bare(line) || isHeading) continue;
    const isSane = line.length <= LONGEST_LINE && !/[^\s,;]{400}|[\s,;"“”]{400}/.test(line);
    const read = z
      .array(listed)
      .min(1)
      .safeParse(isSane && reader(line));
    if (!read.success)
      throw invalidField("list", "people.invitations.badLine", { line: index + 1, text: line.trim().slice(0, 60) });
    for (const person of read.data) if (!people.has(person.email)) people.set(person.email, person);
  }
  if (people.size === 0) throw invalidField("list", "errors.required");
  return [...people.values()];
}
