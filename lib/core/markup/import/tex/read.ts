import { RunawayMacro, TooComplex } from "@/lib/core/markup/limits";
import { groupAt, matchAt, optionAt, takeCommands } from "@/lib/core/markup/tex/scan";
import { statementsIn } from "@/lib/core/markup/tex/statements";
import { ENGLISH_WORDS } from "@/lib/core/markup/words";
import { assemble } from "../assemble";
import { type Manuscript, Notes, type Picture, UnreadableManuscript } from "../manuscript";
import { type Paragraph, withoutEmphasis } from "../paragraphs";
import { Project } from "../project";
import { keywordsIn } from "../sections";
import { takeBibliography } from "./bibliography";
import { inUsualForm, withUsualCommands } from "./class-forms";
import { RUNNING_HEADS, SETTINGS } from "./commands";
import { TexConverter } from "./convert";
import { Expander } from "./expand";
import { withUsualMath } from "./formulas";
import { bylineLines, type Kind, takeFrontCommands } from "./front-matter";
import { numberedIn } from "./numbers";
import { SourceReader } from "./source";
import { spellFormula, visibleText } from "./visible";

/** Vector formats first, since they stay sharp. */
const PICTURE_ENDINGS = ["pdf", "svg", "png", "jpg", "jpeg", "webp", "gif"];

/** thmtools' declarations as \newtheorem. */
function withNewtheorems(source: string): string {
  return source.replace(
    /\\declaretheorem\s*(?:\[([^\]]*)\])?\s*\{(\w+)\}(?:\[([^\]]*)\])?/g,
    (_, before = "", name: string, after = "") => {
      const option = (keys: string): string | undefined =>
        new RegExp(`\\b(?:${keys})\\s*=\\s*\\{?([^,{}]+)`).exec(`${before},${after}`)?.[1];
      const shared = option("sibling|numberlike|sharenumber");
      const title = option("name|title") ?? name.replace(/^./, (first) => first.toUpperCase());
      return `\\newtheorem${option("numbered") === "no" ? "*" : ""}{${name}}${shared ? `[${shared}]` : ""}{${title}}`;
    },
  );
}

/** Only the declarations that the text needs, and that say more than our defaults. */
function declarations(converter: TexConverter): string {
  const usual = statementsIn("", ENGLISH_WORDS);
  const lines = [...converter.usedStatements].flatMap((name) => {
    const { title = "", counter = null } = converter.statements.get(name) ?? {};
    if (usual.get(name)?.title === title && usual.get(name)?.counter === counter) return [];
    return `\\newtheorem${counter === null ? "*" : ""}{${name}}${counter && counter !== name ? `[${counter}]` : ""}{${withoutEmphasis(converter.line(title))}}`;
  });
  return lines.join("\n");
}

/** A class may print any command of the preamble, so those with words in them are quoted. */
function notePreamble(preamble: string, converter: TexConverter): void {
  const command = /\\([a-zA-Z]+)\*?/g;
  for (let next = matchAt(command, preamble, 0); next; next = command.exec(preamble)) {
    const name = next[1] ?? "";
    const values: string[] = [];
    let end = optionAt(preamble, command.lastIndex)?.end ?? command.lastIndex;
    for (let group = groupAt(preamble, end); group; group = groupAt(preamble, end)) {
      values.push(group.content);
      end = optionAt(preamble, group.end)?.end ?? group.end;
    }
    command.lastIndex = end;
    if (
      SETTINGS.has(name) ||
      /^(new|renew|Set|set|Declare|alg|lst|pgf|tikz|title(format|spacing)|floatname|At|spnew)|setup$|style$/.test(name)
    )
      continue;
    const text = values
      .filter((value) => !/=|\\[a-z]*@/.test(value))
      .map((value) => converter.quote(value))
      .join(" ");
    if (RUNNING_HEADS.test(name) || /\p{Lu}\p{L}\S* \S*\p{L}{2}/u.test(text)) converter.notes.margins.push(text);
  }
}

/** Our numbers run through the whole text from 1, so one that the author typed by hand may now be wrong. */
function noteNumbering(source: string, redefined: string[], converter: TexConverter): void {
  const isUsed = (counter: string): boolean =>
    [...converter.usedStatements].some((name) => converter.statements.get(name)?.counter === counter) ||
    (counter.includes("enum")
      ? /\\begin\{enumerate/
      : counter === "equation"
        ? /\\begin\{(equation|align|gather)\}/
        : /(?!)/
    ).test(source) ||
    (/^(figure|table)$/.test(counter) && source.includes(`\\begin{${counter}`));
  const settings = source.matchAll(
    /\\newtheorem\{(\w+)\}\{[^{}]*\}\[\w+\]|\\(?:number|counter)within\{(\w+)\}\{\w+\}|\\setlist\[(enumerate)[^\]]*\]\{[^\n]{0,80}?label[^\n]{0,40}/g,
  );
  for (const [typed, ...names] of settings)
    if (isUsed(names.find(Boolean) ?? "")) converter.notes.add("numbering", typed);
  for (const name of redefined) if (isUsed(name.replace(/^\\(the|label)/, ""))) converter.notes.add("numbering", name);
}

/** Fenced code may hold empty lines. */
function paragraphsOf(markup: string): Paragraph[] {
  const parts = markup.split(/(^ *(`{3,})\n[\s\S]*?\n *\2$)/m).filter((_, index) => index % 3 !== 2);
  return parts
    .flatMap((part, index) =>
      index % 2
        ? [part]
        : part.split(/\n[ \t]*\n/).map((text) =>
            text
              .replace(/^\n+|^ {1,3}(?! )|\s+$/g, "")
              .replace(/(?<=\S) {2,}/g, " ")
              .replace(/ +\n/g, "\n"),
          ),
    )
    .filter((text) => /[^\s\ue012]/.test(text))
    .map((text) => ({ markup: text }));
}

function read(project: Project, notes: Notes): Manuscript {
  const reader = new SourceReader(notes);
  const expander = new Expander(project, reader, notes);
  const expanded = withNewtheorems(withUsualMath(expander.file(project.main).replace(/\ue013|\\vadjust pre\b/g, "")));
  const source = expanded.split("\\end{document}")[0] ?? "";
  if (!source.trim()) throw new UnreadableManuscript();
  const converter = new TexConverter(
    notes,
    statementsIn(`${expander.declarations.join("\n")}\n${source}`, ENGLISH_WORDS),
  );

  const { rest, commands: typedCommands } = takeFrontCommands(withUsualCommands(source));
  const commands = typedCommands.flatMap(inUsualForm);
  const start = rest.indexOf("\\begin{document}");
  const preamble = rest.slice(0, Math.max(0, start));
  const of = (kind: Kind): string[] =>
    commands
      .filter((command) => command.kind === kind)
      .flatMap(({ values }) => values)
      .filter((value) => value.trim());
  converter.citesByCommand = /\\[a-zA-Z]*cite[a-zA-Z]*\b/.test(source);
  converter.hasFrontMatter = of("title").length > 0 && of("author").length > 0;
  const typedBody = rest
    .slice(start < 0 ? 0 : start + "\\begin{document}".length)
    .replace(/\\twocolumn\s*\[((?:[^[\]]|\[[^[\]]*\])*)\]/, "$1");
  const bibliography = takeBibliography(typedBody, source, project, reader, converter);
  const body = [...of("abstract"), bibliography.rest].join("\n\n");
  converter.isBeforeTitle =
    /^(?:(?!\\section).)*\\maketitle/s.test(bibliography.rest.slice(0, 20_000)) && of("abstract").length === 0;
  const settings = preamble.match(/\\SetKw\w*\{.*/g)?.join("") ?? "";
  const paragraphs = paragraphsOf(
    converter.blocks(
      settings ? body.replace(/\\begin\{algorithm\*?\}(\[[^\]]*\])?/g, (opener) => opener + settings) : body,
    ),
  );

  converter.isBeforeTitle = false;

  const titles = of("title");
  const title = [titles.at(-1), ...of("subtitle")]
    .flatMap((part) => (part && withoutEmphasis(converter.line(part))) || [])
    .reduce((all, part) => (all ? `${all.replace(/[:.]$/, "")}: ${part}` : part), "");
  for (const text of [...titles.slice(0, -1), ...of("aside")]) notes.leftOut(converter.quote(text));
  for (const text of expander.undecided)
    if (/[\p{L}\p{N}]/u.test(converter.quote(text))) notes.add("condition", converter.quote(text));
  notes.margins.push(...expander.unread.map((text) => converter.quote(text.replace(/\\[a-zA-Z]*@[a-zA-Z@]*/g, " "))));
  notePreamble(preamble, converter);
  const keywords = of("keywords").flatMap((text) => {
    const line = converter.line(
      takeCommands(text, "MSC|PACS|JEL").rest.replace(/\\(and|sep|cdot|kwd)\b|\$\\cdot\$|\\\\/g, ","),
    );
    const found = keywordsIn(line);
    if (!found) notes.leftOut(converter.quote(text));
    return found ?? [];
  });
  const byline = bylineLines(commands, converter);
  const funding = of("funding").map((text) => converter.line(text));
  const declared = declarations(converter);
  noteNumbering(source, expander.numberings, converter);

  const folders = [...(takeCommands(source, "graphicspath").found[0]?.content.matchAll(/\{([^{}]*)\}/g) ?? [])].map(
    (match) => match[1] ?? "",
  );
  const pictures = [...converter.pictures].flatMap(([name, path]): Picture[] => {
    if (path.startsWith("drawing/")) return [{ name, isDrawing: true }];
    const file =
      project.find(path.replace(/\.eps$/i, ""), PICTURE_ENDINGS, folders) ??
      project.find(`${path.replace(/\.eps$/i, "")}-eps-converted-to.pdf`, [], folders);
    return [{ name, content: file?.read() }];
  });
  const front = commands.flatMap(({ name, values }) =>
    /^(icml(author|affiliation)|thankstext)$/.test(name)
      ? values.slice(name === "icmlauthor" ? 0 : 1, name === "icmlauthor" ? 1 : 2)
      : name.toLowerCase().startsWith("abst")
        ? []
        : values,
  );
  return assemble(
    {
      title: title || undefined,
      byline: of("author").length > 0 || byline.length > 0 ? byline : undefined,
      ...{ keywords, funding, paragraphs, pictures },
      references: bibliography.lines,
      visible: [...front, body, bibliography.typed].flatMap((text) => visibleText(text).split(/\n\s*\n/)),
      numbered: numberedIn(source),
      spell: ({ tex }) => spellFormula(tex),
      hasTypedNumbers: false,
      declarations: declared,
      counters: converter.line(preamble.match(/\\(?:set|addto)counter\{\w+\}\{-?[1-9]\d*\}/g)?.join("") ?? ""),
    },
    notes,
  );
}

export function readTexProject(project: Project, notes = new Notes()): Manuscript {
  try {
    return read(project, notes);
  } catch (cause) {
    // A RangeError is a stack that the nesting has filled.
    if (cause instanceof TooComplex || cause instanceof RunawayMacro || cause instanceof RangeError)
      throw new UnreadableManuscript("too complex", { cause });
    throw cause;
  }
}

/** For TeX that comes as text, with no other files. */
export function readTexManuscript(source: string): Manuscript {
  return readTexProject(new Project({ path: "main.tex", read: () => new TextEncoder().encode(source) }));
}
