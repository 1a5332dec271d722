// The same abstracts as a plain LaTeX book with contents: less than our book holds, so the comparison favours TeX.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseDocument, parseLine } from "@/lib/core/markup/parse";

const text = (typed) => typed.replace(/[\\{}~^&%$#_]/g, (mark) => `\\char${mark.charCodeAt(0)}{}`);

function inline(node) {
  if (node.type === "math") return `$${node.formula.tex}$`;
  return node.children ? `\\emph{${inlines(node.children)}}` : text(node.text ?? node.source ?? " ");
}
const inlines = (nodes) => nodes.map(inline).join("");

function block(node) {
  if (node.type === "heading") return `\\subsection*{${inlines(node.children)}}`;
  if (node.type === "list")
    return `\\begin{itemize}${node.items.map((item) => `\\item{} ${blocks(item)}`).join("\n")}\\end{itemize}`;
  if (node.type === "equation")
    return node.rows.map(({ cells }) => `\\[${cells.map(({ tex }) => tex).join(" ")}\\]`).join("\n");
  if (node.type === "table")
    return `\\begin{tabular}{${"r".repeat(node.columns.length)}}${node.rows.map((cells) => cells.map(inlines).join(" & ")).join("\\\\{}\n")}\\end{tabular}`;
  return node.type === "paragraph" ? inlines(node.children) : "";
}
const blocks = (nodes) => nodes.map(block).join("\n\n");

/** Returns a function that makes two passes. */
export function latexBook(submissions, folder) {
  const abstracts = submissions.map(({ title, body, authors, acknowledgement }) => {
    const byline = authors
      .map(({ printedName, affiliations }) => text([printedName, ...affiliations].join(", ")))
      .join("\\par ");
    const funding = acknowledgement ? `\\footnote{${text(acknowledgement)}}` : "";
    return `\\clearpage\\section{${inlines(parseLine(title).children)}}${byline}${funding}\n\n${blocks(parseDocument(body).blocks)}`;
  });
  const preamble =
    "\\documentclass{book}\\usepackage[papersize={170mm,240mm},margin=23mm]{geometry}\\usepackage{amsmath,amssymb,fontspec}";
  writeFileSync(
    join(folder, "book.tex"),
    `${preamble}\n\\begin{document}\\tableofcontents\n${abstracts.join("\n\n")}\n\\end{document}\n`,
  );
  const pass = () => execFileSync("xelatex", ["-interaction=batchmode", "-halt-on-error", "book.tex"], { cwd: folder });
  return () => [pass(), pass()];
}
