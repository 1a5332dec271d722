// TeX's environments, in our markup.

import { LISTINGS, listingText } from "@/lib/core/markup/lift/environments";
import { fencedCode } from "@/lib/core/markup/notation";
import { ALGORITHMS } from "@/lib/core/markup/tex/algorithm";
import { FLOATS, floatAsMarkdown, TABULARS, tabularAsMarkdown } from "@/lib/core/markup/tex/floats";
import { itemStart, ListNumbers } from "@/lib/core/markup/tex/lists";
import { environmentAt, groupAt, optionAt, skipSpaces } from "@/lib/core/markup/tex/scan";
import type { Statement } from "@/lib/core/markup/tex/statements";
import type { Notes } from "../manuscript";
import { finished, plainText, withoutSizes } from "../paragraphs";
import { DRAWINGS, drawingText, ENVIRONMENT_ARGUMENTS, skipArguments } from "./commands";

/** The numbered list that is open, how many are, and where the last one stopped. */
export type Lists = { numbers: ListNumbers | null; depth: number; lastNumber: number };

type Converter = {
  lists: Lists;
  notes: Notes;
  statements: Map<string, Statement>;
  usedStatements: Set<string>;
  isInAlgorithm: boolean;
  isInLine: boolean;
  hasFrontMatter: boolean;
  blocks(source: string): string;
  line(source: string): string;
  quote(source: string): string;
  picture(path: string): string;
};

/** The usual short names of classes that did not come along. */
const SHORT_NAMES = new Map(
  Object.entries({
    ...{
      thm: "theorem",
      lem: "lemma",
      prop: "proposition",
      cor: "corollary",
      conj: "conjecture",
      IEEEproof: "proof",
      pf: "proof",
    },
    ...{ defn: "definition", defi: "definition", dfn: "definition", rem: "remark", rmk: "remark", exmp: "example" },
  }),
);

/** A longer term runs on into its text. */
const MAX_LABEL_LENGTH = 12;
/** A longer title page holds text of its own. */
const MAX_COVER_LENGTH = 500;

function list(converter: Converter, body: string, kind = "itemize", option = ""): string {
  const { lists } = converter;
  const numbers = kind.includes("enum") ? new ListNumbers(option, lists.depth, lists.lastNumber) : null;
  const starts: number[] = [];
  let depth = 0;
  for (const { 0: token, index } of body.matchAll(/\\(?:begin|end|item)(?![a-zA-Z])/g)) {
    if (token !== "\\item") depth += token === "\\begin" ? 1 : -1;
    else if (depth === 0) starts.push(index);
  }
  const outer = { ...lists };
  if (numbers) Object.assign(lists, { depth: lists.depth + 1, numbers });
  const opening = converter.blocks(body.slice(0, starts[0])).trim();
  const items = starts.map((start, index) => {
    const source = body.slice(start + "\\item".length, starts[index + 1]);
    const term = optionAt(source, skipSpaces(source, 0));
    const label = converter.line(term?.content ?? numbers?.next() ?? "");
    const runsOn = term && label && (kind.includes("desc") || plainText(label).length > MAX_LABEL_LENGTH);
    const text = finished(converter.blocks(source.slice(term?.end ?? 0))).trim();
    return { label, runsOn, text: text.replace(/\n+/g, (breaks) => `${breaks.slice(0, 2)}    `) };
  });
  Object.assign(lists, outer, { lastNumber: numbers?.count ?? outer.lastNumber });
  // Markdown counts on from the first number, whatever the others are.
  const first = Number.parseInt(items[0]?.label ?? "", 10);
  const isCounted = items.every(({ label }, index) => label === `${first + index}.`);
  const written = items.map(
    ({ label, runsOn, text }) => (runsOn ? `- \\textbf{${label}} ` : itemStart(label, isCounted)) + text,
  );
  return `${opening}\n\n${written.join("\n")}`;
}

function statement(converter: Converter, name: string, body: string): string {
  converter.usedStatements.add(name);
  const option = optionAt(body, skipSpaces(body, 0));
  const note = option ? `[{${converter.line(option.content)}}]`.replace(/^\[\{([^[\]]*)\}\]$/, "[$1]") : "";
  const text = converter.blocks(body.slice(option?.end)).trim();
  return `\\begin{${name}}${note}\n${text.startsWith("[") ? "\n" : ""}${text}\n\\end{${name}}`;
}

function environmentText(converter: Converter, fullName: string, body: string): string {
  const name = fullName.replace(/\*$/, "");
  const inner = {
    line: (source: string): string => converter.line(source),
    blocks: (source: string): string => withoutSizes(converter.blocks(source)),
  };
  if (LISTINGS.test(fullName)) return fencedCode(listingText(fullName, body));
  if (DRAWINGS.test(name)) {
    converter.notes.add("drawing", converter.quote(drawingText(body)));
    return converter.picture(`drawing/${body}/drawing`);
  }
  if (TABULARS.test(fullName))
    return converter.isInLine
      ? converter.line(body.slice(skipArguments(body, 0, /[xy*]$/.test(fullName) ? "mom" : "om")))
      : tabularAsMarkdown(fullName, body, inner);
  if (FLOATS.test(fullName)) return floatAsMarkdown(fullName, body, inner);
  if (/^(itemize|enumerate|description|compact(item|enum|desc)|inpara(enum|item)|tablenotes)$/.test(name))
    return list(converter, body.slice(skipArguments(body, 0, "o")), name, optionAt(body, skipSpaces(body, 0))?.content);
  if (name === "subequations") return `\\begin{subequations}\n${converter.blocks(body).trim()}\n\\end{subequations}`;
  if (/^(quot(e|ation)|verse|displayquote)$/.test(name))
    return finished(converter.blocks(body)).trim().replace(/^/gm, "> ");
  if (ALGORITHMS.test(fullName)) {
    const outer = converter.isInAlgorithm;
    converter.isInAlgorithm = true;
    const option = optionAt(body, skipSpaces(body, 0));
    const lines = converter
      .blocks(body.slice(option?.end).replace(/\\caption(?![a-zA-Z])/g, "\\Caption"))
      .replaceAll("\\Caption", "\\caption");
    converter.isInAlgorithm = outer;
    const numbering = name === "algorithmic" && option ? `[${option.content}]` : "";
    return `\\begin{${name}}${numbering}\n${finished(lines.replaceAll("\ue012", "\\\\\n"))
      .replace(/\s*\n\s*/g, "\n")
      .trim()}\n\\end{${name}}`;
  }
  const cover = name === "titlepage" && converter.hasFrontMatter && !/abstract/i.test(body) && converter.quote(body);
  if (cover && cover.length < MAX_COVER_LENGTH) {
    converter.notes.leftOut(cover);
    return "";
  }
  if (name === "restatable") {
    const option = optionAt(body, skipSpaces(body, 0));
    const kind = groupAt(body, option?.end ?? 0);
    return environmentText(
      converter,
      kind?.content.replace("restatable", "") ?? "theorem",
      body.slice(0, option?.end ?? 0) + body.slice(skipArguments(body, kind?.end ?? 0, "m")),
    );
  }
  const known = converter.statements.has(fullName) ? fullName : SHORT_NAMES.get(name);
  if (known) return statement(converter, known, body);
  if (/^(acks?|acknowledge?ments?|funding)$/.test(name))
    return `## Acknowledgements\n\n${converter.blocks(body)}\n\n## `;
  const signature = ENVIRONMENT_ARGUMENTS.get(name);
  if (!signature) converter.notes.add("environment", name);
  const text = body.slice(skipArguments(body, 0, signature ?? "-"));
  return /^\s*\\item\b/.test(text) ? list(converter, text, "description") : converter.blocks(text);
}

/** The environment whose `\begin{name}` ends at `from`. */
export function environmentStep(
  converter: Converter,
  source: string,
  name: string,
  from: number,
): { text: string; end: number } {
  const found = environmentAt(source, from, name);
  if (!found) {
    if (!ENVIRONMENT_ARGUMENTS.has(name)) converter.notes.add("environment", name);
    return { text: "\n\n", end: from };
  }
  return { text: `\n\n${environmentText(converter, name, found.content).trim()}\n\n`, end: found.end };
}
