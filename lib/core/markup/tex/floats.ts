// TeX's tables and figures, rewritten in Markdown. The importer passes in its own way of converting the text within.

import { markdownTable, pictureName } from "../notation";
import { mathAt } from "./delimiters";
import { argumentAt, environmentAt, groupAt, matchAt, optionAt, skipSpaces, splitTopLevel, takeCommands } from "./scan";

export const FLOATS = /^((sideways|wrap|margin|SC|teaser)?(table|figure)\*?)$/;
export const TABULARS = /^(tabular[xy*]?|longtable\*?|tabu|supertabular|xtabular|NiceTabular)$/;

export type Converter = { blocks(source: string): string; line(source: string): string };

const RULES =
  /\\(?:hline|hdashline|(?:top|mid|bottom)rule|addlinespace|end(?:first)?head|end(?:last)?foot)(?![a-zA-Z])(?:\[[^\]]*\])?|\\(?:c(?:line|midrule|dashline)|hhline|Xhline|rowcolor|cellcolor|noalign)(?:\[[^\]]*\])?\s*(?:\([^)]*\))?\{(?:[^{}]|\{[^{}]*\})*\}/g;
const PICTURE = /!\[[^\]\n]*\]\([^\s()]+(?: "(?:[^"\\\n]|\\.)*")?\)/g;
const PARTS = /\\begin\{(subfigure|subtable|minipage)\}|\\(subfloat|subfigure|subcaptionbox)(?![a-zA-Z])/g;

/** Bars outside formulas would end a cell. */
function escapeBars(source: string): string {
  let text = "";
  for (let at = 0; at < source.length; ) {
    const math = /[$\\]/.test(source[at] ?? "") ? mathAt(source, at) : null;
    const end = math && math !== "unclosed" ? math.end : at + (source[at] === "\\" ? 2 : 1);
    text += source[at] === "|" ? "\\|" : source.slice(at, end);
    at = end;
  }
  return text;
}

export function pictureAsMarkdown(source: string, at: number): { text: string; path: string; end: number } | null {
  const from = at + (matchAt(/\\[a-zA-Z]+\*?/y, source, at)?.[0].length ?? 0);
  const option = optionAt(source, skipSpaces(source, from));
  const group = groupAt(source, option?.end ?? from);
  if (!group) return null;
  const alt = /\balt\s*=\s*\{([^{}[\]]*)\}/.exec(option?.content ?? "")?.[1] ?? "";
  const path = group.content.replace(/[{}"]/g, "").trim();
  return { text: `![${alt.replace(/\s+/g, " ")}](${pictureName(path)})`, path, end: group.end };
}

const AS_TYPED: Converter = {
  line: (source) => escapeBars(source).replace(/\s+/g, " ").trim(),
  blocks: (source) =>
    source
      .replace(/\\includegraphics\*?\s*(\[[^\]]*\])?\s*\{[^{}]*\}/g, (call) => pictureAsMarkdown(call, 0)?.text ?? call)
      .replace(/\\(centering|hfill|q?quad|small|footnotesize)(?![a-zA-Z])|\\(begin|end)\{center\}|%$/gm, "")
      .replace(
        /\\begin\{(tabular[xy*]?)\}([\s\S]*)\\end\{\1\}/,
        (_, name, body) => `\n\n${tabularAsMarkdown(name, body)}\n\n`,
      ),
};

function alignments(specification: string): string[] {
  const repeated = specification.replace(
    /\*\s*\{(\d\d?)\}\s*\{((?:[^{}]|\{[^{}]*\})*)\}/g,
    (_, count: string, columns: string) => columns.repeat(Number(count)),
  );
  const letters = repeated.replace(/\{(?:[^{}]|\{[^{}]*\})*\}|\[[^\]]*\]|\\[a-z]+/g, "").match(/[a-zA-Z]/g) ?? [];
  return letters.map((letter) => (letter === "S" ? "r" : /[lcr]/i.test(letter) ? letter.toLowerCase() : "l"));
}

/** A cell, and an empty one for each further column that it spans. */
function cells(source: string, converter: Converter): string[] {
  const head = /^\s*\\multi(column|row)\*?(?:\[[a-z]\])?\s*\{?\s*(-?\d\d?)[.\d]*\s*\}?/.exec(source);
  const format = head && argumentAt(source, optionAt(source, head[0].length)?.end ?? head[0].length);
  const content = format && groupAt(source, optionAt(source, format.end)?.end ?? format.end);
  if (!head || !format || !content) return [converter.line(source)];
  const count = Number(head[2]);
  const [text = ""] = cells(content.content + source.slice(content.end), converter);
  if (count <= 1) return [text];
  if (head[1] === "row") return [`\\multirow{${count}}{*}{${text}}`];
  return [
    `\\multicolumn{${count}}{${alignments(format.content)[0] ?? "c"}}{${text}}`,
    ...Array<string>(count - 1).fill(""),
  ];
}

/** `content` is all that stands between `\begin{name}` and `\end{name}`. */
export function tabularAsMarkdown(name: string, content: string, converter = AS_TYPED): string {
  const skipOption = (at: number): number => optionAt(content, skipSpaces(content, at))?.end ?? at;
  const width = /^tabular[xy*]$/.test(name) ? groupAt(content, 0) : null;
  const specification = groupAt(content, skipOption(width?.end ?? 0));
  const captions = takeCommands(content.slice(specification?.end ?? 0), "caption");
  const labels = name.startsWith("longtable") ? takeCommands(captions.rest, "label") : { ...captions, found: [] };
  const rows = splitTopLevel(labels.rest.replace(RULES, "").replace(/\\tabularnewline\b/g, "\\\\"), "\\\\")
    .map((row) => splitTopLevel(row, "&").flatMap((cell) => cells(cell, converter)))
    .filter((row) => row.some(Boolean));
  const caption = captions.found.length > 0 ? `Table: ${captionText(content, converter)}\n\n` : "";
  return caption + (rows.length > 0 ? markdownTable(rows, alignments(specification?.content ?? "")) : "");
}

const CAPTIONS = "caption|subcaption";
const withoutCaption = (source: string): string => takeCommands(source, `${CAPTIONS}|label`).rest;
const hasCaption = (source: string): boolean => takeCommands(source, CAPTIONS).found.length > 0;

function captionText(source: string, converter: Converter): string {
  const captions = takeCommands(source, CAPTIONS);
  const labels = takeCommands(captions.rest, "label").found.map(({ content }) => `\\label{${content}}`);
  return [...captions.found.map(({ content }) => converter.line(content)), ...labels].join(" ").trim();
}

type Part = { source: string; isSubordinate: boolean };

/** Takes out the subfigures, and the minipages that have captions of their own. */
function takeParts(content: string): { parts: Part[]; rest: string } {
  const parts: Part[] = [];
  let rest = "";
  let done = 0;
  for (let next = matchAt(PARTS, content, 0); next; next = matchAt(PARTS, content, Math.max(done, next.index + 1))) {
    const [opener, environment, command] = next;
    let end = next.index + opener.length;
    let source: string | undefined;
    const options: string[] = [];
    const takeOptions = (): void => {
      for (let option = optionAt(content, skipSpaces(content, end)); option; option = optionAt(content, end)) {
        options.push(option.content);
        end = option.end;
      }
    };
    takeOptions();
    const first = groupAt(content, end);
    end = first?.end ?? end;
    if (command === "subcaptionbox") takeOptions();
    const body = environment
      ? environmentAt(content, end, environment)
      : command === "subcaptionbox"
        ? groupAt(content, end)
        : first;
    if (body && environment) source = body.content;
    else if (body) {
      const caption = command === "subcaptionbox" ? first?.content : options.at(-1);
      source = body.content + (caption === undefined ? "" : `\\caption{${caption}}`);
    }
    if (!body || source === undefined) continue;
    const isSubordinate = environment !== "minipage" || source.includes("\\subcaption");
    const inner = environment === "minipage" ? takeParts(source) : null;
    const isWrapper = inner !== null && !hasCaption(inner.rest);
    if (isWrapper && inner.parts.length > 0) parts.push(...inner.parts);
    else if (!isWrapper) parts.push({ source, isSubordinate });
    rest += content.slice(done, next.index) + (isWrapper ? inner.rest : "");
    done = body.end;
  }
  return { parts, rest: rest + content.slice(done) };
}

/** Each caption with what it belongs to: a table's goes before it, and a figure's after. */
function splitAtCaptions(source: string): string[] {
  const starts = [...source.matchAll(/\\caption(?![a-zA-Z])/g)].map(({ index }) => index);
  const firstContent = source.search(/\\includegraphics|\\begin\{(tabular|tikz)/);
  const afterCaption = (start: number): number => {
    const end = groupAt(source, optionAt(source, start + 8)?.end ?? start + 8)?.end ?? start;
    return end + (matchAt(/\s*\\label\{[^{}]*\}/y, source, end)?.[0].length ?? 0);
  };
  const cuts = (starts[0] ?? 0) < firstContent ? starts.slice(1) : starts.slice(0, -1).map(afterCaption);
  return [0, ...cuts].map((from, index) => source.slice(from, cuts[index]));
}

function figureMarkdown(parts: Part[], own: string, converter: Converter): string {
  const pictures: string[] = [];
  const others: string[] = [];
  for (const [index, { source }] of [...parts, { source: own }].entries()) {
    const content = converter.blocks(withoutCaption(source));
    const found = content.match(PICTURE) ?? [];
    const caption =
      index < parts.length && (hasCaption(source) || source.includes("\\label"))
        ? captionText(source, converter)
        : null;
    const titled = (picture: string): string =>
      `${picture.slice(0, -1)} "${(caption || " ").replace(/(?<!\\)"/g, "”")}")`;
    pictures.push(
      ...found.map((picture, at) => (caption !== null && at === found.length - 1 ? titled(picture) : picture)),
    );
    others.push(content.replace(PICTURE, "").replace(/^[\s\\]+$/gm, ""), found.length > 0 ? "" : (caption ?? ""));
  }
  const caption = hasCaption(own) || own.includes("\\label") ? `Figure: ${captionText(own, converter)}` : "";
  return [...others, pictures.join(" "), caption].filter((part) => part.trim()).join("\n\n");
}

function tableMarkdown(parts: Part[], own: string, converter: Converter): string {
  const caption = hasCaption(own) ? `Table: ${captionText(own, converter)}` : "";
  const content = converter.blocks(withoutCaption(own)).trim();
  const subtables = parts.map(
    ({ source }) => `${captionText(source, converter)}\n\n${converter.blocks(withoutCaption(source))}`,
  );
  return [caption, ...subtables, content].filter(Boolean).join("\n\n");
}

/** `content` is all that stands between `\begin{name}` and `\end{name}`. */
export function floatAsMarkdown(name: string, content: string, converter = AS_TYPED): string {
  const placement = name.startsWith("wrap")
    ? /^(\s*\[[^\]]*\])?\s*\{\w*\}(\[[^\]]*\])?\s*\{[^{}]*\}/
    : /^(\s*\[[^\]]*\]){0,2}/;
  const { parts, rest } = takeParts(content.replace(placement, ""));
  const write = name.includes("table") ? tableMarkdown : figureMarkdown;
  // Beside a caption for the whole, a minipage's own can only be a subcaption.
  const isSubordinate = (part: Part): boolean => part.isSubordinate || hasCaption(rest);
  const [first = "", ...further] = splitAtCaptions(rest);
  return [
    ...parts
      .filter((part) => !isSubordinate(part))
      .map(({ source }) => floatAsMarkdown(name.replace("wrap", ""), source, converter)),
    write(parts.filter(isSubordinate), first, converter),
    ...further.map((source) => write([], source, converter)),
  ].join("\n\n");
}
