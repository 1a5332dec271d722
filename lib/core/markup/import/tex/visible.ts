// The words that a TeX text would print, found by striking out commands. The import is checked against them, so this
// shares no logic with the converter, only the list of arguments that are not text.

import { LISTINGS, listingText } from "@/lib/core/markup/lift/environments";
import { TooComplex } from "@/lib/core/markup/limits";
import { citationAt } from "@/lib/core/markup/tex/citations";
import { mathAt } from "@/lib/core/markup/tex/delimiters";
import { letterAt } from "@/lib/core/markup/tex/letters";
import { expandPackages } from "@/lib/core/markup/tex/packages";
import { commandAt, environmentAt, groupAt, matchAt } from "@/lib/core/markup/tex/scan";
import { declarationAt } from "@/lib/core/markup/tex/statements";
import { quantityAt } from "@/lib/core/markup/tex/units";
import { scripted } from "../changes";
import { spelledOut } from "../conservation";
import { DRAWINGS, drawingText, ENVIRONMENT_ARGUMENTS, RUNNING_HEADS, SETTINGS, skipArguments } from "./commands";

const UNPRINTED: [RegExp, string][] = [
  [/^((eq|auto|Auto|c|C|name|v|sub)?ref|label|ding|href|inst|fnref|thanksref|IEEEauthorrefmark|Set[A-Z]\w+)$/, "m"],
  [/^(includegraphics|includesvg|epsfig|epsffile|bibitem|cline|hhline|Xhline|noalign)$/, "om"],
  [/^(multicolumn|SetKw\w*)$/, "mm"],
  [/^multirow$/, "omom"],
  [/^captionof$/, "mo"],
  [
    /^((sub)*section|chapter|caption|\\|toprule|midrule|bottomrule|addlinespace|footnote|footnotemark|footnotetext|hyperref|todo|tc[pc]|lstinline)$/,
    "o",
  ],
];
const UNPRINTED_BY_ENVIRONMENTS: [RegExp, string][] = [
  [/^tabular[xy*]$/, "mom"],
  [/tabular$|^longtable|^tabu$/i, "om"],
  [/^wrap/, "omom"],
  [/^restatable/, "omm"],
  [/table|figure|algorithm|itemize|enum|item$|description/, "o"],
];

/** The letters and numbers of a formula. */
export function spellFormula(tex: string): string {
  let expanded = tex;
  try {
    expanded = expandPackages(tex);
  } catch (error) {
    if (!(error instanceof TooComplex)) throw error;
  }
  const unprinted =
    /\\(?:label|(?:eq|auto|c|C)?ref|cite[pt]?|end|[hv]space\*?)\s*\{[^{}]*\}|\\begin\s*\{(?:array|align(?:ed)?at\*?|IEEEeqnarray\*?)\}\s*\{[^{}]*\}|\\begin\s*\{[^{}]*\}|\\\\\*?\s*\[[^\]]*\]|\\[a-zA-Z]+|\\./g;
  return spelledOut(expanded.replace(unprinted, " ").replace(/[{}]/g, " "));
}

export function visibleText(source: string, spell = spellFormula): string {
  const special = /[\\${}~]/g;
  let text = "";
  let done = 0;
  for (let next = matchAt(special, source, 0); next; next = matchAt(special, source, done)) {
    const [printed, end] = stepAt(source, next.index, spell);
    text += source.slice(done, next.index) + printed;
    done = end;
  }
  return text + source.slice(done);
}

function stepAt(source: string, at: number, spell: (tex: string) => string): [string, number] {
  const inline = matchAt(/\$((?:[^$\\]|\\[\s\S]){1,4000})\$/y, source, at);
  const math = /[$\\]/.test(source[at] ?? "") ? mathAt(source, at) : null;
  if (math && math !== "unclosed") return [` ${spell(math.tex)} `, math.end];
  if (inline) return [` ${spell(inline[1] ?? "")} `, at + inline[0].length];
  if (source[at] !== "\\")
    return [source[at] === "{" && source[at - 1] !== "}" ? "" : source[at] === "}" ? "" : " ", at + 1];
  const name = commandAt(source, at);
  const after = at + 1 + name.length;
  const known = letterAt(source, at) ?? quantityAt(source, at);
  if (known)
    return [
      known.text.replace(/([\^_])\{([^{}]*)\}/g, (_, mark, text) =>
        scripted(text, mark === "^" ? "superscript" : "subscript"),
      ),
      known.end,
    ];
  const citation = citationAt(source, at);
  if (citation) return [` ${visibleText(`${citation.before} ${citation.after}`)} `, citation.end];
  const declaration = declarationAt(source, at);
  if (declaration) return [" ", declaration.end];
  const verbatim =
    /^(verb|lstinline)$/.test(name) && matchAt(/\*?(?:\[[^\]]*\])?(?:\{([^{}]*)\}|(.)(.*?)\2)/y, source, after);
  if (verbatim) return [verbatim[1] ?? verbatim[3] ?? "", after + verbatim[0].length];
  if (name === "makebox" && source[after] === "(")
    return [" ", after + (matchAt(/\([^()]*\)/y, source, after)?.[0].length ?? 0)];
  if (name === "cmidrule")
    return [" ", after + (matchAt(/(\[[^\]]*\])?\s*(\([^)]*\))?\s*\{[^}]*\}/y, source, after)?.[0].length ?? 0)];
  const group = groupAt(source, after);
  if (group && /^(ensuremath|ce|pu)$/.test(name)) return [` ${spell(group.content)} `, group.end];
  if (group && /^textsu(per|b)script$/.test(name))
    return [
      scripted(visibleText(group.content, spell), name === "textsubscript" ? "subscript" : "superscript"),
      group.end,
    ];
  if (group && name === "end") return ["\n\n", group.end];
  if (group && name === "begin") {
    const environment = group.content;
    const body =
      DRAWINGS.test(environment) || LISTINGS.test(environment) ? environmentAt(source, group.end, environment) : null;
    if (body)
      return [
        `\n\n${DRAWINGS.test(environment) ? spelledOut(visibleText(drawingText(body.content), spell)) : listingText(environment, body.content)}\n\n`,
        body.end,
      ];
    const signature =
      ENVIRONMENT_ARGUMENTS.get(environment.replace("*", "")) ??
      UNPRINTED_BY_ENVIRONMENTS.find(([names]) => names.test(environment))?.[1];
    return ["\n\n", skipArguments(source, group.end, signature ?? "-")];
  }
  if (RUNNING_HEADS.test(name))
    return [" ", skipArguments(source, after, /^(markboth|ShortHeadings)$/.test(name) ? "mm" : "om")];
  const signature = UNPRINTED.findLast(([names]) => names.test(name))?.[1] ?? SETTINGS.get(name) ?? "-";
  const joins = /^([-/@]|text(bf|it|sc|tt|rm|sf)|emph|underline|mbox)$/.test(name);
  return [joins ? "" : /^[%&#_$]$/.test(name) ? name : " ", skipArguments(source, after, signature)];
}
