// One byline, as classes and typists lay it out. Addresses are in bylines.test.ts.
import { expect, test } from "vitest";
import { readTexManuscript } from "@/lib/core/markup/import/tex/read";
import { fullName } from "@/lib/core/text/names";
import { paragraph, run, sup, wordFileOf } from "../manuscripts";
import { tex } from "../support";
import { noted, readFiles } from "./support";

const TEXT = "We sort the pebbles of the beach by their weight, and say what we found there.";
const [N, S] = ["University of North", "South Institute, Spain"];
const APART = [`Zoe Abad|${N}`, `Wen Zhu|${S}`];
const TOGETHER = [`Zoe Abad|${N}`, `Wen Zhu|${N}`];
const BOTH = [`Zoe Abad|${N}|${S}`, `Wen Zhu|${S}`];

function check(paper, expected, title = "Sorting pebbles") {
  const authors = paper.authors.map((author) => [fullName(author), ...author.affiliations].join("|"));
  const lost = noted(paper).filter((note) => note.startsWith("lost"));
  expect([paper.title, authors, lost]).toEqual([title, expected, []]);
}

test.each(
  Object.entries({
    emulateapj: [
      tex`\author{Zoe Abad\altaffilmark{1,2}, Wen Zhu\altaffilmark{2}}\altaffiltext{1}{${N}}\altaffiltext{2}{${S}}`,
      BOTH,
    ],
    "a remark among altaffiltexts": [
      tex`\author{Zoe Abad\altaffilmark{1,3}, Wen Zhu\altaffilmark{2}}\altaffiltext{1}{${N}}\altaffiltext{2}{${S}}\altaffiltext{3}{Quarry Fellow}`,
    ],
    "a fellowship as altaffiliation": [
      tex`\author[0000-0001-2345-6789]{Zoe Abad}\altaffiliation{Quarry Fellow}\affiliation{${N}}\author{Wen Zhu}\affiliation{${S}}`,
    ],
    Frontiers: [
      tex`\def\Authors{Zoe Abad\,$^{1,*}$ and Wen Zhu\,$^{2}$}\def\Address{$^{1}$${N} \\ $^{2}$${S}}\author[Abad]{\Authors}\address{}`,
    ],
    "thanks in a formula": [
      tex`\author{Zoe Abad$^{1}\thanks{zoe@x.org}$, Wen Zhu$^{2\thanks{wen@y.org}}$\\ $^1$${N}\\ $^2$${S}}`,
    ],
    mnras: [
      tex`\author[Abad et al.]{Zoe Abad,$^{1}$\thanks{E-mail: zoe@x.org}\newauthor Wen Zhu$^{2}$ et al.\\ $^{1}$${N}\\ $^{2}$${S}}`,
    ],
    "a parbox": [
      tex`\author[Abad]{\parbox{\textwidth}{Zoe Abad$^{1}$ and Wen Zhu$^{2}$}\vspace{4mm}\\ \parbox{\textwidth}{$^{1}$${N}\\ $^{2}$${S}}}`,
    ],
    "A&A, with labels": [
      tex`\author{Zoe Abad\inst{\ref{n},\ref{s}} \and Wen Zhu\inst{\ref{s}}}\institute{${N}\label{n} \and ${S}\label{s}}`,
      BOTH,
    ],
    "A&A, with fnmsep": [
      tex`\author{Zoe Abad\inst{1}\fnmsep\inst{2} \and Wen Zhu\inst{2}}\institute{${N} \and ${S}}`,
      BOTH,
    ],
    EPJ: [
      tex`\author{Zoe Abad\thanksref{e1,n} \and Wen Zhu\thanksref{s}}\thankstext{e1}{e-mail: zoe@x.org}\institute{${N}\label{n} \and ${S}\label{s}}`,
    ],
    imsart: [
      tex`\begin{aug}\author[A]{\fnms{Zoe}~\snm{Abad}\ead[label=e1]{zoe@x.org}} \and \author[B]{\fnms{Wen}~\snm{Zhu}\ead[label=e2]{wen@y.org}}\address[A]{${N}\printead[presep={,\ }]{e1}}\address[B]{${S}, \printead{e2}}\end{aug}`,
    ],
    MDPI: [
      tex`\Author{Zoe Abad $^{1}$\orcidA{} and Wen Zhu $^{2,}$*}\AuthorNames{Zoe Abad and Wen Zhu}\address{$^{1}$ \quad ${N}; zoe@x.org\\ $^{2}$ \quad ${S}; wen@y.org}`,
    ],
    BMC: [
      tex`\author[addressref={a1},corref={a1},email={zoe@x.org}]{\inits{ZA}\fnm{Zoe} \snm{Abad}}\author[addressref={a2},email={wen@y.org}]{\inits{WZ}\fnm{Wen} \snm{Zhu}}\address[id=a1]{\orgname{${N}}}\address[id=a2]{\orgname{South Institute}, \cny{Spain}}`,
    ],
    "cas-sc": [
      tex`\author[1]{Zoe Abad}[orcid=0000-0001-2345-6789]\cormark[1]\credit{Writing}\author[2]{Wen Zhu}\affiliation[1]{organization={${N}}}\affiliation[2]{organization={South Institute}, country={Spain}}`,
    ],
    sagej: [
      tex`\author{Zoe Abad\affilnum{1} and Wen Zhu\affilnum{2}}\affiliation{\affilnum{1}${N}\\ \affilnum{2}${S}}\corrauth{Zoe Abad, ${N}}`,
    ],
    AGU: [
      tex`\authors{Zoe Abad\affil{1,2}, Wen Zhu\affil{2}}\affiliation{1}{${N}}\affiliation{2}{${S}}\correspondingauthor{Zoe Abad}{zoe@x.org}`,
      BOTH,
    ],
    JFM: [
      tex`\author{Zoe Abad\aff{1}\corresp{\email{zoe@x.org}} \and Wen Zhu\aff{2}}\affiliation{\aff{1}${N} \aff{2}${S}}`,
    ],
    AMS: [tex`\authors{Zoe Abad,\aff{a} Wen Zhu\aff{b}}\affiliation{\aff{a}{${N}}\\ \aff{b}{${S}}}`],
    Optica: [
      tex`\author{Zoe Abad,\authormark{1} and Wen Zhu\authormark{2,*}}\address{\authormark{1}${N}\\ \authormark{2}${S}}`,
    ],
    SPIE: [tex`\author{Zoe Abad\supit{a} and Wen Zhu\supit{b}\skiplinehalf \supit{a}${N}\\ \supit{b}${S}}`],
    Interspeech: [
      tex`\author[affiliation={1}]{Zoe}{Abad}\author[affiliation={2}]{Wen}{Zhu}\affiliation{}{${N}}{}\affiliation{}{South Institute}{Spain}`,
    ],
    AAAI: [
      tex`\author{Zoe Abad\textsuperscript{\rm 1}\equalcontrib, Wen Zhu\textsuperscript{\rm 2}}\affiliations{\textsuperscript{\rm 1}${N}\\ \textsuperscript{\rm 2}${S}}`,
    ],
    AISTATS: [tex`\aistatsauthor{Zoe Abad \And Wen Zhu}\aistatsaddress{${N} \And ${S}}`],
    apa7: [tex`\authorsnames[{1,2},2]{Zoe Abad, Wen Zhu}\authorsaffiliations{{${N}},{${S}}}`, BOTH],
    apa6: [tex`\twoauthors{Zoe Abad}{Wen Zhu}\twoaffiliations{${N}}{${S}}`],
    SBC: [tex`\author{Zoe Abad\inst{1}, Wen Zhu\inst{2}}\address{${N}\nextinstitute ${S}\email{zoe@x.org}}`],
    EPTCS: [
      tex`\author{Zoe Abad\institute{${N}}\email{zoe@x.org} \and Wen Zhu\institute{South Institute\\ Spain}\email{wen@y.org}}`,
    ],
    JSS: [
      tex`\author{Zoe Abad~\orcidlink{0000}\\${N} \And Wen Zhu\\${S}}\Plainauthor{Zoe Abad, Wen Zhu}\Address{Zoe Abad\\ ${N}\\ 1 Quay Road}`,
    ],
    "IEEE Access": [
      tex`\author{\uppercase{Zoe Abad}\authorrefmark{1}, \IEEEmembership{Fellow, IEEE}, \uppercase{and Wen Zhu}\authorrefmark{2}}\address[1]{${N} (e-mail: zoe@x.org)}\address[2]{${S}}`,
    ],
    ieeeconf: [
      tex`\author{Zoe Abad$^{1}$ and Wen Zhu$^{2}$\thanks{*Supported by the Quarry Fund.}\thanks{$^{1}$Zoe Abad is with ${N} {\tt\small zoe@x.org}}\thanks{$^{2}$Wen Zhu is with ${S}}}`,
    ],
    OUP: [
      tex`\author[1,$\ast$]{Zoe Abad}\author[2]{Wen Zhu\ORCID{0000-0001-2345-6789}}\authormark{Abad et al.}\address[1]{\orgname{${N}}}\address[2]{${S}}\corresp[$\ast$]{Corresponding author}`,
    ],
    "an index entry": [
      tex`\author{\index[a]{Abad Zoe} Zoe Abad \and Wen Zhu\\ ${N}\\ Contact author: zoe@x.org}`,
      TOGETHER,
    ],
    "names spaced apart": [tex`\author{Zoe Abad \hspace{1cm} Wen Zhu\\ ${N}\\ \today}`, TOGETHER],
    "names apart by spaces": [tex`\author{Zoe Abad ~~~~ Wen Zhu\\ ${N}\\ March 3, 2021}`, TOGETHER],
    "a plain form for bookmarks": [
      tex`\def\fancy#1{\check@fonts #1}\author{\texorpdfstring{Zoe \fancy{}bad}{Zoe Abad} \and Wen Zhu\\ ${N}}`,
      TOGETHER,
    ],
    "a linked ORCID icon": [
      tex`\author{\href{https://orcid.org/0000}{\includegraphics{orcid.pdf}\hspace{1mm}Zoe Abad}\\ ${N} \And Wen Zhu\\ ${S}}`,
    ],
    "a company in a footnote": [
      tex`\author{Zoe Abad\thanks{Pebbleworks, Lyon, France. zoe@x.org} \and Wen Zhu\thanks{${S}. Supported by grant 123.}}`,
      ["Zoe Abad|Pebbleworks, Lyon, France", `Wen Zhu|${S}`],
    ],
    "a shared footnote": [tex`\author{Zoe Abad\thanks{${N}} \and Wen Zhu\footnotemark[1]}`, TOGETHER],
    "a correspondent's address": [
      tex`\author[1,*]{Zoe Abad}\author[2]{Wen Zhu}\affil[1]{${N}}\affil[2]{${S}}\affil[*]{To whom correspondence should be addressed: Zoe Abad, ${N}, 1 Quay Road}`,
    ],
    eLife: [
      tex`\author[1*]{Zoe Abad}\author[2\authfn{1}]{Wen Zhu}\affil[1]{${N}}\affil[2]{${S}}\corr{zoe@x.org}{ZA}\contrib[\authfn{1}]{Equal work}`,
    ],
    "thanks among the marks": [
      tex`\author[1]{Zoe Abad\thanks{zoe@x.org}}\author[2,\thanks{Corresponding author}]{Wen Zhu}\affil[1]{${N}}\affil[2]{${S}}`,
    ],
    "svjour, with marks": [
      tex`\author{Zoe Abad\affmark[1] \and Wen Zhu\affmark[2]}\institute{Zoe Abad \at \email{zoe@x.org}\\ \affaddr{\affmark[1]${N}}\\ \affaddr{\affmark[2]${S}}}`,
    ],
    "svjour, and one family name twice": [
      tex`\author{Zoe Zhu \and Wen Zhu}\institute{Z. Zhu \at ${N} \and W. Zhu \at ${S}}`,
      [`Zoe Zhu|${N}`, `Wen Zhu|${S}`],
    ],
    "svjour, and short family names": [
      tex`\author{Zoe Li \and Wen Xu}\institute{Z. Li \at ${N} \and W. Xu \at ${S}}`,
      [`Zoe Li|${N}`, `Wen Xu|${S}`],
    ],
    "svjour, and a shared institute": [
      tex`\author{Zoe Abad \and Wen Zhu}\institute{Z. Abad \and W. Zhu \at ${N}}`,
      TOGETHER,
    ],
    "a team before the names": [
      tex`\author{The Pebble Team: Zoe Abad\inst{1} \and Wen Zhu\inst{2}}\institute{${N} \and ${S}}`,
    ],
    Nature: [tex`\author{Zoe Abad$^{1}$ \& Wen Zhu$^2$}\begin{affiliations}\item ${N} \item ${S}\end{affiliations}`],
    Bioinformatics: [
      tex`\author[Abad \textit{et~al}.]{Zoe Abad\,$^{\text{\sfb 1,}*}$ and Wen Zhu\,$^{\text{\sfb 2}}$}\address{$^{\text{\sf 1}}$${N} and \\ $^{\text{\sf 2}}$${S}.}`,
    ],
    achemso: [
      tex`\author{Zoe Abad}\affiliation[North]{${N}}\alsoaffiliation[South]{${S}}\author{Wen Zhu}\affiliation[South]{${S}}\phone{+34 123}`,
      BOTH,
    ],
    "a link in a footnote": [
      tex`\author{Zoe Abad\thanks{${N} (\email{zoe@x.org}, \url{http://x.org/zoe}).} \and Wen Zhu\thanks{${S} (\email{wen@y.org}).}}`,
    ],
    JHEP: [
      tex`\author[a,1]{Zoe Abad,\note{Corresponding author.}}\author[b]{and Wen Zhu}\affiliation[a]{${N}}\affiliation[b]{${S}}\emailAdd{zoe@x.org}`,
    ],
    "digits with no comma": [tex`\author{Zoe Abad$^{12}$, Wen Zhu$^{2}$\\ $^1$${N} \\ $^2$${S}}`, BOTH],
    "letters with no comma": [
      tex`\author{Zoe Abad$^{\alpha\beta}$, Wen Zhu$^{\beta}$\\ $^\alpha$${N} \\ $^\beta$${S}}`,
      BOTH,
    ],
    "marks after the affiliations": [tex`\author{Zoe Abad$^{1}$, Wen Zhu$^{2}$\\ ${N}$^1$, ${S}$^2$}`],
    "“also with”": [
      tex`\author{Zoe Abad and Wen Zhu\thanks{Z. Abad is with the ${N}, and also with the ${S} (e-mail: zoe@x.org).}\thanks{W. Zhu is with ${S}.}}`,
      BOTH,
    ],
    "names in the addresses": [tex`\author{Zoe Abad and Wen Zhu}\address{Zoe Abad, ${N}}\address{Wen Zhu: ${S}}`],
    "names in the addresses’ options": [
      tex`\author{Zoe Abad}\author{Wen Zhu}\author{Ken Sato}\address[Z. Abad and K. Sato]{${N}}\address[W. Zhu]{${S}}`,
      [...APART, `Ken Sato|${N}`],
    ],
    "IEEE VIS": [
      tex`\author{Zoe Abad and Wen Zhu}\authorfooter{\item Zoe Abad is with ${N}. E-mail: zoe@x.org. \item Wen Zhu is with ${S}.}`,
    ],
    INFORMS: [tex`\ARTICLEAUTHORS{\AUTHOR{Zoe Abad}\AFF{${N}, \EMAIL{zoe@x.org}}\AUTHOR{Wen Zhu}\AFF{${S}}}`],
    "an institute with an author’s family name": [
      tex`\author{Zoe Abad \and Wen Zhu}\affil{Ramon Abad, ${N}}`,
      TOGETHER.map((one) => one.replace("|", "|Ramon Abad, ")),
    ],
  }),
)("TeX's byline with %s", (_, [commands, expected = APART]) => {
  check(
    readTexManuscript(tex`\title{Sorting pebbles}${commands}\begin{document}\maketitle ${TEXT}\end{document}`),
    expected,
  );
});

test.each([
  ["centred", tex`\begin{center}${N}\end{center}`, TOGETHER],
  ["as a list", tex`\begin{enumerate}\item ${N}\item ${S}\end{enumerate}`, APART],
  ["not at all", `We walked from the ${N} down to the shore.\n\n`, ["Zoe Abad", "Wen Zhu"]],
])("affiliations typed after the title: %s", (_, opening, expected) => {
  const front = tex`\title{Sorting pebbles}\author{Zoe Abad$^1$, Wen Zhu$^2$}\begin{document}\maketitle`;
  check(readTexManuscript(tex`${front} ${opening}${TEXT}\end{document}`), expected);
});

test("the label of a title's footnote is no part of the title", () => {
  check(
    readTexManuscript(tex`\title{Sorting pebbles\thanksref{T1}}\thankstext{T1}{A draft.}\author{Zoe Abad}${TEXT}`),
    ["Zoe Abad"],
  );
});

/** `<Style>` gives a style, `**` bold, and ^{…} raised text. */
function typed(line) {
  const [, style, bold, text] = /^(?:<([\w ]+)>)?(\*\*)?(.*)$/s.exec(line);
  const runs = text.replaceAll("&", "&amp;").split(/\^\{(.*?)\}/);
  const content = runs.map((part, at) => (at % 2 ? sup(part) : run(part, bold && "<w:b/>"))).join("");
  return paragraph(content, style && `<w:pStyle w:val="${style}"/>`);
}
const styles = ["Title", "Subtitle", "Author", "Date"].map(
  (name) => `<w:style w:styleId="${name}"><w:name w:val="${name}"/></w:style>`,
);
const readWord = (lines) =>
  readFiles({ "a.docx": wordFileOf([...lines, TEXT].map(typed), { styles: ["styles", styles.join("")] }) });
const TITLE = "**Sorting pebbles";
const MARKED = ["Zoe Abad^{1*}, Wen Zhu^{2}", `^{1}${N}`, `^{2}${S}`];

test.each(
  Object.entries({
    "a correspondent's block": [
      [
        ...MARKED,
        "Corresponding author",
        "Zoe Abad",
        `Department of Stones, ${N}`,
        "1 Quay Road, Northmere",
        "zoe@x.org",
      ],
    ],
    "a correspondent's line": [[...MARKED, `*Author for correspondence: Zoe Abad, ${N}, 1 Quay Road (zoe@x.org)`]],
    "a correspondent under a label": [[...MARKED, "*Correspondence:", "Dr. Z. Abad", `${N}, Northmere`]],
    "a list of ORCID numbers": [
      [...MARKED, "ORCID IDs:", "Zoe Abad: 0000-0001-2345-6789", "Wen Zhu", "0000-0002-2345-6789"],
    ],
    "each author's address": [[...MARKED, "Email addresses:", "Zoe Abad: zoe@x.org", "Wen Zhu: wen@y.org"]],
    "counts and a running title": [
      [
        "Running title: Pebbles",
        "Word count: 120",
        "Article type: Research Article",
        ...MARKED,
        "Number of figures: 3",
        "Target journal: Stone Research",
      ],
    ],
    "labels for the affiliations": [
      ["Authors and affiliations", MARKED[0], "Author affiliations:", `1. ${N}`, `2. ${S}`],
    ],
    "numbers with colons": [["Zoe Abad^{1}, Wen Zhu^{2}", "Affiliations", `1: ${N}`, `2: ${S}`]],
    "numbers in brackets": [["Zoe Abad [1], Wen Zhu [2]", `[1] ${N}`, `[2] ${S}`]],
    "letters on the line": [["Zoe Abad a, Wen Zhu b", `a ${N}`, `b ${S}`]],
    "a range of marks": [["Zoe Abad^{1-2}, Wen Zhu^{2}", ...MARKED.slice(1)], BOTH],
    "a range on the affiliation": [["Zoe Abad^{1}, Wen Zhu^{2}", `^{1-2}${N}`], TOGETHER],
    "degrees before the marks": [["Zoe Abad, MD, MSCE, FACC^{1}; Wen Zhu, B.A., Ph.D.^{2}", ...MARKED.slice(1)]],
    "a present address": [[...MARKED, "Present address: Quarry College, Westmere"]],
    "a date": [["<Author>Zoe Abad and Wen Zhu", `<Author>${N}`, "<Date>13 May 2022 17:50"], TOGETHER],
    "an acronym for an affiliation": [["Zoe Abad, UNVM"], ["Zoe Abad|UNVM"]],
    "names after the affiliation": [
      ["Zoe Abad", N, "Mr. Wen Zhu, Dr. K. Sato"],
      [...TOGETHER, `K. Sato|${N}`],
    ],
    "a post above the affiliation": [
      ["Zoe Abad", "Assistant Professor", N, "Wen Zhu", "Student", S],
      [`Zoe Abad|${N}`, `Wen Zhu|${S}`],
    ],
    "a name of one word": [
      ["Zoe Abad^{1}, Suharno^{2}", ...MARKED.slice(1)],
      [`Zoe Abad|${N}`, `Suharno|${S}`],
    ],
    "students' numbers": [["Zoe Abad (19BCE1234)", "Wen Zhu – 19BCE4321", N], TOGETHER],
    "a line that says by": [["By", "Zoe Abad & Wen Zhu", N], TOGETHER],
    "a group's name": [["Zoe Abad^{1}, Wen Zhu^{2}, on behalf of the Pebble Study Group", ...MARKED.slice(1)]],
    "affiliations that end in a full stop": [
      ["Zoe Abad^{1}, Wen Zhu^{2}", `^{1}${N}. ^{2}${S}. ^{*}Equal contribution.`],
    ],
    "an affiliation with many small words": [
      ["Zoe Abad^{1}, Wen Zhu^{2}", "^{1}Laboratoire de tri des galets et des sables du littoral.", `^{2}${S}`],
      ["Zoe Abad|Laboratoire de tri des galets et des sables du littoral", APART[1]],
    ],
    "a remark before the affiliations": [
      [MARKED[0], "* These authors contributed equally to the work.", ...MARKED.slice(1)],
    ],
    "a block that repeats": [
      ["Zoe Abad", "ASEP", N, "Wen Zhu", "ASEP", N],
      [`Zoe Abad|ASEP, ${N}`, `Wen Zhu|ASEP, ${N}`],
    ],
    "students’ numbers": [["Zoe Abad", "20BDS0191", N, "zoe@x.org", "Wen Zhu", "Reg. No: 20BDS0381", S]],
    companies: [
      ["Zoe Abad", "Pebbleworks", "Lyon, France", "Wen Zhu", "Quarrysoft", "Turin, Italy"],
      ["Zoe Abad|Pebbleworks, Lyon, France", "Wen Zhu|Quarrysoft, Turin, Italy"],
    ],
    "numbered authors": [["1. Zoe Abad", N, "2. Wen Zhu", S]],
    "marked posts": [["^{1}Zoe Abad, ^{2}Wen Zhu", "^{1}Student, ^{2}Assistant Professor", N], TOGETHER],
    "a mark on each line": [
      ["Zoe Abad^{1}, Wen Zhu^{2}", "^{1,2}Department of Stones", `^{1,2}${N}`],
      [`Zoe Abad|Department of Stones, ${N}`, `Wen Zhu|Department of Stones, ${N}`],
    ],
    "marks after the affiliations": [["Zoe Abad^{1}, Wen Zhu^{2}", `${N}^{1}`, `${S}^{2}`]],
    "family names first": [["Abad, Zoe^{1}, Zhu, Wen^{2}", MARKED[1], MARKED[2]]],
    "a hash as a mark": [["Zoe Abad^{1}#, Wen Zhu^{2}#", MARKED[1], MARKED[2], "# These authors contributed equally"]],
    "marks in brackets": [["Zoe Abad^{(1)}, Wen Zhu^{(2)}", `(1) ${N}`, `(2) ${S}`]],
    "typed numbers on one line": [[MARKED[0], `1 ${N}, 2 ${S}`]],
    "affiliations on the names’ line": [[`Zoe Abad^{1}, Wen Zhu^{2}. ^{1}${N}, ^{2}${S}`]],
    sentences: [["Zoe Abad and Wen Zhu", `Zoe Abad is at the ${N}. Wen Zhu is at the ${S}.`]],
    "numbered labels": [["Author 1: Zoe Abad", `Affiliation: ${N}`, "Author 2: Wen Zhu", `Affiliation: ${S}`]],
    "a heading over the affiliations": [[MARKED[0], "**Author information", MARKED[1], MARKED[2]]],
    "ORCID numbers beside the names": [
      ["Zoe Abad^{1} (ORCID: 0000-0001-2345-6789), Wen Zhu^{2} [0000-0002-2345-678X]", MARKED[1], MARKED[2]],
    ],
    "raised ORCID numbers": [
      ["Zoe Abad^{1[0000-0001-2345-6789]} and Wen Zhu^{2[0000-0002-2345-678X]}", MARKED[1], MARKED[2]],
    ],
    "a Portuguese “and”": [["Zoe Abad^{1} e Wen Zhu^{2}", MARKED[1], MARKED[2]]],
    "a company with its mark after it": [
      ["Zoe Abad^{1}, Wen Zhu^{2}", `${N}^{1}`, "Pebbleworks^{2}"],
      [APART[0], "Wen Zhu|Pebbleworks"],
    ],
    "a shared place in the order": [["Zoe Abad^{1+}, Wen Zhu^{2+}", ...MARKED.slice(1), "^{+}Shared Senior"]],
    "a postal address under a label": [[...MARKED, "Mailing address:", "4400 Quay Road, Northmere"]],
    "initials after the family name": [
      ["Abad Z.M.^{1}, Zhu W.^{2}", ...MARKED.slice(1)],
      [`Z.M. Abad|${N}`, `W. Zhu|${S}`],
    ],
    "a family name in capitals first": [
      ["ABAD Zoe^{1}, WK Zhu^{2}", ...MARKED.slice(1)],
      [`Zoe ABAD|${N}`, `WK Zhu|${S}`],
    ],
    "ORCID links beside the names": [
      ["Zoe Abad https://orcid.org/0000-0001-2345-6789 and Wen Zhu https://orcid.org/0000-0002-2345-678X", N],
      TOGETHER,
    ],
    "a study group": [["Zoe Abad^{1}, Wen Zhu^{2}, for the Pebble Study Group", MARKED[1], MARKED[2]]],
    "a sentence about the journal": [["A manuscript to be submitted to the Journal of Stones.", ...MARKED]],
    "a remark beside a name": [["Zoe Abad^{1} (corresponding author), Wen Zhu^{2}", ...MARKED.slice(1)]],
  }),
)("Word's byline with %s", (_, [lines, expected = APART]) => check(readWord([TITLE, ...lines]), expected));

test.each(
  Object.entries({
    "running heads": [["LRH: Z. Abad", "RRH: Pebbles", "Sorting pebbles"]],
    "the journal it is for": [
      ["For submission to Stone Letters", "Article type: Original research", "Sorting pebbles"],
    ],
    "a label": [["Title page", "Full title: Sorting pebbles", "Short title: Pebbles"]],
    "a subtitle": [["<Title>Sorting pebbles", "<Subtitle>Beach Walks"], "Sorting pebbles: Beach Walks"],
    "a label with no colon": [["Manuscript Title", "Sorting pebbles"]],
  }),
)("Word's title with %s", (_, [lines, title]) => check(readWord([...lines, ...MARKED]), APART, title));
