// A manuscript's reference list: from the text itself, from its .bib files, or from what BibTeX or Biber wrote.

import { type BibtexEntry, readBibtex } from "@/lib/core/markup/bibtex";
import { citedNames } from "@/lib/core/markup/references";
import { citationAt } from "@/lib/core/markup/tex/citations";
import { environmentAt, groupAt, optionAt, skipSpaces, takeCommands } from "@/lib/core/markup/tex/scan";
import type { Project } from "../project";
import type { TexConverter } from "./convert";
import { type SourceReader, withoutComments } from "./source";

const OPENER = "\\begin{thebibliography}";

/** Each cited key, in order, and whether a citation names its authors. */
function citedKeys(source: string): Map<string, boolean> {
  const keys = new Map<string, boolean>();
  for (const { index } of source.matchAll(/\\[a-zA-Z]{0,10}cite/gi)) {
    const { keys: cited = [], form = "" } = citationAt(source, index) ?? {};
    for (const key of cited) keys.set(key, keys.get(key) || /named|author|year/.test(form));
  }
  return keys;
}

function entryLine(key: string, text: string, label: string): string {
  return `${label || /[\s\]]/.test(key) ? `\\bibitem${label && `[${label.replace(/[[\]]/g, "")}]`}{${key}}` : `[${key}]`} ${text}`;
}

function typedLines(list: string, cited: Map<string, boolean>, converter: TexConverter): string[] {
  return list
    .split(/\\bibitem(?![a-zA-Z])/)
    .slice(1)
    .flatMap((item) => {
      const option = optionAt(item, skipSpaces(item, 0));
      const key = groupAt(item, option?.end ?? 0);
      if (!key) return [];
      const [, names = "", year] = /^([^()]+)\(([^()]*)\)/.exec(option?.content ?? "") ?? [];
      const label =
        cited.get(key.content) && year && !names.includes("citeauthoryear")
          ? `${converter.quote(names)}(${converter.quote(year)})`
          : "";
      return entryLine(key.content.trim(), converter.line(item.slice(key.end).replace(/\\newblock\b/g, " ")), label);
    });
}

/** Biber's .bbl, as the BibTeX that it came from. */
function biberAsBibtex(source: string): string {
  const entries = [...source.matchAll(/\\entry\{([^{}]+)\}\{(\w+)\}([\s\S]*?)\\endentry/g)];
  const plain = (text: string): string =>
    text
      .replace(/\\bibrangedash\s*/g, "--")
      .replace(/\\bib(?:name|init)(?:delim[a-z]?)\s*/g, " ")
      .replace(/\\bibinitperiod/g, ".");
  const written = entries.map(([, key, type, body = ""]) => {
    const fields = [...body.matchAll(/\\(field|list|name)\{(\w+)\}(?:\{\d+\}(?:\{[^{}]*\})??(?=\{\s*\{))?/g)].map(
      ({ 0: opener, 1: kind, 2: name, index }) => {
        const value = groupAt(body, index + opener.length)?.content ?? "";
        const part = (from: string, label: string): string =>
          groupAt(from, from.search(new RegExp(`(?<=\\b${label}=)\\{`)))?.content ?? "";
        const people = value
          .split(/(?=\bfamily=)/)
          .slice(1)
          .map((person) => `{${part(person, "family")}}, ${part(person, "given")}`);
        return `${name} = {${plain(kind === "name" ? people.join(" and ") : value.trim())}}`;
      },
    );
    const addresses = [...body.matchAll(/\\verb\{(doi|url|eprint)\}\s*\\verb (\S+)/g)].map(
      ([, name, value]) => `${name} = {${value}}`,
    );
    return `@${type}{${key}, ${[...fields, ...addresses].join(", ")}}`;
  });
  return written.join("\n");
}

/** Returns the source without the list, and the list's own TeX if that was part of the source. */
export function takeBibliography(
  source: string,
  whole: string,
  project: Project,
  reader: SourceReader,
  converter: TexConverter,
): { rest: string; lines: string[]; typed: string } {
  const cited = citedKeys(whole);
  const start = source.indexOf(OPENER);
  const list = start < 0 ? null : environmentAt(source, start + OPENER.length, "thebibliography");
  if (list) {
    const typed = list.content.slice(Math.max(0, list.content.indexOf("\\bibitem")));
    return {
      rest: `${source.slice(0, start)}\n\n${source.slice(list.end)}`,
      lines: typedLines(typed, cited, converter),
      typed,
    };
  }

  const names = takeCommands(whole, "bibliography|addbibresource").found.flatMap(({ content }) => content.split(","));
  const named = names
    .map((name) => project.find(name, ["bib"]))
    .filter((file) => file?.path.toLowerCase().endsWith(".bib"));
  const files = (named.length > 0 ? named : project.withEnding("bib")).flatMap((file) => file ?? []);
  const pick = (entries: BibtexEntry[]): string[] => {
    const byKey = new Map(entries.toReversed().map((entry) => [entry.key.toLowerCase(), entry]));
    const keys = new Set([...cited.keys(), ...(cited.has("*") ? entries.map(({ key }) => key) : [])]);
    return [...keys].flatMap((key) => {
      const { line, familyNames = [], year } = byKey.get(key.toLowerCase()) ?? {};
      return line
        ? entryLine(key, line, cited.get(key) && familyNames.length > 0 ? `${citedNames(familyNames)}(${year})` : "")
        : [];
    });
  };
  let lines = pick(readBibtex(files.map((file) => reader.read(file)).join("\n")));
  const compiled =
    project.find(project.main.path.replace(/^.*[\\/]|\.\w+$/g, "").concat(".bbl"), []) ?? project.withEnding("bbl")[0];
  if (compiled && lines.length < cited.size) {
    const text = withoutComments(reader.read(compiled));
    const others = text.includes("\\entry{")
      ? pick(readBibtex(biberAsBibtex(text)))
      : typedLines(text.split("\\end{thebibliography}")[0] ?? "", cited, converter);
    if (others.length > lines.length) lines = others;
  }
  if (lines.length === 0 && cited.size > 0)
    for (const name of files.length > 0 ? [] : names) converter.notes.add("bibliography", name.replace(/\.bib$/, ""));
  return { rest: source, lines, typed: "" };
}
