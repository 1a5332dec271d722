import { expect, test } from "vitest";
import { readTexManuscript } from "@/lib/core/markup/import/tex/read";
import { paragraph, run, sup, wordFileOf } from "../manuscripts";
import { tex } from "../support";
import { byline, noted, omissions, readFiles } from "./support";

const TEXT = "We sort the pebbles of the beach by their weight, and say what we found there.";
const EXPECTED = ["Zoe|Abad|zoe@x.org|University of North", "Wen|Zhu|wen@y.org|South Institute, Spain"];

test.each(
  Object.entries({
    revtex: tex`\author{Zoe Abad}\email{zoe@x.org}\affiliation{University of North}\author{Wen Zhu}\email{wen@y.org}\affiliation{South Institute, Spain}`,
    authblk: tex`\author[1]{Zoe Abad\thanks{zoe@x.org}}\author[2]{Wen Zhu\thanks{\texttt{wen@y.org}}}\affil[1]{University of North}\affil[2]{South Institute\\ Spain}`,
    "sn-jnl": tex`\author*[1]{\fnm{Zoe} \sur{Abad}}\email{zoe@x.org}\author[2]{\fnm{Wen} \sur{Zhu}}\email{wen@y.org}\affil*[1]{\orgname{University of North}}\affil[2]{\orgname{South Institute}, \orgaddress{\street{1 Quay Road}, \country{Spain}}}`,
    elsarticle: tex`\author[a]{Zoe Abad\corref{c}}\ead{zoe@x.org}\cortext[c]{Corresponding author}\author[b]{Wen Zhu}\ead{wen@y.org}\affiliation[a]{organization={University of North}}\affiliation[b]{organization={South Institute},country={Spain}}`,
    LIPIcs: tex`\author{Zoe Abad}{University of North}{zoe@x.org}{https://orcid.org/0000}{}\author{Wen Zhu}{South Institute, Spain}{wen@y.org}{}{}\authorrunning{Z. Abad and W. Zhu}`,
    ICML: tex`\icmlauthor{Zoe Abad}{n}\icmlauthor{Wen Zhu}{s}\icmlaffiliation{n}{University of North}\icmlaffiliation{s}{South Institute, Spain}\icmlcorrespondingauthor{Zoe Abad}{zoe@x.org}\icmlcorrespondingauthor{Wen Zhu}{wen@y.org}`,
    JMLR: tex`\author{\name Zoe Abad \email zoe@x.org \\ \addr University of North \AND \name Wen Zhu \email wen@y.org \\ \addr South Institute\\ Spain}`,
    IEEEtran: tex`\author{Zoe~Abad,~\IEEEmembership{Member,~IEEE,} and Wen~Zhu\thanks{Z. Abad is with the University of North (e-mail: zoe@x.org).}\thanks{W. Zhu is with South Institute, Spain (e-mail: wen@y.org).}}`,
    "one footnote for all": tex`\author{Zoe Abad and Wen Zhu\thanks{Z. Abad is with the University of North (zoe@x.org). W. Zhu is with South Institute, Spain (wen@y.org).}}`,
    footnotemark: tex`\author{Zoe Abad\footnotemark[2] \and Wen Zhu\footnotemark[3]}\footnotetext[2]{University of North, zoe@x.org}\footnotetext[3]{South Institute, Spain, wen@y.org}`,
    "affiliations in the date": tex`\author{Zoe Abad$^1$, Wen Zhu$^\mathsection$}\date{$^1$University of North, zoe@x.org\\ $^\mathsection$South Institute, Spain, wen@y.org}`,
    scdpg: tex`\scAuthor{*}{Zoe}{Abad}{1}\scAuthor{}{Wen}{Zhu}{2}\scAffiliation{1}{University of North}\scAffiliation{2}{South Institute, Spain}\scEmail{zoe@x.org, wen@y.org}`,
    svjour: tex`\author{Zoe Abad \and Wen Zhu}\institute{Z. Abad \at University of North \\ \email{zoe@x.org} \and W. Zhu \at South Institute, Spain \\ \email{wen@y.org}}`,
    ceurart: tex`\author[1]{Zoe Abad}[email=zoe@x.org]\author[2]{Wen Zhu}[email=wen@y.org]\address[1]{University of North}\address[2]{South Institute, Spain}`,
    "amsart, addresses last": tex`\author{Zoe Abad}\author{Wen Zhu}\address{University of North}\email{zoe@x.org}\address{South Institute, Spain}\email{wen@y.org}`,
    "a table": tex`\author{\begin{tabular}{cc} Zoe Abad & Wen Zhu \\ University of North & South Institute, Spain \\ zoe@x.org & wen@y.org \end{tabular}}`,
    "footnote marks": tex`\author{Zoe Abad$^\dagger$ \quad Wen Zhu$^\ddagger$ \\ $^\dagger$University of North \quad $^\ddagger$South Institute, Spain \\ zoe@x.org, wen@y.org}`,
  }),
)("the byline of %s", (name, commands) => {
  const details = { "sn-jnl": "1 Quay Road", LIPIcs: "https://orcid.org/0000", IEEEtran: "Member, IEEE," }[name];
  const paper = readTexManuscript(tex`\title{Pebbles}${commands}\begin{document}\maketitle ${TEXT}\end{document}`);
  expect([byline(paper), paper.body, omissions(paper)]).toEqual([
    EXPECTED,
    TEXT,
    details ? [`details ${details}`] : [],
  ]);
});

test("a workshop's template that only sets type is read by its looks, and the guess is said", () => {
  const paper =
    readTexManuscript(tex`\newcommand{\head}[2]{\begin{center}{\Large\bf #1}\\[2ex] #2\end{center}}\begin{document}
    \noindent IX Workshop on Stones, 2019 \head{Sorting round\\ pebbles}{\underline{Zoe Abad}$^a$ and Wen Zhu$^b$\\
    {\small\it $^a$University of North, zoe@x.org\\ $^b$South Institute, Spain, wen@y.org}} ${TEXT}\end{document}`);
  expect([paper.title, byline(paper), paper.body]).toEqual(["Sorting round pebbles", EXPECTED, TEXT]);
  expect(paper.authors.map(({ isPresenter }) => isPresenter)).toEqual([true, undefined]);
  expect(noted(paper)).toEqual(["leftOut IX Workshop on Stones, 2019", "guessedTitle", "guessedByline"]);
  expect(paper.bylineSource[0]).toBe("Zoe Abad[a] and Wen Zhu[b]");
});

test("with no sizes to go by, the first line is the title", () => {
  const paper = readTexManuscript(
    tex`\begin{document}\begin{center}Pebbles: Will They End?\\ Zoe Abad\end{center} ${TEXT}\end{document}`,
  );
  expect([paper.title, byline(paper)]).toEqual(["Pebbles: Will They End?", ["Zoe|Abad|"]]);
});

const line = (text) => paragraph(run(text));
const cell = (...lines) => `<w:tc>${lines.map(line).join("")}</w:tc>`;

test.each(
  Object.entries({
    "raised marks": [
      paragraph(run("Zoe Abad,") + sup("1") + run(" Wen Zhu") + sup("2")),
      paragraph(sup("1") + run("University of North; ") + sup("2") + run("South Institute, Spain")),
      line("E-mail: zoe@x.org, wen@y.org"),
    ],
    "typed marks": [
      line("Zoe Abad (1), Wen Zhu (2)"),
      line("(1) University of North, zoe@x.org"),
      line("(2) South Institute, Spain, wen@y.org"),
    ],
    "one below the other": [
      "Zoe Abad",
      "University of North",
      "zoe@x.org",
      "Wen Zhu",
      "South Institute",
      "Spain",
      "wen@y.org",
    ].map(line),
    "one to a line": [
      line("Zoe Abad, University of North, zoe@x.org"),
      line("Wen Zhu, South Institute, Spain, wen@y.org"),
    ],
    "columns made of tabs": [
      ["Zoe Abad", "Wen Zhu"],
      ["University of North", "South Institute, Spain"],
      ["zoe@x.org", "wen@y.org"],
    ].map((row) => paragraph(row.map((text) => run(text)).join("<w:r><w:tab/></w:r>"))),
    semicolons: [line("Zoe Abad, University of North; Wen Zhu, South Institute, Spain"), line("zoe@x.org, wen@y.org")],
    "typed carets": [
      line("Zoe Abad^1^, Wen Zhu^2^"),
      line("^1^ University of North, zoe@x.org"),
      line("^2^ South Institute, Spain, wen@y.org"),
    ],
    parentheses: [
      line("Zoe Abad (University of North) and Wen Zhu (South Institute, Spain)"),
      line("zoe@x.org; wen@y.org"),
    ],
    cells: [
      `<w:tbl><w:tr>${cell("Zoe Abad", "University of North", "zoe@x.org")}${cell("Wen Zhu", "South Institute, Spain", "wen@y.org")}</w:tr></w:tbl>`,
    ],
  }),
)("Word's layout with %s", (_, front) => {
  const paper = readFiles({ "a.docx": wordFileOf([paragraph(run("Pebbles", "<w:b/>")), ...front, line(TEXT)]) });
  expect([paper.title, byline(paper), paper.body, omissions(paper)]).toEqual(["Pebbles", EXPECTED, TEXT, []]);
});

test("degrees and ORCID numbers are no part of a name, and are quoted", () => {
  const front = [paragraph(run("Pebbles", "<w:b/>")), line("Dr. Zoe Abad, PhD, Wen Zhu (0000-0001-2345-6789)")];
  const paper = readFiles({ "a.docx": wordFileOf([...front, line(TEXT)]) });
  expect([byline(paper), omissions(paper)]).toEqual([
    ["Zoe|Abad|", "Wen|Zhu|"],
    ["leftOut Dr., PhD", "leftOut 0000-0001-2345-6789"],
  ]);
});

test("a byline of 3,000 keeps everyone", () => {
  const name = (at) => `A${[...String(at)].map((digit) => "abcdefghij"[digit]).join("")}son`;
  const authors = Array.from(
    { length: 3000 },
    (_, at) => tex`\author{Kim ${name(at)}}\affiliation{Institute ${at % 200}}`,
  );
  const paper = readTexManuscript(tex`\title{Many}${authors.join("\n")}\begin{document}${TEXT}\end{document}`);
  expect([paper.authors.length, byline(paper).at(-1), omissions(paper)]).toEqual([
    3000,
    `Kim|${name(2999)}||Institute 199`,
    [],
  ]);
});
