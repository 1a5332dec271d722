// Writes pieces of our own markup, for whatever converts another notation into it.

export function markdownTable(rows: string[][], alignments: string[] = []): string {
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 1);
  const columns = Array.from({ length: width }, (_, column) => column);
  const line = (cells: string[]): string =>
    `| ${columns.map((column) => (cells[column] ?? "").replace(/\s*\n\s*/g, " ").trim()).join(" | ")} |`;
  const rule = columns.map((column) => ({ l: ":--", c: ":-:", r: "--:" })[alignments[column] ?? ""] ?? "---");
  return [line(rows[0] ?? []), line(rule), ...rows.slice(1).map(line)].join("\n");
}

/** A name that can stand between the parentheses of `![…](…)`. */
export function pictureName(path: string): string {
  return (
    path
      .trim()
      .replace(/^.*[\\/]/, "")
      .replace(/\.[a-z][a-z\d]{1,3}$/i, "")
      .replace(/[^\p{L}\p{N}]+/gu, "-")
      .replace(/^-|-$/g, "")
      .slice(0, 60) || "picture"
  );
}

/** Plain text, in a form that is not taken for markup. */
export function escapeMarkup(text: string): string {
  return text.replace(/\\(?=[a-zA-Z\\[(])|[*_$`|{}]/g, (mark) => (mark === "\\" ? "\\textbackslash{}" : `\\${mark}`));
}

/** A paragraph that would otherwise start a heading, a quotation or a list. */
export function escapeParagraph(markup: string): string {
  return markup.replace(/^([#>]|[-+](?= ))/gm, "\\$1");
}

export function fencedCode(code: string): string {
  const fence = "`".repeat(Math.max(3, ...(code.match(/`+/g) ?? []).map((run) => run.length + 1)));
  return `${fence}\n${code}\n${fence}`;
}
