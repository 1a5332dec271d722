import { markdownTable } from "../notation";

/** A spreadsheet's cells as a table. Null for any other text. */
export function pastedTable(text: string): string | null {
  const rows = text
    .replace(/\r?\n$/, "")
    .split(/\r?\n/)
    .map((row) => row.split("\t"));
  const width = rows[0]?.length ?? 0;
  const isGrid = rows.length > 1 && width > 1 && rows.every((row) => row.length === width);
  if (!isGrid || !rows.some(([first]) => first?.trim())) return null;
  const escaped = (cell: string): string => cell.replace(/(\$[^$]*\$)|\|/g, (match, math) => math ?? `\\${match}`);
  return markdownTable(rows.map((row) => row.map(escaped)));
}

/** Whether a paste's HTML says more than its plain text. Code editors send HTML too, and some type TeX in Word. */
export function isRichPaste(html: string, text: string): boolean {
  const isSource = /\\[a-zA-Z]{2,}|\$[^$\s][^$]*\$/.test(text) && !html.includes("<m:oMath");
  return (
    !isSource &&
    /<(p|h[1-6]|table|li|b|i|em|strong|su[bp]|m:oMath)[\s>]|font-family:\s*["']?(symbol|wingdings)|mso-text-raise|vertical-align:\s*su[pb]/i.test(
      html,
    ) &&
    !/white-space: ?pre;/.test(html.slice(0, 600).replace(/docs-internal[\s\S]*/, ""))
  );
}
