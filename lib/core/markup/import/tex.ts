import { readBibtex } from "../bibtex";
import { DEFINERS, definitionAt } from "../tex/macros";
import { environmentAt, replaceCommands } from "../tex/scan";
import { addressesIn, giveAddresses, giveAffiliation, type MarkedAuthor, readByline } from "./byline";
import { FUNDING_HEADING, type Manuscript, Notes, splitKeywords } from "./manuscript";
import { takeCommands } from "./tex-floats";
import { TexText } from "./tex-text";

const AND = /\\(?:and|AND|And)(?![a-zA-Z])/;

function withoutComments(source: string): string {
  return source.replace(
    /\\begin\{verbatim\}[\s\S]{0,20000}?\\end\{verbatim\}|\\(?:url|href)\{[^}\n]*\}|\\.|(%.*(?:\n[ \t]*(?=\S))?)/g,
    (match, comment) => (comment ? "" : match),
  );
}

function takeEnvironment(source: string, name: string): { rest: string; content: string | null } {
  const opener = `\\begin{${name}}`;
  const start = source.indexOf(opener);
  const found = start >= 0 ? environmentAt(source, start + opener.length, name) : null;
  return found
    ? { rest: source.slice(0, start) + source.slice(found.end), content: found.content }
    : { rest: source, content: null };
}

function definitionsIn(source: string): Map<string, string> {
  const definitions = new Map<string, string>();
  for (const { index } of source.matchAll(DEFINERS)) {
    const definition = definitionAt(source, index);
    if (definition) definitions.set(definition.name, source.slice(index, definition.end).replace(/\s*\n\s*/g, " "));
  }
  return definitions;
}

/** Only those that the text needs, directly or through one another: a preamble holds many more. */
function usedDefinitions(definitions: Map<string, string>, text: string): string[] {
  const used = new Set<string>();
  const texts = [text];
  for (const source of texts) {
    for (const [, name = ""] of source.matchAll(/\\([a-zA-Z]+|\d)/g)) {
      const definition = definitions.get(name);
      if (!definition || used.has(definition)) continue;
      used.add(definition);
      texts.push(definition);
    }
  }
  return [...used];
}

/** The ways of article, amsart, llncs, elsarticle and authblk. */
function readAuthors(commands: { name: string; option: string; content: string }[], tex: TexText): MarkedAuthor[] {
  const lines = (source: string): string[] => {
    const marked = replaceCommands(
      source.replace(/\$\s*(?:\{\})?\^(?:\{([^{}$]*)\}|([^$]{1,12}))\s*\$/g, "⟦$1$2⟧"),
      "inst|textsuperscript|IEEEauthorrefmark",
      (marks) => `⟦${marks}⟧`,
    );
    const bare = takeCommands(marked, "orcidID|corref|fnref|orcid").rest.replace(
      /\\(?:email|texttt|url|emph|text(?:it|bf|sc)|IEEEauthorblock[NA]|[fs]nm)(?![a-zA-Z])|\\(?:it|em|bf|tt|sc)\b/g,
      "",
    );
    return bare.split(/\\\\(?:\[[^\]]*\])?/).map((line) =>
      tex
        .line(line)
        .replace(/\\([{}_*])/g, "$1")
        .replaceAll("\u00a0", " "),
    );
  };
  const authors: MarkedAuthor[] = [];
  let latest: MarkedAuthor[] = [];
  let unaffiliated: MarkedAuthor[] = [];
  let previous = "";
  for (const { name, option, content } of commands) {
    const marks = /^[\w, ]{1,20}$/.test(option) && !/\p{Lu}\p{Ll}/u.test(option) ? option.split(/, ?/) : [];
    if (name === "author") {
      latest = content.split(AND).flatMap((group) => {
        const { rest, found: thanks } = takeCommands(group, "thanks|footnote");
        const members = readByline(lines(rest));
        giveAddresses(
          members,
          thanks.flatMap((note) => addressesIn(lines(note.content).join(" "))),
        );
        return members.map((author) => ({ ...author, marks: [...author.marks, ...marks] }));
      });
      unaffiliated = previous === "author" ? [...unaffiliated, ...latest] : latest;
      authors.push(...latest);
    } else if (name === "email" || name === "ead") {
      giveAddresses(latest, addressesIn(lines(content).join(" ")));
      continue;
    } else {
      const parts = content.replace(/\b[a-z]+ ?= ?(?=\{)/g, "").split(AND);
      for (const [index, part] of parts.entries()) {
        const own = parts.length > 1 ? [String(index + 1)] : marks;
        giveAffiliation(
          own.length > 0 || name === "institute" ? authors : unaffiliated,
          lines(part)
            .join(", ")
            .replace(/(,\s*){2,}/g, ", "),
          own,
        );
      }
    }
    previous = name;
  }
  return authors;
}

function takeFunding(body: string): { body: string; funding: string } {
  const sections = body.split(/^(?=#{2,4} )/m);
  const isFunding = (section: string): boolean => FUNDING_HEADING.test(/^#+ (.*)/.exec(section)?.[1] ?? "");
  return {
    body: sections
      .filter((section) => !isFunding(section))
      .join("")
      .trim(),
    funding: sections
      .filter(isFunding)
      .map((section) => section.replace(/^.*/, ""))
      .join(" "),
  };
}

function readBibliography(
  source: string,
  cited: string,
  bibtex: string,
  tex: TexText,
): { rest: string; references: string } {
  const { rest: withoutList, content } = takeEnvironment(source, "thebibliography");
  const { rest, found: files } = takeCommands(withoutList, "bibliography|addbibresource");
  const items = [...(content ?? "").matchAll(/\\bibitem(?:\[[^\]]*\])?\s*\{([^}]*)\}([\s\S]*?)(?=\\bibitem|$)/g)];
  const keys = new Set(
    takeCommands(cited, "cite[pt]?|nocite").found.flatMap((cite) => cite.content.split(",").map((key) => key.trim())),
  );
  const entries = readBibtex(bibtex).filter(({ key, line }) => line && (keys.has(key) || keys.has("*")));
  if (entries.length === 0) for (const file of files) tex.notes.add("bibliography", file.content);
  const lines = [
    ...items.map(([, key, text = ""]) => `[${key}] ${tex.line(text)}`),
    ...entries.map(({ key, line }) => `[${key}] ${line}`),
  ];
  return { rest: rest.replace(/\\printbibliography\b/, ""), references: lines.join("\n") };
}

/** `bibtex` is the content of any .bib files that came with it. */
export function readTexManuscript(file: string, bibtex = ""): Manuscript {
  const source = withoutComments(file.replace(/\r\n?/g, "\n"));
  const notes = new Notes();
  const definitions = definitionsIn(source);
  const statements = new Map(
    [...source.matchAll(/\\newtheorem\*?\{(\w+)\}(?:\[\w+\])?\{([^{}]*)\}/g)].map(([, name = "", title = ""]) => [
      name,
      title,
    ]),
  );
  const tex = new TexText(notes, new Set(definitions.keys()), statements);

  const front = takeCommands(source, "title|author|affil|affiliation|address|institute|email|ead|keywords?");
  const named = (pattern: RegExp): typeof front.found => front.found.filter(({ name }) => pattern.test(name));
  const titled = takeCommands(named(/^title$/)[0]?.content ?? "", "thanks|footnote|tnoteref");
  const title = tex.line(titled.rest).replace(/^\\textbf\{([^{}]*)\}$/, "$1");
  const authors = readAuthors(named(/^(?!title|keyword)/), tex).map(({ marks: _, ...author }) => author);

  const keywordBlock = takeEnvironment(
    takeEnvironment(front.rest, "IEEEkeywords").rest,
    front.rest.includes("\\begin{keywords}") ? "keywords" : "keyword",
  );
  const keywordSource =
    keywordBlock.content ?? takeEnvironment(front.rest, "IEEEkeywords").content ?? named(/^keyword/)[0]?.content ?? "";
  const { rest, references } = readBibliography(keywordBlock.rest, source, bibtex, tex);
  const thanks = takeCommands(
    takeEnvironment(rest, "document").content ?? rest.replace(/^[\s\S]*\\begin\{document\}/, ""),
    "thanks",
  );
  const { body, funding } = takeFunding(tex.finish(tex.convert(thanks.rest)));

  const authorNotes = named(/^author$/).flatMap(({ content }) => takeCommands(content, "thanks|footnote").found);
  const fundingNotes = [...titled.found.filter(({ name }) => name !== "tnoteref"), ...authorNotes, ...thanks.found]
    .map(({ content }) => content)
    .filter((note) => !note.includes("@"));
  const acknowledgement = [...fundingNotes.map((note) => tex.line(note)), funding]
    .join(" ")
    .replace(/\s+/g, " ")
    .trim();
  return {
    title,
    authors,
    body: [body, usedDefinitions(definitions, `${title} ${body} ${references} ${acknowledgement}`).join("\n")]
      .filter(Boolean)
      .join("\n\n"),
    references,
    acknowledgement,
    keywords: splitKeywords(tex.line(keywordSource.replace(/\\(and|sep|cdot)\b/g, ","))),
    pictures: [...tex.pictures].map((name) => ({ name })),
    notes: notes.finish({ title, authors }),
  };
}
