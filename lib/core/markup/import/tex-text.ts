// Rewrites the text of a TeX file in our markup. Nothing is executed: what is not understood is noted and left out.

import { mathAt } from "../tex/delimiters";
import { letterAt } from "../tex/letters";
import { definitionAt } from "../tex/macros";
import { commandAt, environmentAt, groupAt, matchAt, optionAt, replaceCommands } from "../tex/scan";
import { type Notes, pictureName, UnreadableManuscript } from "./manuscript";
import { texFloat, texTabular } from "./tex-floats";

type Step = { text: string; end: number };

const MAX_DEPTH = 60;
const KEPT = /^(emph|text(it|sl|bf|sc|superscript|subscript)|underline|footnote)$/;
const VERBATIM_ARGUMENT = /^(cite[pt]?|(eq|auto|c|C)?ref|label|url|ensuremath)$/;
const TRANSPARENT =
  /^(text(rm|sf|normal|up|md)?|mbox|makebox|fbox|centerline|uppercase|MakeUppercase|subfloat|subfigure)$/;
const SILENT =
  /^(maketitle|noindent|indent|centering|raggedright|(small|med|big)skip|(new|clear)page|(no)?(page|line)break|[hv]fill|tiny|(script|footnote|normal)size|small|[lL]arge|LARGE|[hH]uge|rm|sf|tt|normalfont|protect|relax|xspace|sloppy|appendix|qed|qedhere|newblock|nobreak|@|-|\/|!)$/;
/** Commands to leave out without a note, by the number of their arguments. */
const LAYOUT: [RegExp, number][] = [
  [
    /^([hv]space|(this)?pagestyle|bibliographystyle|index|nocite|date|color|(title|author)running|linespread|theoremstyle)$/,
    1,
  ],
  [/^(setlength|setcounter|addtolength|markboth|resizebox)$/, 2],
  [/^(textcolor|scalebox|parbox)$/, 1],
];
const HEADINGS = new Map(
  Object.entries({ chapter: "##", section: "##", subsection: "###", subsubsection: "####", paragraph: "####" }),
);
const STATEMENTS = /^(theorem|lemma|proposition|corollary|definition|remark|example|conjecture|problem|claim|proof)$/;
const WRAPPERS =
  /^(abstract|center|flushleft|flushright|minipage|small|footnotesize|subequations|sloppypar|frontmatter|subfigure)$/;
const SWITCHES = new Map(
  Object.entries({
    em: "emph",
    it: "emph",
    itshape: "emph",
    sl: "emph",
    bf: "textbf",
    bfseries: "textbf",
    sc: "textsc",
    scshape: "textsc",
  }),
);

export class TexText {
  readonly pictures = new Set<string>();
  /** The numbers of theorems and the like, by label. Our markup does not count them, so references get the number. */
  readonly statementNumbers = new Map<string, string>();
  private readonly counts = new Map<string, number>();
  private depth = 0;

  /** `macros` are left for the text reader to expand; `statements` are the titles of `\newtheorem`s. */
  constructor(
    readonly notes: Notes,
    private readonly macros = new Set<string>(),
    private readonly statements = new Map<string, string>(),
  ) {}

  convert(source: string): string {
    if (++this.depth > MAX_DEPTH) throw new UnreadableManuscript();
    const special = /[\\${}~*`|]|---?|''|[ \t]*\n\s*/g;
    let text = "";
    let done = 0;
    for (let next = matchAt(special, source, 0); next; next = matchAt(special, source, done)) {
      const step = this.stepAt(source, next.index, next[0]);
      text += source.slice(done, next.index) + step.text;
      done = step.end;
    }
    this.depth--;
    return text + source.slice(done);
  }

  line(source: string): string {
    return this.convert(source.replace(/\\\\(\[[^\]]*\])?/g, " "))
      .replace(/\s+/g, " ")
      .trim();
  }

  picture(path: string): string {
    const name = pictureName(path);
    this.pictures.add(name);
    return `![](${name})`;
  }

  private stepAt(source: string, at: number, token: string): Step {
    const plain = (text: string, length = token.length): Step => ({ text, end: at + length });
    if (token.includes("\n")) return plain(/\n.*\n/s.test(token) ? "\n\n" : " ");
    const inline =
      token === "$" && matchAt(/\$((?:[^$\\{}]|\\[\s\S]|\{(?:[^{}]|\{[^{}]*\})*\}|[{}]){1,2000}?)\$/y, source, at);
    if (inline) return plain(`$${inline[1]?.replace(/\s+/g, " ").trim()}$`, inline[0].length);
    const math = (token === "$" || token === "\\") && mathAt(source, at);
    if (math && math !== "unclosed")
      return { text: math.display ? `\n${source.slice(at, math.end)}\n` : `$${math.tex.trim()}$`, end: math.end };
    if (token === "\\") return this.command(source, at);
    const group = token === "{" && groupAt(source, at);
    if (group) {
      const [opener = "", name = ""] = /^\s*\\([a-z]+)\b\s*/.exec(group.content) ?? [];
      const style = SWITCHES.get(name);
      return {
        text: style ? `\\${style}{${this.convert(group.content.slice(opener.length))}}` : this.convert(group.content),
        end: group.end,
      };
    }
    if (source.startsWith("``", at)) return plain("“", 2);
    return plain(
      { "~": "\u00a0", "--": "–", "---": "—", "''": "”", "`": "‘", "*": "\\*", "|": "\\|", $: "\\$" }[token] ?? "",
    );
  }

  private command(source: string, at: number): Step {
    const name = commandAt(source, at);
    const after = at + 1 + name.length + (/^[a-z]/i.test(name) && source[at + 1 + name.length] === "*" ? 1 : 0);
    const definition = definitionAt(source, at);
    if (definition) return { text: "", end: definition.end };
    const option = /^[a-z\\]/i.test(name) ? optionAt(source, after) : null;
    const group = groupAt(source, option?.end ?? after);
    if (this.macros.has(name)) {
      let end = option?.end ?? after;
      while (source[end] === "{") end = groupAt(source, end)?.end ?? end + 1;
      return { text: source.slice(at, end), end };
    }
    const withArgument = group && this.withArgument(source, name, group, source.slice(at, group.end));
    if (withArgument) return withArgument;
    const letter = letterAt(source, at);
    if (letter) return letter;
    const verb = name === "verb" && matchAt(/(.)(.*?)\1/y, source, after);
    if (verb) return { text: `\`${verb[2]}\``, end: after + verb[0].length };
    if (name === "\\" || name === "newline") return { text: "\\\\\n", end: option?.end ?? after };
    if (name === "par") return { text: "\n\n", end: after };
    if (/^([\s,;:]|q?quad)$/.test(name)) return { text: name === "," ? "\u202f" : " ", end: after };
    if (/^[%$&#_{}]$/.test(name)) return { text: "%&".includes(name) ? name : `\\${name}`, end: after };
    if (!SILENT.test(name) && !SWITCHES.has(name)) this.notes.add("command", `\\${name}`);
    return { text: "", end: group && option ? option.end : after };
  }

  private withArgument(
    source: string,
    name: string,
    group: { content: string; end: number },
    typed: string,
  ): Step | null {
    const { content, end } = group;
    if (name === "begin") return this.environment(source, content, end);
    if (KEPT.test(name)) return { text: `\\${name}{${this.convert(content)}}`, end };
    if (VERBATIM_ARGUMENT.test(name) || name === "texttt" || name === "href") {
      const caption = name === "href" ? groupAt(source, end) : null;
      return caption ? { text: `${typed}{${this.convert(caption.content)}}`, end: caption.end } : { text: typed, end };
    }
    if (TRANSPARENT.test(name)) return { text: this.convert(content), end };
    if (HEADINGS.has(name)) return { text: `\n\n${HEADINGS.get(name)} ${this.line(content)}\n\n`, end };
    if (name === "includegraphics") return { text: `\n\n${this.picture(content)}\n\n`, end };
    if (name === "input" || name === "include") {
      this.notes.add("input", content);
      return { text: "", end };
    }
    const arity = LAYOUT.find(([pattern]) => pattern.test(name))?.[1];
    return arity ? { text: "", end: arity === 2 ? (groupAt(source, end)?.end ?? end) : end } : null;
  }

  private environment(source: string, fullName: string, from: number): Step {
    const found = environmentAt(source, from, fullName);
    const name = fullName.replace(/\*$/, "");
    if (!found) {
      this.notes.add("environment", fullName);
      return { text: "", end: from };
    }
    const option = optionAt(found.content, 0);
    const body = found.content.slice(option?.end ?? 0);
    return { text: `\n\n${this.environmentText(name, body, option?.content).trim()}\n\n`, end: found.end };
  }

  private environmentText(name: string, body: string, option: string | undefined): string {
    if (/^(itemize|enumerate|description)$/.test(name)) return this.list(body, name === "enumerate" ? "1." : "-");
    if (/^(tabular[xy]?|longtable)$/.test(name)) return texTabular(body, this);
    if (/^(table|figure|wrapfigure)$/.test(name)) return texFloat(name === "table" ? "Table" : "Figure", body, this);
    if (/^(verbatim|lstlisting)$/.test(name)) return `\`\`\`\n${body.replace(/^\n|\s+$/g, "")}\n\`\`\``;
    if (/^quot(e|ation)$/.test(name)) return this.convert(body).trim().replace(/^/gm, "> ");
    if (this.statements.has(name) || STATEMENTS.test(name)) return this.statement(name, body, option);
    if (WRAPPERS.test(name))
      return this.convert(/^(minipage|subfigure)$/.test(name) ? body.slice(groupAt(body, 0)?.end ?? 0) : body);
    this.notes.add("environment", name);
    return /picture|tikz|algorithm|comment/.test(name) ? "" : this.convert(body);
  }

  private statement(name: string, body: string, option: string | undefined): string {
    const title = this.statements.get(name) ?? name.replace(/^./, (first) => first.toUpperCase());
    if (name === "proof") return `*${title}.* ${this.convert(body).trim()} ∎`;
    const number = (this.counts.get(title) ?? 0) + 1;
    this.counts.set(title, number);
    const [opener = "", label] = /^\s*\\label\{([^}]*)\}/.exec(body) ?? [];
    if (label) this.statementNumbers.set(label, String(number));
    return `**${title} ${number}${option ? ` (${this.line(option)})` : ""}.** ${this.convert(body.slice(opener.length)).trim()}`;
  }

  private list(body: string, bullet: string): string {
    const starts: number[] = [];
    let depth = 0;
    for (const { 0: token, index } of body.matchAll(/\\(?:begin|end|item)(?![a-zA-Z])/g)) {
      if (token !== "\\item") depth += token === "\\begin" ? 1 : -1;
      else if (depth === 0) starts.push(index);
    }
    const items = starts.map((start, index) => {
      const source = body.slice(start + "\\item".length, starts[index + 1]);
      const term = optionAt(source, 0);
      const text = `${term ? `**${this.line(term.content)}** ` : ""}${this.convert(source.slice(term?.end ?? 0)).trim()}`;
      return `${bullet} ${text.replace(/\n/g, "\n    ")}`;
    });
    return items.join("\n");
  }

  /** The last touches, once everything is converted. */
  finish(text: string): string {
    const numbered = replaceCommands(text, "ref", (label) => this.statementNumbers.get(label) ?? `\\ref{${label}}`);
    return numbered
      .replace(/[ \t]+\n/g, "\n")
      .replace(/\n (?=\S)/g, "\n")
      .replace(/\n{3,}/g, "\n\n")
      .trim();
  }
}
