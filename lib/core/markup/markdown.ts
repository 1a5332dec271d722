import type { Nodes, PhrasingContent, RootContent } from "mdast";
import { fromMarkdown } from "mdast-util-from-markdown";
import { gfmStrikethroughFromMarkdown } from "mdast-util-gfm-strikethrough";
import { gfmTableFromMarkdown } from "mdast-util-gfm-table";
import { gfmStrikethrough } from "micromark-extension-gfm-strikethrough";
import { gfmTable } from "micromark-extension-gfm-table";
import { MAX_MARKDOWN_MARKS, MAX_NESTING, MAX_TABLE_CELLS, TooComplex } from "./limits";

// Each of these would swallow something that a researcher means literally: <b>, &amp;, an indented paragraph,
// "[1]: Smith". Escapes and code spans are dealt with while lifting.
const NEVER = [
  "htmlFlow",
  "htmlText",
  "characterReference",
  "codeIndented",
  "definition",
  "characterEscape",
  "hardBreakEscape",
  "codeText",
];
const BLOCKS = [
  "blockQuote",
  "list",
  "headingAtx",
  "setextUnderline",
  "thematicBreak",
  "codeFenced",
  "labelStartImage",
];

/** The parser takes quadratic time on some runs of marks, so those are counted first. */
function checkEffort(markdown: string): void {
  const count = (pattern: RegExp): number => markdown.match(pattern)?.length ?? 0;
  const deepLine = new RegExp(
    `^(?:[ \\t]*(?:>|[-+*][ \\t]|\\d{1,9}[.)][ \\t])){${MAX_NESTING}}[^\\n]*[^-*\\s]|^(?:[ \\t]*[-*>]){200}`,
    "m",
  );
  const tooManyMarks = count(/[*_[\]~]/g) > MAX_MARKDOWN_MARKS || count(/\n/g) > MAX_MARKDOWN_MARKS;
  if (tooManyMarks || count(/\|/g) > MAX_TABLE_CELLS || /[*_~]{200}/.test(markdown) || deepLine.test(markdown))
    throw new TooComplex();
}

function checkDepth(node: Nodes, depth: number): void {
  if (depth > 2 * MAX_NESTING) throw new TooComplex();
  if ("children" in node) for (const child of node.children) checkDepth(child, depth + 1);
}

function parse(markdown: string, withBlocks: boolean): RootContent[] {
  checkEffort(markdown);
  const root = fromMarkdown(markdown, {
    extensions: [
      gfmStrikethrough({ singleTilde: false }),
      withBlocks ? gfmTable() : {},
      { disable: { null: withBlocks ? NEVER : [...NEVER, ...BLOCKS] } },
    ],
    mdastExtensions: [gfmStrikethroughFromMarkdown(), gfmTableFromMarkdown()],
  });
  checkDepth(root, 0);
  return root.children;
}

/** Each line starts with a letter or a lifted piece, and nothing in it can be markup. */
const isProse = (chunk: string): boolean => !/^(?![\p{L}\p{Co}])|[*_<~|\t\r\0]|\]\(| $/mu.test(chunk);

/** The parser is slow, and most paragraphs have nothing for it. Only a fence can reach across one of those. */
export function parseBlocks(markdown: string): RootContent[] {
  if (/```|~~~/.test(markdown)) return parse(markdown, true);
  checkEffort(markdown);
  const blocks: RootContent[] = [];
  let marked: string[] = [];
  const flush = (): RootContent[] => (marked.length > 0 ? parse(marked.join("\n\n"), true) : []);
  for (const chunk of markdown.split("\n\n")) {
    if (isProse(chunk)) {
      blocks.push(...flush(), { type: "paragraph", children: [{ type: "text", value: chunk }] });
      marked = [];
    } else marked.push(chunk);
  }
  return [...blocks, ...flush()];
}

/** One line, in which "1." or "#" at the start mean nothing. Spaces at its ends are kept. */
export function parsePhrasing(markdown: string): PhrasingContent[] {
  const line = markdown.replace(/\s*\n\s*/g, " ");
  if (!/[*_[<~]/.test(line)) return [{ type: "text", value: line }];
  const [paragraph] = parse(line, false);
  const space = (present: boolean): PhrasingContent[] => (present ? [{ type: "text", value: " " }] : []);
  return [
    ...space(line.startsWith(" ")),
    ...(paragraph?.type === "paragraph" ? paragraph.children : []),
    ...space(line.endsWith(" ")),
  ];
}
