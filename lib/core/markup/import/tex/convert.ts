// Rewrites expanded TeX in our markup. What is not understood is noted, and the text in its braces is kept.

import { pictureName } from "@/lib/core/markup/notation";
import { citationAt } from "@/lib/core/markup/tex/citations";
import { pictureAsMarkdown } from "@/lib/core/markup/tex/floats";
import { letterAt } from "@/lib/core/markup/tex/letters";
import { counterAt } from "@/lib/core/markup/tex/lists";
import { commandAt, type Found, groupAt, matchAt, optionAt, skipSpaces } from "@/lib/core/markup/tex/scan";
import { declarationAt, type Statement } from "@/lib/core/markup/tex/statements";
import { quantityAt } from "@/lib/core/markup/tex/units";
import { Notes, UnreadableManuscript } from "../manuscript";
import { BREAK, oneLine, plainText, withoutEmphasis } from "../paragraphs";
import { REMARKS, RUNNING_HEADS, SETTINGS, skipArguments } from "./commands";
import { environmentStep, type Lists } from "./environments";
import { formulaAt, inlineFormula, isMathSign } from "./formulas";
import { type Font, inFont, STYLE_COMMANDS, switched } from "./styles";

export type Step = { text: string; end: number };

const MAX_DEPTH = 80;
const HEADINGS = new Map(
  Object.entries({
    chapter: "##",
    section: "##",
    subsection: "###",
    subsubsection: "####",
    paragraph: "####",
    subparagraph: "####",
  }),
);
const CHARACTERS = new Map(
  Object.entries({
    ...{ "~": "\u00a0", "--": "–", "---": "—", "``": "“", "''": "”", "`": "‘", "?`": "¿", "!`": "¡" },
    ...{ "*": "\\*", "|": "\\|", _: "\\_", $: "\\$", "&": " ", "}": "", "{": "" },
  }),
);
const SPACES = /^([\s;:>]|space|en(space|skip)|nobreakspace|tabularnewline)$/;

export class TexConverter {
  /** The files of the pictures, by the names that the text uses. */
  readonly pictures = new Map<string, string>();
  /** The theorem-like environments that the text uses. */
  readonly usedStatements = new Set<string>();
  /** In pseudocode, the commands that are not known here are the algorithm's own. */
  isInAlgorithm = false;
  /** In a cell or a title there is no room for blocks. */
  isInLine = false;
  /** What a class’s commands hold before \maketitle goes on its title page, and not into the text. */
  isBeforeTitle = false;
  /** Commands have named the title and the authors, so a title page only repeats them. */
  hasFrontMatter = false;
  /** Then a typed "[1, 2]" is no citation. */
  citesByCommand = false;
  readonly lists: Lists = { numbers: null, depth: 0, lastNumber: 0 };
  private depth = 0;

  constructor(
    readonly notes: Notes,
    readonly statements: Map<string, Statement>,
  ) {}

  blocks(source: string): string {
    if (++this.depth > MAX_DEPTH) throw new UnreadableManuscript();
    const special = /[\\${}~*|_&]|---?|``?|''|[?!]`|(?<![ \t])[ \t]*\n\s*/g;
    let font: Font = { styles: [], size: 0 };
    let [set, text, done] = ["", "", 0];
    let last = "";
    const add = (part: string, isTyped = false): void => {
      if (!part) return;
      // What is typed at the start of a line must not turn into a list or a quotation.
      const opensLine = last === "\n";
      const plain = isTyped && this.citesByCommand ? part.replace(/\[(\d+, ?\d+)\]/g, "\\textup{[}$1]") : part;
      const kept = opensLine && !plain.startsWith("\n") ? plain.replace(/^[ \t]+/, "") : plain;
      text += opensLine && isTyped ? kept.replace(/^(\d+(?=[.)] )|(?=>|[-+] ))/, "$1\\") : kept;
      last = kept.at(-1) ?? last;
    };
    for (let next = matchAt(special, source, 0); next; next = matchAt(special, source, done)) {
      add(source.slice(done, next.index), true);
      const name = next[0] === "\\" ? commandAt(source, next.index) : "";
      const changed = name ? switched(font, name) : null;
      if (changed) {
        [set, text, font] = [set + inFont(font, text), "", changed];
        done =
          next.index + 1 + name.length + (matchAt(/[ \t]*/y, source, next.index + 1 + name.length)?.[0].length ?? 0);
        continue;
      }
      const step = this.stepAt(source, next.index, next[0]);
      // A display has already ended its line.
      add(last === "\n" && /^\n[^\n]/.test(step.text) ? step.text.slice(1) : step.text);
      done = step.end;
    }
    add(source.slice(done), true);
    this.depth--;
    return set + inFont(font, text);
  }

  line(source: string): string {
    const outer = this.isInLine;
    this.isInLine = true;
    const text = oneLine(this.blocks(source));
    this.isInLine = outer;
    return text;
  }

  /** For a note. Commands within it are not worth notes of their own. */
  quote(source: string): string {
    const notes = new Notes();
    const converter = new TexConverter(notes, this.statements);
    converter.depth = this.depth;
    return [
      plainText(converter.line(source)),
      ...notes.all().flatMap(({ code, detail }) => (/leftOut|comment|drawing/.test(code) ? detail : [])),
    ]
      .join(" ")
      .trim();
  }

  /** Two files of one name in different folders get two names. */
  picture(path: string, alt = ""): string {
    let name = pictureName(path);
    for (let count = 2; (this.pictures.get(name) ?? path) !== path; count++)
      name = `${pictureName(path).slice(0, 55)}-${count}`;
    this.pictures.set(name, path);
    return `\n\n![${alt}](${name})\n\n`;
  }

  private stepAt(source: string, at: number, token: string): Step {
    if (token.includes("\n")) return { text: /\n.*\n/s.test(token) ? "\n\n" : " ", end: at + token.length };
    const formula = token === "$" || token === "\\" ? formulaAt(source, at) : null;
    if (formula) return formula;
    if (token === "\\") return this.command(source, at);
    const group = token === "{" && groupAt(source, at);
    return group
      ? { text: this.blocks(group.content), end: group.end }
      : { text: CHARACTERS.get(token) ?? "", end: at + token.length };
  }

  private command(source: string, at: number): Step {
    const name = commandAt(source, at);
    const after = at + 1 + name.length;
    const letter = letterAt(source, at);
    if (letter)
      return {
        text: /^[*_|$\\{}]$/.test(letter.text) ? `\\${letter.text.replace("\\", "textbackslash{}")}` : letter.text,
        end: letter.end,
      };
    const declaration = declarationAt(source, at);
    if (declaration) return { text: "", end: declaration.end };
    const asTyped = quantityAt(source, at) ?? citationAt(source, at);
    if (asTyped)
      return { text: name === "nocite" ? "" : source.slice(at, asTyped.end).replace(/\s+/g, " "), end: asTyped.end };
    const verbatim =
      /^(verb|lstinline)$/.test(name) && matchAt(/\*?(?:\[[^\]]*\])?(?:\{([^{}]*)\}|(.)(.*?)\2)/y, source, after);
    if (verbatim)
      return {
        text: `\`${(verbatim[1] ?? verbatim[3] ?? "").replaceAll("`", "'")}\``,
        end: after + verbatim[0].length,
      };
    if (/^(\\|newline|titlebreak|break|cr)$/.test(name) || (name === "linebreak" && !this.isInLine))
      return { text: BREAK, end: after + (matchAt(/\*?(\s*\[\s*-?[\d.]+[^\]]*\])?/y, source, after)?.[0].length ?? 0) };
    if (name === "par") return { text: "\n\n", end: after };
    if (name === ";" && this.isInAlgorithm) return { text: "\\;\n", end: after };
    if (SPACES.test(name) || name === "," || name === "thinspace")
      return { text: SPACES.test(name) ? " " : "\u202f", end: after };
    if (/^q?quad$/.test(name)) return { text: "\u2003", end: after };
    if (/^[%$&#_{}|]$/.test(name)) return { text: "%&".includes(name) ? name : `\\${name}`, end: after };

    const from = source[after] === "*" ? after + 1 : after;
    const option = /^[a-z]/i.test(name) ? optionAt(source, skipSpaces(source, from)) : null;
    const group = groupAt(source, option?.end ?? from);
    const known = group && this.withArgument(source, at, name, group);
    if (known) return known;
    if (name === "maketitle") this.isBeforeTitle = false;
    if (/counter$/.test(name)) return this.counter(source, at, name);
    const signature = SETTINGS.get(name);
    if (/^(text|cell|row)?color$|^f?colorbox$|^hl$/.test(name) && !/^(black|white)$/.test(group?.content ?? ""))
      this.noteColour(source, skipArguments(source, after, signature ?? "-"));
    if (signature)
      return {
        text: /^[hv](space|skip|fill)$/.test(name)
          ? name[0] === "v" && source[at - 1] === "\n"
            ? "\n\n"
            : " "
          : /^(small|med|big)skip$/.test(name)
            ? "\n\n"
            : "",
        end: skipArguments(source, after, signature),
      };
    if (this.isInAlgorithm && /^[a-z]/i.test(name)) return this.keptCommand(source, at, from);
    if (group && this.isBeforeTitle && this.depth === 1) {
      let { end } = group;
      while (source[end] === "{") end = groupAt(source, end)?.end ?? end + 1;
      this.notes.leftOut(this.quote(source.slice(after, end).replaceAll("}{", "} {")));
      return { text: "", end };
    }
    // Some packages allow a sign of maths in the text.
    if (!group && isMathSign(name)) return { text: inlineFormula(`\\${name}`, "$", ""), end: after };
    this.notes.add("command", `\\${name}`);
    const hasSettings = group && option && /=|^[\w!]{1,4}$/.test(option.content);
    return { text: "", end: hasSettings ? option.end : after };
  }

  private noteColour(source: string, from: number): void {
    const text = groupAt(source, from)?.content ?? matchAt(/[^{}&\\$]{0,60}/y, source, from)?.[0] ?? "";
    this.notes.coloured.push(this.quote(text.slice(0, 80)));
  }

  /** Our markup has the counters of what it numbers. */
  private counter(source: string, at: number, command: string): Step {
    const after = at + 1 + command.length;
    const end = skipArguments(source, after, SETTINGS.get(command) ?? "m");
    const name = groupAt(source, after)?.content ?? "";
    const counter = counterAt(source, at);
    const { numbers } = this.lists;
    const isOurs = /^(equation|figure|table|algorithm|footnote)$/.test(name) || this.statements.has(name);
    if (counter && numbers && name.startsWith("enum")) numbers.set(counter);
    else if (counter && isOurs) return { text: source.slice(at, end).replace(/\s/g, ""), end };
    else if (isOurs || (numbers && name.startsWith("enum"))) this.notes.add("numbering", source.slice(at, end));
    return { text: "", end };
  }

  private keptCommand(source: string, at: number, from: number): Step {
    let end = optionAt(source, from)?.end ?? from;
    let text = `${/^\\(State|STATE|If|IF|El|EL|End|END|For|FOR|Wh|WH|Req|REQ|Ens|ENS|Kw(In|Out))/.test(source.slice(at, at + 8)) ? "\n" : ""}${source.slice(at, end)}`;
    for (let group = groupAt(source, end); group; group = groupAt(source, end)) {
      const inner = this.blocks(group.content);
      text += /^\\(State|STATE|Require|REQUIRE|Ensure|ENSURE)/.test(source.slice(at, at + 8))
        ? ` ${inner}`
        : `{${inner}}`;
      end = group.end;
    }
    return { text, end };
  }

  private withArgument(source: string, at: number, name: string, { content, end }: Found): Step | null {
    const step = (text: string, until = end): Step => ({ text, end: until });
    const second = groupAt(source, end);
    const style = STYLE_COMMANDS.get(name);
    if (style) return step(inFont({ styles: [style], size: 0 }, this.blocks(content)));
    const heading = HEADINGS.get(name);
    if (heading)
      return step(
        this.isInLine ? ` ${this.line(content)} ` : `\n\n${heading} ${withoutEmphasis(this.line(content))}\n\n`,
      );
    if (/^((eq|auto|Auto|c|C|name)?ref|label|ce|pu)$/.test(name))
      return step(`\\${name}{${content.replace(/\s+/g, " ").trim()}}`);
    if (REMARKS.test(name)) {
      this.notes.add("comment", this.quote(content));
      return step("");
    }
    if (RUNNING_HEADS.test(name)) {
      const isPair = /^(markboth|ShortHeadings)$/.test(name) && second;
      this.notes.margins.push(this.quote(isPair ? `${content} ${second.content}` : content));
      return step("", isPair ? second.end : end);
    }
    switch (name) {
      case "begin":
        return environmentStep(this, source, content, end);
      case "end":
        return step("\n\n");
      case "vref":
      case "subref":
        return step(`\\ref{${content}}`);
      case "url":
      case "path":
        return step(`\\url{${content.replace(/\\(?=[_#%&])/g, "")}}`);
      case "doi":
        return step(`\\url{https://doi.org/${content.replace(/^.*doi\.org\/|\\/g, "")}}`);
      case "href": {
        const caption = second && this.line(second.content);
        const address = content.replace(/\\(?=[_#%&])/g, "");
        return (
          second &&
          step(
            caption?.replace(/^\\url\{(.*)\}$/, "$1") === address
              ? `\\url{${address}}`
              : `\\href{${address}}{${caption}}`,
            second.end,
          )
        );
      }
      // Its number would pass for a value.
      case "ding":
        this.notes.add("object", `\\ding{${content}}`);
        return step("[…]");
      case "hyperref":
        return step(this.blocks(content));
      case "texttt":
      case "code":
        return step(
          /[$\\]/.test(content.replace(/\\[_#$%&]/g, "")) || /[{}]/.test(content)
            ? this.blocks(content)
            : `\\texttt{${content.replace(/[\s~]+/g, " ")}}`,
        );
      case "ensuremath":
        return step(inlineFormula(content, "$", ""));
      case "enquote":
      case "say":
        return step(`“${this.blocks(content)}”`);
      case "footnote":
      case "footnotetext":
      case "thanks":
      case "tablefootnote":
        return step(`\\footnote{${this.line(content)}}`);
      case "IEEEPARstart":
      case "lettrine":
        return second && step(this.line(content) + this.line(second.content), second.end);
      case "centerline":
        return step(`\n\n${this.blocks(content)}\n\n`);
      case "multicolumn":
      case "multirow":
        return step("", second?.end);
      case "caption":
        return step(`\n\n${this.blocks(content)}\n\n`);
      case "captionof":
        return (
          second && step(`\n\n${content === "table" ? "Table" : "Figure"}: ${this.line(second.content)}`, second.end)
        );
      case "includegraphics":
      case "includesvg":
      case "epsffile": {
        const picture = pictureAsMarkdown(source, at);
        return picture && step(this.picture(picture.path, /^!\[(.*)\]/.exec(picture.text)?.[1]));
      }
      case "epsfig":
        return step(this.picture(/(?:file|figure)\s*=\s*([^,]+)/.exec(content)?.[1] ?? content));
      default:
        return null;
    }
  }
}
