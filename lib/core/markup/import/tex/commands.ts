// What is known of TeX's commands and environments: above all, which arguments are not text.

import { argumentAt, groupAt, matchAt, optionAt, skipSpaces } from "@/lib/core/markup/tex/scan";

const bySignature = (lists: Record<string, string>): Map<string, string> =>
  new Map(
    Object.entries(lists).flatMap(([signature, names]) =>
      names
        .trim()
        .split(/\s+/)
        .map((name): [string, string] => [name, signature]),
    ),
  );

/** In a signature, `o` is an optional argument, `m` a mandatory one, `d` a length as TeX reads it, and `-` none. */
export const SETTINGS = bySignature({
  "-": `maketitle noindent indent centering raggedright raggedleft smallskip medskip bigskip bigbreak medbreak smallbreak goodbreak vrule vadjust newpage clearpage cleardoublepage
    hfill vfill hfil vfil protect relax xspace sloppy fussy appendix appendices qed qedhere newblock nobreak @ - / ! makeatletter
    makeatother tableofcontents listoffigures listoftables onecolumn balance flushbottom raggedbottom frenchspacing
    singlespacing doublespacing onehalfspacing linenumbers nolinenumbers FloatBarrier phantomsection tightlist begingroup
    endgroup bgroup egroup selectfont ignorespaces unskip leavevmode strut null allowbreak IEEEpeerreviewmaketitle
    IEEEoverridecommandlockouts frontmatter mainmatter backmatter hline toprule midrule bottomrule hrule hrulefill dotfill boldmath
    unboldmath normalcolor today justifying justify RaggedRight Centering thickhline arraybackslash global long expandafter nopagebreak samepage endinput normalbaselines
    textwidth linewidth columnwidth baselineskip makeindex printindex makeglossaries glsresetall acresetall IEEEdisplaynontitleabstractindextext
    centerline mbox hbox vbox fbox textrm textsf textnormal textup textmd text uppercase MakeUppercase MakeLowercase MakeTextUppercase
    lowercase hl mathrm smash nolinkurl ensuretext added IEEEtitleabstractindextext fnm sur fnms snm spfx sfx orgdiv orgname orgaddress pandocbounded
    NoCaseChange natexlab BIBentryALTinterwordspacing BIBentrySTDinterwordspacing abstractname nohyphens IEEEauthorblockN IEEEauthorblockA footnotemark`,
  o: "pagebreak linebreak nolinebreak allowdisplaybreaks printbibliography twocolumn makecell shortstack thead",
  oo: "makebox framebox",
  m: `hspace vspace pagestyle thispagestyle bibliographystyle linespread theoremstyle pagenumbering selectlanguage setstretch
    tikzset pgfplotsset lstset hypersetup sisetup graphicspath geometry newgeometry usetikzlibrary phantom hphantom vphantom enlargethispage urlstyle
    fontfamily fontseries fontshape fontencoding stepcounter refstepcounter newlength newsavebox hyphenation hypertarget hyperlink foreignlanguage
    bibinfo bibfield setcitestyle IEEEtriggeratref Description pageref needspace Needspace input include bibliography addvspace
    printead cdashline PassOptionsToPackage IfFileExists corref tnoteref thanksref thanksmark EOS BibitemShut citestyle acmConference setcopyright IEEEaftertitletext`,
  om: "index usepackage RequirePackage documentclass documentstyle color textcolor colorbox captionsetup setlist addbibresource rotatebox newcounter rowcolor cellcolor arrayrulecolor",
  mo: "scalebox",
  moo: "raisebox",
  ooom: "parbox",
  mm: "setlength addtolength setcounter addtocounter resizebox fontsize numberwithin counterwithin settowidth fcolorbox newcolumntype",
  omm: "rule colorlet",
  mmm: "specialcomment definecolor addcontentsline crefname Crefname",
  d: `vskip hskip kern parindent parskip tabcolsep itemsep topsep looseness penalty hangindent leftskip rightskip arraycolsep
    tolerance emergencystretch hbadness abovedisplayskip belowdisplayskip clubpenalty widowpenalty`,
});
export const ENVIRONMENT_ARGUMENTS = bySignature({
  "-": `abstract center flushleft flushright small footnotesize scriptsize normalsize large Large LARGE subequations sloppypar frontmatter
    titlepage appendix appendices landscape singlespace doublespace onehalfspace samepage widetext linenumbers document raggedright
    threeparttable ruledtabular bottomstuff em bf it framed shaded refsection mdframed sloppy aug scAbstract icmlauthorlist IEEEproof Shaded`,
  o: "tcolorbox tablenotes",
  m: "spacing otherlanguage adjustbox multicols thebibliography CJK",
  mm: "adjustwidth CSLReferences list",
  ooom: "varwidth minipage subfigure subtable",
});

/** Where the arguments of the signature end. */
export function skipArguments(source: string, from: number, signature: string): number {
  let at = source[from] === "*" && signature !== "-" ? from + 1 : from;
  for (const kind of signature) {
    if (kind === "o") at = optionAt(source, skipSpaces(source, at))?.end ?? at;
    else if (kind === "m")
      at =
        (groupAt(source, at) ?? (source[skipSpaces(source, at)] === "\\" ? argumentAt(source, at) : null))?.end ?? at;
    else if (kind === "d") at += matchAt(LENGTH, source, at)?.[0].length ?? 0;
  }
  return at;
}

const AMOUNT = String.raw`\s*[-+]?(?:[\d.,]+\s*(?:true)?(?:pt|em|ex|cm|mm|in|bp|pc|mu|fil+|\\[a-z]+)?|\\[a-z]+(?:skip|width|indent|amount))`;
const LENGTH = new RegExp(String.raw`\s*=?${AMOUNT}(?:\s*(?:plus|minus)${AMOUNT}){0,2}`, "y");

export const DRAWINGS =
  /^(tikzpicture|picture|pspicture|pgfpicture|circuitikz|tikzcd|forest|quantikz|xy|overpic|dependency)\*?$/;
/** Their text is a remark to a co-author, and not part of the paper. */
export const REMARKS = /^(todo|TODO|fxnote|fixme|marginpar|marginnote|missingfigure|deleted)$/;
export const RUNNING_HEADS =
  /^(markboth|markright|[lcr](head|foot)|fancy(head|foot)|(title|author)running|short(title|authors?)|run(ning)?(title|author|head)s?|icmltitlerunning|ShortHeadings)$/;

/** The words in a drawing's nodes. */
export function drawingText(source: string): string {
  const nodes = [...source.matchAll(/node\b(?!\/| distance)(?:[^{}[;]|\[(?:[^[\]]){0,300}\]){0,200}(?<!= ?)(?=\{)/g)];
  return nodes
    .map((node) => groupAt(source, node.index + node[0].length)?.content ?? "")
    .filter((text) => text.trim())
    .join(", ");
}
