// TeX's sections and environments. Each becomes Markdown, or a piece that is read as blocks of its own.

import { ALGORITHMS } from "../tex/algorithm";
import { FLOATS, floatAsMarkdown, pictureAsMarkdown, TABULARS, tabularAsMarkdown } from "../tex/floats";
import { counterAt } from "../tex/lists";
import { environmentAt, groupAt, optionAt, skipSpaces } from "../tex/scan";
import type { Lifting, Step } from "./pieces";

const HEADINGS = new Map(
  Object.entries({ section: "##", subsection: "###", subsubsection: "####", paragraph: "####" }),
);
export const LISTINGS = /^([vV]erbatim\*?|lstlisting|minted|alltt)$/;

/** The code of a listing, without the options that follow its `\begin`. */
export function listingText(name: string, content: string): string {
  const from = /verbatim|alltt/.test(name) ? 0 : (optionAt(content, 0)?.end ?? 0);
  return content.slice(name === "minted" ? (groupAt(content, from)?.end ?? from) : from).replace(/^[ \t]*\n|\s+$/g, "");
}

function blockStep({ source, reading }: Lifting, name: string, from: number): Step | null {
  const isStatement = reading.statements.has(name);
  const isKnown =
    isStatement ||
    [FLOATS, TABULARS, ALGORITHMS, LISTINGS, /^(quot(e|ation)|subequations)$/].some((kind) => kind.test(name));
  const found = isKnown ? environmentAt(source, from, name) : null;
  if (!found) return null;
  const { content, end } = found;
  if (isStatement) {
    const option = optionAt(content, skipSpaces(content, 0));
    return { end, piece: { kind: "statement", name, option: option?.content ?? "", text: content.slice(option?.end) } };
  }
  if (name === "subequations") return { end, piece: { kind: "subequations", text: content } };
  if (LISTINGS.test(name)) return { end, piece: { kind: "listing", text: listingText(name, content) } };
  if (ALGORITHMS.test(name))
    return { end, piece: { kind: "algorithm", text: `\\begin{${name}}${content}\\end{${name}}` } };
  const text = FLOATS.test(name)
    ? floatAsMarkdown(name, content)
    : TABULARS.test(name)
      ? tabularAsMarkdown(name, content)
      : content.trim().replace(/^/gm, "> ");
  return { end, piece: { kind: "blocks", text } };
}

export function structureStep(lifting: Lifting, at: number, name: string): Step | null {
  const { source, reading, locate } = lifting;
  const after = at + 1 + name.length;
  const picture = name === "includegraphics" && pictureAsMarkdown(source, at);
  if (picture) return { end: picture.end, markdown: picture.text };
  const counter = counterAt(source, at);
  if (counter)
    return {
      end: counter.end,
      piece: { kind: "counter", name: counter.name, value: counter.value, adds: counter.adds },
    };
  const group = groupAt(source, source[after] === "*" ? after + 1 : after);
  const hashes = HEADINGS.get(name);
  if (hashes && group)
    return { end: group.end, markdown: `\n\n${hashes} `, piece: { kind: "inner", text: group.content } };
  if (!group || (name !== "begin" && name !== "end")) return null;
  if (/^(center|abstract|document)$/.test(group.content)) return { end: group.end, markdown: "\n\n" };
  if (name === "end") return null;
  const block = blockStep(lifting, group.content, group.end);
  if (block) return block;
  const isClosed = source.includes(`\\end{${group.content}}`, at);
  reading.report(isClosed ? "unknownEnvironment" : "unclosedEnvironment", locate(at, group.end - at), group.content);
  return { end: group.end };
}
