// Makes one flat text of a TeX project: files are read in, conditions decided and the author's macros replaced.
// Nothing is executed, and a budget stops macros that never end.

import { RunawayMacro } from "@/lib/core/markup/limits";
import { applyMacro, definitionAt, type Macro } from "@/lib/core/markup/tex/macros";
import { argumentAt, environmentAt, groupAt, matchAt, optionAt, skipSpaces } from "@/lib/core/markup/tex/scan";
import { type Notes, UnreadableManuscript } from "../manuscript";
import type { Project, SourceFile } from "../project";
import { branchesAt, isCondition, testAt } from "./conditions";
import { CLASS_MACROS, FILLED_BY_CLASS, isOwnCommand, isOwnEnvironment } from "./reserved";
import { type SourceReader, VERBATIM, withoutComments } from "./source";

type Step = { text: string; end: number };
type Acronym = { short: string; long: string; isUsed: boolean };

const MAX_DEPTH = 40;
const BUDGET = 3_000_000;
const TOKEN = new RegExp(`${VERBATIM.source}|\\\\([a-zA-Z]+(?:@[a-zA-Z@]*)?|[\\s\\S])`, "g");
/** A macro that works on TeX's insides cannot be followed, so it counts as an unknown command. */
const INTERNAL =
  /\\[a-zA-Z]*@[a-zA-Z]|\\(?:csname|futurelet|catcode|[gxe]?def|let|advance|setbox|write|pgf[a-z]+)(?![a-zA-Z])/;

/** Keeps a command's name apart from a letter that comes to follow it. */
const joined = (before: string, after: string): string =>
  /^[a-zA-Z]/.test(after) && /\\[a-zA-Z]+$/.test(before.slice(-40)) ? ` ${after}` : after;

export class Expander {
  /** The branches of conditions that could not be decided, and the text of a title page of the author's own. */
  readonly undecided: string[] = [];
  readonly unread: string[] = [];
  /** The commands that the file redefines to number things in its own way. */
  readonly numberings: string[] = [];
  private readonly macros = new Map<string, Macro>();
  private readonly environments = new Map<string, { begin: Macro; end: string }>();
  private readonly unfollowed = new Set<string>();
  private readonly flags = new Map<string, boolean>();
  private readonly acronyms = new Map<string, Acronym>();
  private readonly open = new Set<SourceFile>();
  private readonly folders: string[] = [];
  private budget = BUDGET;
  private isInDocument = false;

  constructor(
    private readonly project: Project,
    private readonly reader: SourceReader,
    private readonly notes: Notes,
  ) {
    this.expand(CLASS_MACROS, 0);
  }

  file(file: SourceFile, depth = 0): string {
    if (this.open.has(file)) return "";
    const source = withoutComments(this.reader.read(file)).split(/^\s*\\endinput\b/m)[0] ?? "";
    this.spend(source.length);
    const isPart = this.open.size > 0 && this.isInDocument;
    this.open.add(file);
    const text = this.expand(
      isPart ? source.replace(/^[\s\S]*?\\begin\{document\}|\\end\{document\}[\s\S]*/g, "") : source,
      depth,
    );
    this.open.delete(file);
    return text;
  }

  private readonly spend = (characters: number): void => {
    this.budget -= characters + 20;
    if (this.budget < 0) throw new UnreadableManuscript();
  };

  private expand(source: string, depth: number): string {
    if (depth > MAX_DEPTH) throw new RunawayMacro();
    const parts: string[] = [];
    const add = (text: string): void => void (text && parts.push(joined(parts.at(-1) ?? "", text)));
    let done = 0;
    for (let next = matchAt(TOKEN, source, 0); next; next = matchAt(TOKEN, source, done)) {
      const step = (next[3] ? this.step(source, next.index, next[3], depth) : null) ?? {
        text: next[0],
        end: next.index + next[0].length,
      };
      add(source.slice(done, next.index));
      add(step.text);
      done = step.end;
    }
    add(source.slice(done));
    return parts.join("");
  }

  private step(source: string, at: number, name: string, depth: number): Step | null {
    const after = at + 1 + name.length;
    const found =
      this.definition(source, at, name, after) ??
      this.call(source, name, after) ??
      this.environment(source, name, after) ??
      this.condition(source, name, after) ??
      this.acronym(source, name, after);
    if (!found) return this.input(source, name, after, depth);
    try {
      return { text: this.expand(found.text, depth + 1), end: found.end };
    } catch (error) {
      if (!(error instanceof RunawayMacro) || depth > this.open.size) throw error;
      this.macros.delete(name);
      return null;
    }
  }

  private define(name: string, macro: Macro): void {
    const isInternal = INTERNAL.test(macro.body);
    if (/^((the|label)enum[iv]+|the(equation|figure|table|theorem|thm))$/.test(name)) this.numberings.push(`\\${name}`);
    if (name === "maketitle" && !/\\@(title|author)|\\the(title|author)/.test(macro.body) && !isInternal)
      this.macros.set(name, macro);
    else if (name === "maketitle" || name === "@maketitle") this.unread.push(macro.body);
    else if (isInternal) {
      this.macros.delete(name);
      this.unfollowed.add(name);
    } else if (!isOwnCommand(name, macro)) this.macros.set(name, macro);
  }

  private definition(source: string, at: number, name: string, after: number): Step | null {
    const definition = /command$|def$|^Declare/i.test(name) ? definitionAt(source, at) : null;
    if (definition) {
      if (name !== "providecommand" || !this.macros.has(definition.name))
        this.define(definition.name, definition.macro);
      return { text: "", end: definition.end };
    }
    const delimited = /^[gxe]?def$/.test(name) && matchAt(/\s*\\[a-zA-Z@]+[^{}\n]{0,60}(?=\{)/y, source, after);
    if (delimited) return { text: "", end: groupAt(source, after + delimited[0].length)?.end ?? after };
    const alias = name === "let" && matchAt(/\s*\\([a-zA-Z@]+)\s*=?\s*(?:\\([a-zA-Z@]+|.)|.)/y, source, after);
    if (alias) {
      const [, own = "", other = "relax"] = alias;
      // \let\oldsqrt\sqrt must not come back to a new \sqrt.
      const macro = this.macros.get(other) ?? { parameters: 0, firstDefault: null, body: `\\${other}`, isFinal: true };
      if (/^if(true|false)$/.test(other)) this.flags.set(own.slice(2), other === "iftrue");
      else if (other === "relax" || other === "undefined") this.macros.delete(own);
      else this.define(own, macro);
      return { text: "", end: after + alias[0].length };
    }
    const environment = /^(re)?newenvironment$/.test(name) && matchAt(/\*?\s*\{([^{}]+)\}/y, source, after);
    if (!environment) return null;
    const count = optionAt(source, skipSpaces(source, after + environment[0].length));
    const firstDefault = count && optionAt(source, skipSpaces(source, count.end));
    const begin = groupAt(source, (firstDefault ?? count)?.end ?? after + environment[0].length);
    const end = begin && groupAt(source, begin.end);
    if (!begin || !end) return null;
    const macro = {
      parameters: Math.min(9, Number(count?.content) || 0),
      firstDefault: firstDefault?.content ?? null,
      body: begin.content,
    };
    if (!isOwnEnvironment(environment[1] ?? "") && !INTERNAL.test(begin.content + end.content))
      this.environments.set(environment[1] ?? "", { begin: macro, end: end.content });
    return { text: "", end: end.end };
  }

  private call(source: string, name: string, after: number): Step | null {
    const macro = this.macros.get(name);
    if (!macro) return this.filledByClass(source, name, after);
    if (macro.isFinal) return { text: `\\\ue013${macro.body.slice(1)}`, end: after };
    let step = applyMacro(macro, source, after, this.spend);
    // A macro may end in another, whose arguments follow in the text.
    for (let turn = 0; turn < MAX_DEPTH; turn++) {
      const [tail = "", last = ""] = /\\([a-zA-Z]+)\s*$/.exec(step.text.slice(-60)) ?? [];
      const next = this.macros.get(last);
      if (!next?.parameters || last === name) break;
      const applied = applyMacro(next, source, step.end, this.spend);
      step = { text: step.text.slice(0, -tail.length) + applied.text, end: applied.end };
    }
    return /^\\(iffalse|iftrue)\s*$/.test(step.text)
      ? this.condition(source, step.text.trim().slice(1), step.end)
      : step;
  }

  /** Frontiers' class prints macros of the preamble where these commands are left empty. */
  private filledByClass(source: string, name: string, after: number): Step | null {
    const [macro = "", text = ""] = FILLED_BY_CLASS.get(name) ?? [];
    const empty = this.macros.get(macro)?.body.trim() && matchAt(/\s*\{\s*\}/y, source, after);
    return empty ? { text, end: after + empty[0].length } : null;
  }

  private environment(source: string, name: string, after: number): Step | null {
    const group = /^(begin|end|excludecomment|includecomment)$/.test(name) ? groupAt(source, after) : null;
    if (!group) return null;
    if (group.content === "document") this.isInDocument = true;
    if (name.endsWith("comment")) {
      this.flags.set(`environment ${group.content}`, name === "includecomment");
      if (name === "includecomment")
        this.environments.set(group.content, { begin: { parameters: 0, firstDefault: null, body: "" }, end: "" });
      return { text: "", end: group.end };
    }
    const isShown =
      this.flags.get(`environment ${group.content}`) ?? !/^(comment|CCSXML|filecontents\*?)$/.test(group.content);
    if (!isShown && name === "begin")
      return { text: "", end: environmentAt(source, group.end, group.content)?.end ?? group.end };
    const own = this.environments.get(group.content);
    if (!own) return null;
    if (name === "end") return { text: `${own.end}\\normalfont\\normalsize `, end: group.end };
    return applyMacro(own.begin, source, group.end, this.spend);
  }

  private condition(source: string, name: string, after: number): Step | null {
    const declared = name === "newif" && matchAt(/\s*\\if([a-zA-Z@]+)/y, source, after);
    const set = /^(.+)(true|false)$/.exec(name);
    if (declared || (set && this.flags.has(set[1] ?? ""))) {
      this.flags.set((declared || set)?.[1] ?? "", !declared && set?.[2] === "true");
      return { text: "", end: after + (declared ? declared[0].length : 0) };
    }
    const toggle =
      /^(new|provide|set)?(toggle|bool|boolean)(true|false)?$/.test(name) &&
      matchAt(/\s*\{([^{}]+)\}(?:\s*\{(true|false)\})?/y, source, after);
    if (toggle) {
      this.flags.set(toggle[1] ?? "", name.endsWith("true") || toggle[2] === "true");
      return { text: "", end: after + toggle[0].length };
    }
    const choose = (value: boolean | undefined, yes: string, no: string, end: number): Step => {
      if (value === undefined && this.isInDocument) this.undecided.push(no);
      return { text: value === false ? no : yes, end };
    };
    if (/^(ifthenelse|iftoggle|ifbool|texorpdfstring)$/.test(name)) {
      const test = groupAt(source, after);
      const yes = test && groupAt(source, test.end);
      if (name === "texorpdfstring") {
        const isObscure = test?.content.match(/(?<=\\)[a-zA-Z]+/g)?.some((macro) => this.unfollowed.has(macro));
        return test && yes && { text: (isObscure ? yes : test).content, end: yes.end };
      }
      const no = yes && groupAt(source, yes.end);
      if (!test || !yes || !no) return null;
      const equal = /^\s*\\(?:equal\{([^{}\\]*)\}|isempty)\{([^{}]*)\}\s*$/.exec(test.content);
      const value = equal
        ? (equal[1] ?? "") === equal[2]
        : this.flags.get(test.content.replace(/^\s*\\boolean\{(.*)\}\s*$/, "$1"));
      return choose(value, yes.content, no.content, no.end);
    }
    if (!isCondition(name)) return null;
    const test = testAt(source, after, name, this.flags, (macro) => this.macros.get(macro)?.body);
    const branches = branchesAt(source, test.end, (macro) => this.macros.has(macro));
    this.spend(((branches?.end ?? source.length) - after) / 8);
    if (!branches) return null;
    if (name === "ifmmode") return { text: `\\ensuremath{${branches.yes}}`, end: branches.end };
    return choose(test.value, branches.yes, branches.no, branches.end);
  }

  /** The packages acronym and glossaries, which spell a term out when it is first used. */
  private acronym(source: string, name: string, after: number): Step | null {
    const isDefinition = /^(newacronym|newabbreviation|acro|acrodef|newacro)$/.test(name);
    const use = /^(?:ac([slf]?)(p?)|gls(pl)?|acr(short|long|full)(pl)?)$/i.exec(name);
    const key = isDefinition || use ? groupAt(source, optionAt(source, after)?.end ?? after) : null;
    if (!key) return null;
    if (isDefinition) {
      const short =
        name.startsWith("newa") && name !== "newacro" ? groupAt(source, key.end) : optionAt(source, key.end);
      const long = groupAt(source, short?.end ?? key.end);
      if (long)
        this.acronyms.set(key.content, { short: short?.content ?? key.content, long: long.content, isUsed: false });
      return long && { text: "", end: long.end };
    }
    const acronym = this.acronyms.get(key.content);
    const plural = use?.[2] || use?.[3] || use?.[5] ? "s" : "";
    if (!acronym) return { text: key.content + plural, end: key.end };
    const form = (use?.[1] || use?.[4])?.[0] ?? (acronym.isUsed ? "s" : "f");
    acronym.isUsed ||= form === "f";
    const [short, long] = [acronym.short + plural, acronym.long + plural];
    return { text: form === "s" ? short : form === "l" ? long : `${long} (${short})`, end: key.end };
  }

  private input(source: string, name: string, after: number, depth: number): Step | null {
    if (name === "usepackage" || name === "RequirePackage") {
      const group = groupAt(source, optionAt(source, skipSpaces(source, after))?.end ?? after);
      for (const style of group?.content.split(",") ?? []) this.readStyle(style, depth);
      return group && { text: "", end: group.end };
    }
    const code =
      /^(lstinputlisting|verbatiminput)$/.test(name) && groupAt(source, optionAt(source, after)?.end ?? after);
    if (code) this.notes.add("input", code.content);
    const tikz = name === "tikzstyle" && matchAt(/\s*\{[^{}]*\}\s*\+?=\s*\[(?:[^[\]]|\[[^[\]]*\])*\]/y, source, after);
    if (code || tikz) return { text: "", end: code ? code.end : after + (tikz ? tikz[0].length : 0) };
    if (!/^(input|include|subfile|(sub)?import|loadglsentries)$/.test(name)) return null;
    const folder = name.endsWith("import") ? groupAt(source, after) : null;
    const bare = matchAt(/ +([\w./-]+)/y, source, after);
    const group = bare
      ? { content: bare[1] ?? "", end: after + bare[0].length }
      : argumentAt(source, folder?.end ?? after);
    if (!group) return null;
    const path = (folder ? `${folder.content}/` : "") + this.expand(group.content, depth + 1).replaceAll('"', "");
    const file = this.project.find(path, ["tex"], this.folders);
    if (!file || !/\.(tex|ltx|sty|bbl|inc|tikz)$/i.test(file.path)) {
      if (!/^(glyphtounicode|epsf|xy|amssym.*)$/.test(path)) this.notes.add("input", path);
      return { text: "", end: group.end };
    }
    this.folders.unshift(path.replace(/[^/]*$/, ""));
    const text = this.file(file, depth + 1);
    this.folders.shift();
    return { text: name === "input" ? text.replace(/\n$/, " ") : `\n\n${text}\n\n`, end: group.end };
  }

  /** Of a style file that came along, only the plain definitions count. A publisher's holds layout, and is left alone. */
  private readStyle(name: string, depth: number): void {
    const file = this.project.find(`${name.trim()}.sty`, []);
    const source = file && !this.open.has(file) ? withoutComments(new TextDecoder().decode(file.read())) : "";
    if (!file || source.length > 100_000 || (source.match(/\\[a-zA-Z]*@[a-zA-Z]/g)?.length ?? 0) > 30) return;
    this.open.add(file);
    this.spend(source.length);
    this.declarations.push(...(this.expand(source, depth + 1).match(/\\newtheorem.*/g) ?? []));
    this.open.delete(file);
  }

  /** The theorems that style files declare. */
  readonly declarations: string[] = [];
}
