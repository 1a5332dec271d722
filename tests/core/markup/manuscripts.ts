// Invented manuscripts.
import { strToU8, zipSync } from "fflate";

export const ARTICLE = String.raw`\documentclass[11pt]{article}
\usepackage[utf8]{inputenc} % a comment
\newcommand{\R}{\mathbb{R}}
\newcommand{\unused}{never}
\DeclareMathOperator{\dist}{dist}
\newtheorem{thm}{Theorem}
\title{Medians in $\R^2$\thanks{Funded by grant 12--34.}}
\author{Ana Mu\~noz$^{1}$, Jean-Luc de la Tour$^{1,2}$ \\ $^1$Universidad de Valdemar \\ $^2$Orrery Institute, Northmere \\ \texttt{\{amunoz, tour\}@example.org}}
\begin{document}
\maketitle
\begin{abstract}
We save 50\% of the cost --- and ${"``"}more''.
\end{abstract}
\keywords{location; medians}
\section{The model}\label{sec}
Following~\cite{weber}, let $x^* \in \R^2$ % not this
minimise
\begin{equation}\label{obj} f(x) = \sum_i \dist(x, a_i). \end{equation}
\begin{thm}\label{main} The sum \eqref{obj} is convex. \end{thm}
Theorem~\ref{main} gives:
\begin{itemize}
  \item {\em one} optimum;
  \item fast steps, see Table~\ref{tab}.
\end{itemize}
\begin{table}[ht]\centering
\caption{Running times.}\label{tab}
\begin{tabular}{|l|r|r|}\hline
$n$ & \multicolumn{2}{c}{Time} \\ \hline
10 & 0.1 & $|S|$ \\
\end{tabular}
\end{table}
\begin{figure}\includegraphics[width=5cm]{plots/my_curve.pdf}\caption{A curve.}\end{figure}
\begin{tikzpicture}\draw (0,0) -- (1,1);\end{tikzpicture}
\input{appendix} \write18{touch pwned} \mystery{Kept words}
\section*{Acknowledgements}
We thank the lighthouse keepers.
\begin{thebibliography}{9}
\bibitem{weber} A.~Weber. \newblock {\em \"Uber den Standort}. 1909.
\end{thebibliography}
\end{document}`;

export const run = (text, properties = "") =>
  `<w:r><w:rPr>${properties}</w:rPr><w:t xml:space="preserve">${text}</w:t></w:r>`;
export const sup = (text) => run(text, '<w:vertAlign w:val="superscript"/>');
export const paragraph = (content, properties = "") => `<w:p><w:pPr>${properties}</w:pPr>${content}</w:p>`;
export const styled = (id, content) => paragraph(content, `<w:pStyle w:val="${id}"/>`);
const math = (text) => `<m:r><m:t>${text}</m:t></m:r>`;
export const row = (...cells) => `<w:tr>${cells.map((cell) => `<w:tc>${paragraph(run(cell))}</w:tc>`).join("")}</w:tr>`;
const part = (root, content) =>
  strToU8(`<w:${root} xmlns:w="urn:w" xmlns:m="urn:m" xmlns:r="urn:r" xmlns:a="urn:a">${content}</w:${root}>`);

/** A Word file of these paragraphs and tables, with any further parts, such as a header. */
export const wordFileOf = (blocks: string[], parts = {}) =>
  zipSync({
    "word/document.xml": part("document", `<w:body>${blocks.join("")}</w:body>`),
    ...Object.fromEntries(
      Object.entries(parts).map(([name, [root, content]]) => [`word/${name}.xml`, part(root, content)]),
    ),
  });

/** As a Spanish Word saves it: the styles' ids are translated and their names are not. */
export function wordFile(picture: Uint8Array) {
  const sum = `<m:nary><m:naryPr><m:chr m:val="∑"/></m:naryPr><m:sub>${math("i=1")}</m:sub><m:sup>${math("n")}</m:sup><m:e><m:f><m:num>${math("α")}</m:num><m:den>${math("2")}</m:den></m:f></m:e></m:nary>`;
  const body = [
    styled("Ttulo", `${run("Ferries and ") + run("tides")}<w:r><w:footnoteReference w:id="2"/></w:r>`),
    paragraph(run("Zoe Abad") + sup("1") + run(", Íñigo Moya") + sup("2")),
    paragraph(sup("1") + run("University of Northmere, zabad@example.org")),
    paragraph(sup("2") + run("Kestrel Polytechnic")),
    paragraph(run("Keywords:", "<w:b/>") + run(" routing, tides")),
    styled("Ttulo1", run("1. Model")),
    paragraph(
      `${run("It costs $5 * 2 for ") + run("ea", "<w:i/>") + run("ch ", "<w:i/>")}<w:del><w:r><w:delText>gone</w:delText></w:r></w:del><m:oMath><m:sSub><m:e>${math("x")}</m:e><m:sub>${math("ij")}</m:sub></m:sSub></m:oMath>${run(" [1].")}`,
    ),
    paragraph(`<m:oMathPara><m:oMath>${sum}</m:oMath></m:oMathPara>`),
    paragraph(run("first"), '<w:numPr><w:ilvl w:val="0"/><w:numId w:val="1"/></w:numPr>'),
    paragraph(run("Table 1. Fleets.")),
    `<w:tbl>${row("Port", "Ships")}${row("A|B", "3")}</w:tbl>`,
    paragraph('<w:r><w:drawing><a:docPr name="Imagen 1" descr="A harbour"/><a:blip r:embed="rId1"/></w:drawing></w:r>'),
    paragraph('<w:r><w:object><a:OLEObject ProgID="Equation.3"/></w:object></w:r>'),
    paragraph(run("References", "<w:b/>")),
    paragraph(run("[1] A. Weber. Standort. 1909.")),
  ];
  return zipSync({
    "[Content_Types].xml": strToU8("<Types/>"),
    "word/document.xml": part("document", `<w:body>${body.join("")}</w:body>`),
    "word/styles.xml": part(
      "styles",
      '<w:style w:styleId="Ttulo"><w:name w:val="Title"/></w:style><w:style w:styleId="Ttulo1"><w:name w:val="heading 1"/></w:style>',
    ),
    "word/footnotes.xml": part("footnotes", `<w:footnote w:id="2">${paragraph(run("Paid by the port."))}</w:footnote>`),
    "word/_rels/document.xml.rels": strToU8(
      '<Relationships><Relationship Id="rId1" Target="media/image1.png"/></Relationships>',
    ),
    "word/media/image1.png": picture,
  });
}
