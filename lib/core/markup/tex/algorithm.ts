// Pseudocode in the packages algpseudocode, algorithmic and algorithm2e, as indented lines of text.

import { MAX_NESTING, TooComplex } from "../limits";
import { mathAt } from "./delimiters";
import { commandAt, groupAt, matchAt, optionAt, skipSpaces, takeCommands } from "./scan";

export const ALGORITHMS = /^(algorithm(ic|2e)?\*?)$/;
export type AlgorithmLine = { depth: number; text: string; isNumbered: boolean };
export type AlgorithmSource = { caption: string | null; labels: string[]; lines: AlgorithmLine[] };

/** In a pattern, □ is an argument, and the other words are keywords. Then come the changes of depth before and after. */
const KEYWORDS: Record<string, [string, number, number]> = {
  ...{ if: ["if □ then", 0, 1], elsif: ["else if □ then", -1, 1], elseif: ["else if □ then", -1, 1] },
  ...{ else: ["else", -1, 1], for: ["for □ do", 0, 1], forall: ["for all □ do", 0, 1] },
  ...{ foreach: ["for each □ do", 0, 1], while: ["while □ do", 0, 1], loop: ["loop", 0, 1] },
  ...{ repeat: ["repeat", 0, 1], until: ["until □", -1, 0], switch: ["switch □ do", 0, 1], case: ["case □ do", 0, 1] },
  ...{ endif: ["end if", -1, 0], endfor: ["end for", -1, 0], endwhile: ["end while", -1, 0] },
  ...{ endloop: ["end loop", -1, 0], endfunction: ["end function", -1, 0], endprocedure: ["end procedure", -1, 0] },
};
const HEADERS: Record<string, string> = {
  ...{ require: "Require", ensure: "Ensure", input: "Input", output: "Output" },
  ...{ kwin: "Input", kwout: "Output", kwdata: "Data", kwresult: "Result" },
};
const WORDS = /^(?:Kw(To|Ret)|(RETURN|Return|TO|AND|OR|NOT|XOR|TRUE|FALSE|PRINT)|algorithmic([a-z]+))$/;
const SETTINGS =
  /^(Set[A-Z]\w+|(Dont)?PrintSemicolon|Lines(Not)?Numbered|BlankLine|nl|small|footnotesize|scriptsize|centering)$/;
const bold = (words: string): string => `\\textbf{${words}}`;
const wordFor = (command: string): string | undefined =>
  WORDS.exec(command)?.slice(1).join("").toLowerCase().replace(/^ret$/, "return");
const own = <Value>(table: Record<string, Value>, key: string): Value | undefined =>
  Object.hasOwn(table, key) ? table[key] : undefined;

class AlgorithmReader {
  readonly lines: AlgorithmLine[] = [];
  private depth = 0;
  private open: AlgorithmLine | null = null;
  /** What algorithm2e's \SetKw… commands define. */
  private readonly defined = new Map<string, { kind: string; text: string }>();

  /** In algorithm2e, a block is an argument. */
  constructor(private readonly blocksAreArguments: boolean) {}

  read(source: string, nesting = 0): void {
    if (nesting > MAX_NESTING) throw new TooComplex();
    for (let at = 0; at < source.length; ) {
      const math = /[$\\]/.test(source[at] ?? "") ? mathAt(source, at) : null;
      const whole = math && math !== "unclosed" ? math : source[at] === "{" ? groupAt(source, at) : null;
      const known = !whole && source[at] === "\\" ? this.command(source, at, nesting) : null;
      const end = known ?? whole?.end ?? at + (matchAt(/\\[a-zA-Z]+|\\?[\s\S][^\\${]*/y, source, at)?.[0].length ?? 1);
      if (known === null) this.write(source.slice(at, end));
      at = end;
    }
  }

  private start(text = "", isNumbered = true): void {
    this.open = { depth: this.depth, text, isNumbered };
    this.lines.push(this.open);
  }

  private write(text: string): void {
    if (this.open) this.open.text += text;
    else if (text.trim()) this.start(text);
  }

  /** A condition may hold keywords too, as in `\For{$i = 1$ \KwTo $n$}`. */
  private withKeywords(condition: string): string {
    return condition.replace(/\\([a-zA-Z]+)/g, (typed, name: string) => {
      const custom = this.defined.get(name);
      const word = custom?.kind === "" ? custom.text : wordFor(name);
      return word ? bold(word) : typed;
    });
  }

  /** Returns where the command ends, or null if it is none of pseudocode's. */
  private command(source: string, at: number, nesting: number): number | null {
    const name = commandAt(source, at);
    const key = name.toLowerCase();
    let end = at + 1 + name.length;
    const take = (): string => {
      const from = end + (matchAt(/\s*/y, source, end)?.[0].length ?? 0);
      const group = groupAt(source, from);
      end = group?.end ?? end;
      return group?.content ?? "";
    };
    const line = (text: string, isNumbered = true): void => {
      this.start(text, isNumbered);
      if (this.blocksAreArguments) this.open = null;
    };
    const block = (head: string, body = take()): void => {
      line(head);
      this.depth++;
      this.read(body, nesting + 1);
      this.depth--;
      this.open = null;
    };
    const filled = (pattern: string): string =>
      pattern.replace(/□|[a-z]+( [a-z]+)*/g, (part) => (part === "□" ? this.withKeywords(take()) : bold(part)));

    const custom = this.defined.get(name);
    const word = wordFor(name);
    const keyword =
      /^[A-Z]|^[leu][A-Z]/.test(name) && own(KEYWORDS, key.replace(/^[leu](?=if|else|for|while|case)/, ""));
    const header = /^[A-Z]/.test(name) && (custom?.kind.startsWith("In") ? custom.text : own(HEADERS, key));
    if (name === "\\" || (name === ";" && this.blocksAreArguments)) {
      end = optionAt(source, end)?.end ?? end;
      this.open = null;
    } else if (/^Statex?$|^STATE$/.test(name)) this.start("", name !== "Statex");
    else if (/^Ind[pm]$/.test(name)) this.depth = Math.max(0, this.depth + (name === "Indp" ? 1 : -1));
    else if (header) line(`${bold(`${header}:`)} ${this.blocksAreArguments ? take() : ""}`, false);
    else if (/^(Comment|COMMENT|tcp|tcc)$/.test(name)) {
      end += matchAt(/\*?(\[[a-z]\])?/y, source, end)?.[0].length ?? 0;
      if (!this.blocksAreArguments) this.open ??= this.lines.at(-1) ?? null;
      this.write(` $\\triangleright$ \\emph{${take()}}`);
      if (this.blocksAreArguments) this.open = null;
    } else if (/^(Function|Procedure|FUNCTION|PROCEDURE|Call)$/.test(name) && !custom) {
      const call = `\\textsc{${take()}}${take().replace(/.+/s, "($&)")}`;
      if (name === "Call") this.write(call);
      else {
        line(`${bold(key)} ${call}`);
        this.depth++;
      }
    } else if (keyword && this.blocksAreArguments) {
      const remark = matchAt(/\((\\tc[pc].*?\})\)/y, source, end);
      end += remark?.[0].length ?? 0;
      if (key === "repeat") {
        const condition = take();
        block(bold("repeat"));
        line(`${bold("until")} ${condition}`);
      } else block(filled(keyword[0]) + (remark ? ` $\\triangleright$ ${remark[1]?.replace(/^[^{]*/, "\\emph")}` : ""));
      if (name === "eIf" || name === "leIf") block(bold("else"));
    } else if (keyword) {
      const remark = optionAt(source, end);
      end = remark?.end ?? end;
      this.depth = Math.max(0, this.depth + keyword[1]);
      line(filled(keyword[0]) + (remark ? ` $\\triangleright$ \\emph{${remark.content}}` : ""));
      this.depth += keyword[2];
    } else if (name === "Begin") block(bold("begin"));
    else if (custom?.kind === "Prog") block(`${bold(custom.text)} ${take()}`);
    else if (custom?.kind === "Function") this.write(`\\textsc{${custom.text}}${take().replace(/.+/s, "($&)")}`);
    else if (custom) this.write(`${custom.kind === "Data" ? custom.text : bold(custom.text)} `);
    else if (word) {
      if (/^(RETURN|PRINT)$/.test(name) && this.open?.text.trim()) this.open = null;
      this.write(`${bold(word)} ${take()}`);
    } else if (SETTINGS.test(name)) {
      const values: string[] = [];
      while (source[skipSpaces(source, end)] === "{" && name.startsWith("Set") && groupAt(source, end))
        values.push(take());
      if (name.startsWith("SetKw")) this.defined.set(values[0] ?? "", { kind: name.slice(5), text: values[1] ?? "" });
    } else return null;
    return end;
  }
}

/** `source` is a whole environment. */
export function readAlgorithm(source: string): AlgorithmSource {
  const captions = takeCommands(source, "caption");
  const inner = /\\begin\{algorithmic\}(\[\d\])?([\s\S]*)\\end\{algorithmic\}/.exec(captions.rest);
  // A label within the lines names its line.
  const [before = "", after = ""] = inner
    ? [captions.rest.slice(0, inner.index), captions.rest.slice(inner.index + inner[0].length)]
    : [captions.rest];
  const outside = [before, after].map((part) =>
    takeCommands(part.replace(/\\(begin|end)\{(algorithm(2e)?\*?|center|small)\}(\[[!a-zA-Z]*\])?/g, ""), "label"),
  );
  const reader = new AlgorithmReader(!inner);
  reader.read([outside[0]?.rest, inner?.[2], outside[1]?.rest].join("\\\\{}").replaceAll("\\\\{}", "\\\\ "));
  const hasNumbers = !inner || Boolean(inner[1]);
  return {
    caption: captions.found.length > 0 ? captions.found.map(({ content }) => content).join(" ") : null,
    labels: outside.flatMap(({ found }) => found.map(({ content }) => content.trim())),
    lines: reader.lines
      .map((line) => ({
        ...line,
        text: line.text.replace(/\s+/g, " ").trim(),
        isNumbered: hasNumbers && line.isNumbered,
      }))
      .filter(({ text }) => text),
  };
}
