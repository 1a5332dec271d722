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
  }),
)("TeX's byline with %s", (_, [commands, expected = APART]) => {
  check(
    readTexManuscript(tex`\title{Sorting pebbles}${commands}\begin{document}\maketitle ${TEXT}\end{document}`),
    expected,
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
      [`Zoe Abad|Assistant Professor, ${N}`, `Wen Zhu|Student, ${S}`],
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
