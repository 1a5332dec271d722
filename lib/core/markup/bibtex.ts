// Reads BibTeX into the lines of a reference list. TeX in the fields is left for the text reader.

import { decodeTexLetters } from "./tex/letters";
import { groupAt, matchAt } from "./tex/scan";

/** `line` is null for what is no reference (@string, @comment), and `error` says why an entry cannot be read. */
export type BibtexEntry = { start: number; end: number; key: string; line: string | null; error?: string };
type Fields = Map<string, string>;

function valueAt(source: string, from: number, strings: Fields): { text: string; end: number } | null {
  let text = "";
  for (let at = from; text.length < 20_000; ) {
    at += matchAt(/\s*/y, source, at)?.[0].length ?? 0;
    const group = groupAt(source, at);
    const other = group ? null : matchAt(/"((?:[^"{}\\]|\\[\s\S]|\{(?:[^{}]|\{[^{}]*\})*\})*)"|[\w:.-]+/y, source, at);
    if (!group && !other) return null;
    text += group?.content ?? other?.[1] ?? strings.get(other?.[0].toLowerCase() ?? "") ?? other?.[0];
    const end = group?.end ?? at + (other?.[0].length ?? 0);
    const joint = matchAt(/\s*#/y, source, end);
    if (!joint) return { text: text.replace(/\s+/g, " ").trim(), end };
    at = end + joint[0].length;
  }
  return null;
}

function readFields(body: string, strings: Fields): Fields | null {
  const fields: Fields = new Map();
  for (let at = 0; !matchAt(/[\s,]*$/y, body, at); ) {
    const name = matchAt(/[\s,]*([\w-]+)\s*=/y, body, at);
    const value = name && valueAt(body, at + name[0].length, strings);
    if (!name || !value) return null;
    fields.set(name[1]?.toLowerCase() ?? "", value.text);
    at = value.end;
  }
  return fields;
}

/** Drops the braces that only protect capitals, and leaves formulas and commands' arguments alone. */
function unbraced(text: string): string {
  return text
    .split(/(\$[^$]*\$)/)
    .map((part, index) =>
      index % 2
        ? part
        : decodeTexLetters(part)
            .replace(/(\\[a-zA-Z]+\{[^{}]*\}|\{\\[a-z]+ [^{}]*\})|[{}]/g, "$1")
            .replace(/---?/g, "–")
            .replaceAll("~", " "),
    )
    .join("");
}

function names(list: string): string {
  const people = list.split(/ and (?![^{]*\})/).map((name) => {
    const [family = "", ...rest] = name.split(/, ?(?![^{]*\})/);
    return unbraced([rest.at(-1), family, rest.length > 1 && rest[0]].filter(Boolean).join(" "));
  });
  return people.at(-1) === "others" ? `${people.slice(0, -1).join(", ")} et al` : people.join(", ");
}

function referenceLine(fields: Fields): string {
  const field = (...keys: string[]): string => unbraced(keys.map((key) => fields.get(key)).find(Boolean) ?? "");
  const italic = (text: string): string => text && `\\emph{${text}}`;
  const container = field("journal", "journaltitle", "booktitle");
  const volume = `${field("volume")}${field("number") && `(${field("number")})`}`;
  const where = [
    [italic(container), volume].filter(Boolean).join(" "),
    field("pages").replace("-", "–"),
    fields.has("journal") ? "" : field("publisher", "school", "institution", "howpublished"),
    field("year") || field("date").slice(0, 4),
  ];
  const sentences = [
    names(fields.get("author") ?? fields.get("editor") ?? ""),
    container ? field("title") : italic(field("title")),
    where.filter(Boolean).join(", "),
    field("note"),
  ];
  const doi = fields.get("doi")?.replace(/^https?:\/\/[^/]+\//, "");
  const link = doi ? `https://doi.org/${doi}` : fields.get("url");
  const text = sentences.filter(Boolean).map((sentence) => (/[.?!]\}?$/.test(sentence) ? sentence : `${sentence}.`));
  return [...text, link && `\\url{${link.replaceAll("\\", "")}}`].filter(Boolean).join(" ");
}

export function readBibtex(source: string): BibtexEntry[] {
  const strings: Fields = new Map();
  const openers = [...source.matchAll(/^[ \t]*@([a-zA-Z]+)[ \t]*(?=\{)/gm)];
  return openers.map((opener, index): BibtexEntry => {
    const [start, type] = [opener.index, opener[1]?.toLowerCase()];
    const limit = openers[index + 1]?.index ?? source.length;
    const group = groupAt(source, start + opener[0].length);
    const key = matchAt(/\{\s*([^\s,{}=]*)/y, source, start + opener[0].length)?.[1] ?? "";
    if (!group || group.end > limit) return { start, end: limit, key, line: null, error: key };
    const place = { start, end: group.end, key };
    if (type === "comment" || type === "preamble") return { ...place, line: null };
    const fields = readFields(
      type === "string" ? group.content : group.content.slice(group.content.indexOf(key) + key.length),
      strings,
    );
    if (!fields) return { ...place, line: null, error: key };
    if (type === "string") for (const [name, value] of fields) strings.set(name, value);
    return { ...place, line: type === "string" ? null : referenceLine(fields) };
  });
}
