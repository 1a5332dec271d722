// Reads BibTeX, with the place of each entry in its source.

import { type Fields, familyNames, referenceLine, workOf, yearOf } from "./bibtex-line";
import { groupAt, matchAt } from "./tex/scan";

/** `line` is null for what is no reference (@string, @comment), and `error` says why an entry cannot be read. */
export type BibtexEntry = {
  start: number;
  end: number;
  key: string;
  line: string | null;
  error?: string;
  familyNames?: string[];
  year?: string;
  /** What the work is about, and its authors as "family name, given names". */
  work?: { title: string; body: string; authors: string[] };
};
type Parsed = BibtexEntry & { type?: string; fields?: Fields };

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
  for (let at = 0; !matchAt(/(?:[\s,]|%[^\n]*(?=\n|$))*$/y, body, at); ) {
    const name = matchAt(/(?:[\s,]|%[^\n]*\n)*([^\s=,{}%]+)\s*=/y, body, at);
    const value = name && valueAt(body, at + name[0].length, strings);
    if (!name || !value) return null;
    fields.set(name[1]?.toLowerCase() ?? "", value.text);
    at = value.end;
  }
  return fields;
}

function bodyAt(source: string, at: number, limit: number): { content: string; end: number } | null {
  if (source[at] === "{") return groupAt(source, at);
  const closer = source.lastIndexOf(")", limit - 1);
  return closer > at ? { content: source.slice(at + 1, closer), end: closer + 1 } : null;
}

/** An entry takes what it lacks from the one that its `crossref` names, whose title is its book's. */
function withInherited(fields: Fields, parent: Fields | undefined): Fields {
  if (!parent) return fields;
  const inherited = [...parent].filter(([name]) => !/^(title|subtitle|doi|url|note)$/.test(name));
  return new Map([["booktitle", parent.get("title") ?? ""], ...inherited, ...fields]);
}

export function readBibtex(source: string): BibtexEntry[] {
  const strings: Fields = new Map();
  const openers = [...source.matchAll(/(?<=^[ \t]{0,40}|\}[ ,]?)@([a-zA-Z][\w-]*)[ \t]*(?=[{(])/gm)];
  const entries = openers.map((opener, index): Parsed => {
    const [start, type] = [opener.index, opener[1]?.toLowerCase()];
    const limit = openers[index + 1]?.index ?? source.length;
    const group = bodyAt(source, start + opener[0].length, limit);
    const key = matchAt(/[{(]\s*([^\s,{}=]*)/y, source, start + opener[0].length)?.[1] ?? "";
    if (!group || group.end > limit) return { start, end: limit, key, line: null, error: key };
    const place = { start, end: group.end, key, line: null };
    if (type === "comment" || type === "preamble") return place;
    const fields = readFields(
      type === "string" ? group.content : group.content.slice(group.content.indexOf(key) + key.length),
      strings,
    );
    if (!fields) return { ...place, error: key };
    if (type !== "string") return { ...place, type, fields };
    for (const [name, value] of fields) strings.set(name, value);
    return place;
  });
  const byKey = new Map(entries.map(({ key, fields }) => [key.toLowerCase(), fields]));
  return entries.map(({ type = "", fields: own, ...entry }) => {
    if (!own) return entry;
    const fields = withInherited(
      own,
      own.has("crossref") ? byKey.get(own.get("crossref")?.toLowerCase() ?? "") : undefined,
    );
    return {
      ...entry,
      line: referenceLine(type, fields),
      familyNames: familyNames(fields),
      year: yearOf(fields),
      work: workOf(fields),
    };
  });
}
