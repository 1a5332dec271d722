import { groupAt, matchAt, optionAt, splitTopLevel } from "../tex/scan";
import { markdownTable, type Notes } from "./manuscript";

type Converter = { notes: Notes; convert(source: string): string; line(source: string): string };

const RULES =
  /\\(?:hline|(?:top|mid|bottom)rule|addlinespace|endhead)(?![a-zA-Z])(?:\[[^\]]*\])?|\\c(?:line|midrule)(?:\([^)]*\))?\{[^}]*\}/g;

/** Removes each `\name[…]{…}` and returns what they held. */
export function takeCommands(
  source: string,
  names: string,
): { rest: string; found: { name: string; option: string; content: string }[] } {
  const found = [];
  let rest = "";
  let done = 0;
  for (const match of source.matchAll(new RegExp(`\\\\(${names})\\*?(?![a-zA-Z])`, "g"))) {
    const option = optionAt(source, match.index + match[0].length);
    const group = match.index >= done && groupAt(source, option?.end ?? match.index + match[0].length);
    if (!group) continue;
    found.push({ name: match[1] ?? "", option: option?.content ?? "", content: group.content });
    rest += source.slice(done, match.index);
    done = group.end;
  }
  return { rest: rest + source.slice(done), found };
}

function alignments(specification: string): string[] {
  const repeated = specification.replace(/\*\{(\d\d?)\}\{([^{}]*)\}/g, (_, count: string, columns: string) =>
    columns.repeat(Number(count)),
  );
  return (repeated.replace(/\{(?:[^{}]|\{[^{}]*\})*\}/g, "").match(/[a-zA-Z]/g) ?? []).map((letter) =>
    "lcr".includes(letter) ? letter : "l",
  );
}

function cells(source: string, converter: Converter): string[] {
  const merged = matchAt(/\s*\\multi(column|row)\s*\{(-?\d\d?)\}/y, source, 0);
  const format = merged && groupAt(source, merged[0].length);
  if (!merged || !format) return [converter.line(source)];
  const span = Number(merged[2]);
  if (span !== 1) converter.notes.add("mergedCells");
  return [
    converter.line(source.slice(format.end)),
    ...Array<string>(merged[1] === "column" ? Math.max(0, span - 1) : 0).fill(""),
  ];
}

/** The body of a `tabular`, from its column specification on. */
export function texTabular(body: string, converter: Converter): string {
  const first = groupAt(body, 0);
  const isWidth = first && /^\s*[\d.]*\s*(\\\w*width|cm|mm|in|pt)\s*$/.test(first.content);
  const specification = isWidth ? groupAt(body, first.end) : first;
  const rows = splitTopLevel(body.slice(specification?.end ?? 0).replace(RULES, ""), "\\\\")
    .filter((row) => row.trim())
    .map((row) => splitTopLevel(row, "&").flatMap((cell) => cells(cell, converter)));
  return rows.length > 0 ? markdownTable(rows, alignments(specification?.content ?? "")) : "";
}

export function texFloat(kind: "Table" | "Figure", body: string, converter: Converter): string {
  const captions = takeCommands(body, "caption");
  const labels = takeCommands(captions.rest, "label");
  const main = captions.found.at(-1);
  const caption = main
    ? `${kind}: ${converter.line(main.content)}${labels.found.map(({ content }) => ` \\label{${content}}`).join("")}`
    : "";
  const content = converter.convert(labels.rest).trim();
  // Pictures in one paragraph stand side by side.
  return kind === "Table" ? `${caption}\n\n${content}` : `${content.replace(/\)\s+!\[/g, ") ![")}\n\n${caption}`;
}
