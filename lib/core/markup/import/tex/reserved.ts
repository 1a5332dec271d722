// Commands and environments that keep their meaning, however a file redefines their looks.

import { LISTINGS } from "@/lib/core/markup/lift/environments";
import { ALGORITHMS } from "@/lib/core/markup/tex/algorithm";
import { FLOATS, TABULARS } from "@/lib/core/markup/tex/floats";
import type { Macro } from "@/lib/core/markup/tex/macros";
import { STATEMENT_NAMES } from "@/lib/core/markup/tex/statements";

const STRUCTURE =
  /^((sub)*section|(sub)?paragraph|chapter|item|caption|label|(eq|auto|c|C)?ref|cite[pt]?|bibitem|footnote|emph|url|href|and|And|AND|begin|end|par|thanks|includegraphics|normalsize|small|large|Large|newblock|qed|proof|endproof|todo|State|Require|Ensure|Comment|[\\,;! ])$/;
const FRONT_MATTER = /^(title|authors?|affil|affiliations?|address|institute|e?mail|keywords?|inst)$/;

export const isOwnCommand = (name: string, { parameters, body }: Macro): boolean =>
  (STRUCTURE.test(name) && (name !== "todo" || body.trim() !== "")) ||
  (FRONT_MATTER.test(name) && parameters === 1 && !body.includes("\\author"));

export const isOwnEnvironment = (name: string): boolean =>
  /^(abstract|keywords?|itemize|enumerate|description|thebibliography|CSLReferences|quote|acknowledge?ments?)$/.test(
    name,
  ) ||
  STATEMENT_NAMES.some((known) => known === name) ||
  [FLOATS, TABULARS, ALGORITHMS, LISTINGS].some((kind) => kind.test(name));

/** Commands of common classes and packages that others can express. */
export const CLASS_MACROS = String.raw`
\def\floatconts#1#2#3{#3#2\label{#1}} \def\epigraph#1#2{\begin{quote}#1 (#2)\end{quote}}
\def\figureref#1{\autoref{#1}} \def\tableref#1{\autoref{#1}} \def\equationref#1{\autoref{#1}} \def\theoremref#1{\autoref{#1}}
\def\lemmaref#1{\autoref{#1}} \def\algorithmref#1{\autoref{#1}} \def\sectionref#1{Section~\ref{#1}} \def\appendixref#1{Appendix~\ref{#1}}
\def\replaced#1#2{#1} \def\etal{et al.} \def\eg{e.g.} \def\ie{i.e.} \def\ack{\section*{Acknowledgements}}
\def\scTitle#1{\title{#1}} \def\scAuthor#1#2#3#4{\author[#4]{#2 #3}} \def\scAffiliation#1#2{\affil[#1]{#2}} \def\scKeywords#1{\keywords{#1}}
\def\scBookLanguage#1{} \def\scLanguage#1{} \def\scBeginText{} \def\scEndText{} \def\scEmail#1{\email{#1}}
\def\TITLE#1{\title{#1}} \def\ARTICLEAUTHORS#1{#1} \def\AUTHOR#1{\author{#1}} \def\AFF#1{\affil{#1}} \def\EMAIL#1{\email{#1}}
\def\ABSTRACT#1{\abstract{#1}} \def\KEYWORDS#1{\keywords{#1}}
\def\bmhead#1{\section*{#1}} \def\crefrange#1#2{\cref{#1}--\ref{#2}} \def\Crefrange#1#2{\cref{#1}--\ref{#2}}`;

/** For each command, the macro that must be defined and the text that the command then stands for. */
export const FILLED_BY_CLASS = new Map([
  ["address", ["Address", String.raw`\address{\Address}`]],
  ["correspondance", ["corrAuthor", String.raw`\corres{Correspondence: \corrAuthor{} \corrEmail}`]],
]);
