import { pickLocale } from "@/lib/core/i18n/locales";
import { translator } from "@/lib/core/i18n/translate";
import { parseLine } from "@/lib/core/markup/parse";
import type { Inline, Style } from "@/lib/core/markup/tree";
import { whereabouts } from "@/lib/core/text/countries";
import type { Conference } from "@/lib/platform/db/client";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { type Catalogue, type Contributor, doiOf, type Entry, pageRange, type Volume } from "../schema/catalogue";

// BibTeX counts braces even after a backslash, so they are spelt out.
const SPELT: Record<string, string> = {
  "\\": "textbackslash",
  "{": "textbraceleft",
  "}": "textbraceright",
  "~": "textasciitilde",
  "^": "textasciicircum",
  "<": "textless",
  ">": "textgreater",
};
const COMMANDS: Partial<Record<Style, string>> = {
  emphasis: "emph",
  strong: "textbf",
  smallCaps: "textsc",
  superscript: "textsuperscript",
  subscript: "textsubscript",
};

const texText = (text: string): string =>
  text.replace(/[\\{}~^<>&%$#_]/g, (mark) => (SPELT[mark] ? `{\\${SPELT[mark]}}` : `\\${mark}`));

function texInline(node: Inline): string {
  if (node.type === "math")
    return `$${node.formula.tex.replace(/\\[\\{}]/g, (pair) => ({ "\\{": "\\lbrace ", "\\}": "\\rbrace " })[pair] ?? pair)}$`;
  if (!("children" in node))
    return node.type === "break" ? " " : texText(node.type === "broken" ? node.source : node.text);
  const [inner, command] = [node.children.map(texInline).join(""), node.type === "styled" && COMMANDS[node.style]];
  return command ? `\\${command}{${inner}}` : inner;
}

function texNames(people: Contributor[]): string {
  const whole = (part: string): string => (/,|(^|\s)and(\s|$)/i.test(part) ? `{${texText(part)}}` : texText(part));
  return people
    .map(({ givenName, familyName }) =>
      givenName ? `${whole(familyName)}, ${whole(givenName)}` : `{${texText(familyName)}}`,
    )
    .join(" and ");
}

function record(type: string, key: string, fields: Record<string, string | null>): string {
  const lines = Object.entries(fields).flatMap(([name, value]) => (value ? `  ${name} = {${value}},\n` : []));
  return `@${type}{${key},\n${lines.join("")}}\n`;
}

function imprintFields(conference: Conference, volume: Volume): Record<string, string> {
  return {
    editor: texNames(volume.editors),
    publisher: texText(volume.publisher),
    address: texText(whereabouts(conference, conference.locale)),
    year: volume.date.slice(0, 4),
    isbn: volume.isbn,
  };
}

/** Each entry is whole, so that it can be copied alone. Titles keep their capitals. */
export function entryBibtex(conference: Conference, volume: Volume, entry: Entry): string {
  return record("inproceedings", `${conference.slug}:${entry.number}`, {
    author: texNames(entry.authors),
    title: `{${parseLine(entry.title).children.map(texInline).join("")}}`,
    booktitle: texText(volume.title),
    pages: pageRange(entry, "--"),
    note: entry.isCancelled ? translator(pickLocale(conference.locale))("proceedings.cancelledNote") : null,
    ...imprintFields(conference, volume),
    doi: doiOf(volume.doiPrefix, conference.slug, entry.number),
    url: absoluteUrl(`/c/${conference.slug}/abstracts/${entry.number}`),
  });
}

export function catalogueBibtex(conference: Conference, { volume, entries }: Catalogue): string {
  const whole = record("proceedings", conference.slug, {
    title: `{${texText(volume.title)}}`,
    ...imprintFields(conference, volume),
    doi: doiOf(volume.doiPrefix, conference.slug),
    url: absoluteUrl(`/c/${conference.slug}`),
  });
  return [whole, ...entries.map((entry) => entryBibtex(conference, volume, entry))].join("\n");
}
