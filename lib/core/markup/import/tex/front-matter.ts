// The commands by which classes name a title, its authors and their affiliations.

import {
  environmentAt,
  groupAt,
  matchAt,
  optionAt,
  replaceCommands,
  skipSpaces,
  splitTopLevel,
  takeCommands,
} from "@/lib/core/markup/tex/scan";
import { MarkupLines } from "../byline/footnotes";
import { namesInstitution, soundsLikeHeader, soundsLikePlace } from "../byline/lexicon";
import type { BylineLine } from "../byline/line";
import { BREAK } from "../paragraphs";
import { skipArguments } from "./commands";
import type { TexConverter } from "./convert";

const PREFIX = "(?:abs|abstract|talk|paper|article|poster|icml|aistats|mlsys|colt|midl|set|my)?";
const KINDS = {
  title: new RegExp(`^(?:${PREFIX}title|titulo)$`, "i"),
  subtitle: /^subtitle$/,
  author: new RegExp(
    `^(?:${PREFIX}authors?|co-?authors?|name|speaker|presenter|authorinfo|authorlist|authorsnames|autor(es)?|twoauthors)$`,
    "i",
  ),
  place: new RegExp(
    `^(?:${PREFIX}(?:affil|affiliations?|address|institutes?|institution)|(alt|also|additional|authors)affiliations?|curraddr|affiliacion)$`,
    "i",
  ),
  email: /^(e-?mails?|ead|emailAdd|icmlcorrespondingauthor|corremail)$/i,
  footnote:
    /^(thanks|footnotetext|cortext|fntext|tnotetext|authornote|titlenote|thankstext|corres|correspondence|correspondingauthor|corrauth|corrauthor|corresp|equalcont|contrib|orcid|homepage|urladdr|collaboration|dedicatory)$/,
  funding: /^(funding|acknowledge?ments?|acks|acknow)$/,
  keywords: /^(keywords?|icmlkeywords|Keywords?|KeyWords|palabrasclave)$/,
  abstract: /^(abstract|Abstract|abst)$/,
  aside: /^(date|subjclass|ccsdesc|pacs|MSC)$/,
} as const;

export type Kind = keyof typeof KINDS;
export type FrontCommand = { kind: Kind; name: string; option: string; values: string[] };

/** How many arguments a command may have beyond its first. */
const FURTHER: Record<string, number> = {
  author: 4,
  Author: 1,
  authorinfo: 2,
  icmlauthor: 1,
  icmlaffiliation: 1,
  icmlcorrespondingauthor: 1,
  twoauthors: 3,
  thankstext: 1,
  abstract: 4,
};

/** Takes them out of the source, wherever they stand. */
export function takeFrontCommands(source: string): { rest: string; commands: FrontCommand[] } {
  const commands: FrontCommand[] = [];
  const token =
    /\\begin\{(thebibliography|verbatim|lstlisting|algorithm|keywords?|IEEEkeywords)\}|\\([a-zA-Z]+)\*?|\\[\s\S]/g;
  const kinds = Object.keys(KINDS) as Kind[];
  const firstSection = source.search(/\\section\b/);
  const titlePage = source.search(/\\maketitle\b|$/);
  let isRepeated = false;
  let rest = "";
  let done = 0;
  for (let next = matchAt(token, source, 0); next; next = token.exec(source)) {
    const [typed, environment, name = ""] = next;
    const after = next.index + typed.length;
    const body = environment ? environmentAt(source, after, environment) : null;
    let kind = body
      ? /keyword/.test(environment ?? "")
        ? "keywords"
        : undefined
      : kinds.find((candidate) => KINDS[candidate].test(name));
    if (body) token.lastIndex = body.end;
    const option = optionAt(source, skipSpaces(source, after));
    let group = body ?? groupAt(source, skipArguments(source, after, "oo"));
    const isLate = firstSection >= 0 && next.index > firstSection && /^(name|institution|speaker|date)$/.test(name);
    // Only a footnote that a name in the byline points to belongs there.
    const isOwnNote =
      name === "footnotetext" &&
      !commands.some(({ values }) => values.join().includes(`\\footnotemark[${option?.content}]`));
    if (!kind || !group || isLate || isOwnNote) continue;
    const values = [group.content];
    for (
      let more = groupAt(source, group.end);
      more && values.length <= (FURTHER[name] ?? 0);
      more = groupAt(source, group.end)
    ) {
      values.push(more.content);
      group = more;
    }
    // ceurart gives an author's address in an option after the name.
    const details = kind === "author" ? matchAt(/\s*\[([^\]]*=[^\]]*)\]/y, source, group.end) : null;
    // The standard classes have no command for affiliations, so people put them in the date.
    if (name === "date" && namesInstitution(values.join()) && !soundsLikeHeader(values.join())) kind = "place";
    // JSS repeats the byline with postal addresses.
    if (name === "Address" && source.includes("\\Plainauthor")) kind = "aside";
    // A supplement may have a title page of its own.
    const hasTitle = kind === "title" && commands.some((command) => command.kind === "title");
    isRepeated ||= hasTitle && (next.index > titlePage || !/^title$/.test(name));
    commands.push({
      kind: isRepeated && /title|author|place|email/.test(kind) ? "aside" : kind,
      name,
      option: option?.content ?? "",
      values,
    });
    for (const [, key, value = ""] of details?.[1]?.matchAll(/(\w+)\s*=\s*([^,]+)/g) ?? [])
      commands.push({ kind: key === "email" ? "email" : "aside", name, option: "", values: [value] });
    rest += source.slice(done, next.index);
    done = group.end + (details?.[0].length ?? 0);
    token.lastIndex = done;
  }
  return { rest: rest + source.slice(done), commands };
}

const AND = /\\(?:and|AND|And|alignauthor|authorcr)(?![a-zA-Z])/;
const AT = /\\at(?![a-zA-Z])/;
const ROLES = { "\ue020": "names", "\ue021": "place", "\ue022": "place", "\ue023": "addresses" } as const;
const mark = (text: string): string => `\\textsuperscript{${text}}`;
const marksOf = (option: string): string[] =>
  /\p{Lu}\p{Ll}+[ .~]|\. |\d{4}-/u.test(option)
    ? []
    : option
        .replace(/(?<=\w)(?=[*†‡$\\])/g, ",")
        .replace(/[$^{}\\]/g, "")
        .split(",")
        .map((one) => one.trim())
        .filter(Boolean);

/** Names in the first row of a table stand over their affiliations. */
function withoutTables(source: string): string {
  return source.replace(
    /\\begin\{tabular\}(?:\[\w\])?\s*\{(?:[^{}]|\{[^{}]*\})*\}((?:(?!\\begin\{tabular\})[\s\S])*?)\\end\{tabular\}/g,
    (_, body: string) => {
      const rows = splitTopLevel(body, "\\\\").map((row) => splitTopLevel(row, "&"));
      return `\\and ${(rows[0] ?? []).map((_, column) => rows.map((row) => row[column] ?? "").join("\\\\")).join("\\and ")}`;
    },
  );
}

/** Writes each class's commands within an author block as marks, and as lines that start with their role. */
function withRoles(source: string, converter: TexConverter): string {
  const dropped = takeCommands(source, "orcidID|orcidlink|orcid|ORCID|IEEEmembership|streetaddress|postcode|street");
  converter.notes.details.push(...dropped.found.map(({ content }) => converter.quote(content)));
  // A box at coordinates is decoration, and no part of a name or an address.
  const placed = takeCommands(dropped.rest, String.raw`makebox\([^()]*\)`);
  for (const { content } of placed.found) converter.notes.leftOut(converter.quote(content));
  let text = replaceCommands(
    placed.rest,
    "inst|IEEEauthorrefmark|authorrefmark|fnref|corref|thanksref|altaffilmark|affmark",
    (marks) => mark(marks.replace(/\\and\b/g, ",")),
  );
  text = replaceCommands(
    text,
    "IEEEauthorblockN|authorblockN|Name",
    (name) => `\\\\\ue020${name.replace(/\\\\(\[[^\]]*\])?/g, "$&\ue020")}\\\\`,
  );
  text = replaceCommands(
    text,
    "IEEEauthorblockA|authorblockA|affil|affiliation|address|institute",
    (place) => `\\\\\ue022${place.replace(/\\\\(\[[^\]]*\])?/g, "$&\ue021")}\\\\`,
  );
  text = replaceCommands(text, "Email", (address) => `\\\\\ue023${address}\\\\`);
  text = replaceCommands(text, "affaddr", (place) => `\ue021${place.replace(/\\\\(\[[^\]]*\])?/g, "$&\ue021")}`);
  text = replaceCommands(
    text,
    "institution|department|position|city|state|country|orgdiv|orgname",
    (part) => `${part}, `,
  );
  return text
    .replace(/\\(?:footnotemark|authornotemark|samethanks)\s*(?:\[([^\]]*)\])?/g, (_, number = "1") =>
      mark(`:${number}`),
    )
    .replace(/\\(?:equal|note|IEEEcompsocitemizethanks|authornote|titlenote)(?![a-zA-Z])/g, "\\thanks")
    .replace(/\\IEEEcompsocthanksitem\b/g, "}\\thanks{")
    .replace(/\\name(?![a-zA-Z])/g, "\\\\\ue020")
    .replace(/\\(?:addr|at|affiliations)(?![a-zA-Z])/g, "\\\\\ue022")
    .replace(/\\(?:[eE]mails?|ead|mailto)(?![a-zA-Z])(\[[^\]]*\])?/g, " ")
    .replace(/\\(?:q?quad|hspace\*?\{[^{}]*\}|hfill)(?![a-zA-Z])/g, ", ")
    .replace(/\\(?:ttfamily|texttt|sfb)(?![a-zA-Z])/g, "");
}

/** In svjour's "A. Uno \and B. Dos \at North", the first \and begins no institute. */
function withSharedInstitutes(parts: string[]): string[] {
  const isName = (part: string): boolean => !AT.test(part) && !soundsLikePlace(part) && !/[,@]/.test(part);
  const last = parts.findLastIndex((part) => AT.test(part));
  return parts
    .map((part, at) => part + (at < last && isName(part) ? " and " : "\\and "))
    .join("")
    .split(AND)
    .slice(0, -1);
}

class BylineWriter {
  readonly lines: BylineLine[] = [];
  private readonly reader = new MarkupLines();

  constructor(private readonly converter: TexConverter) {}

  /** `known` holds for each line that does not say otherwise. Only the first line opens, and bears the marks. */
  add(source: string, known: Omit<BylineLine, "text">): void {
    const markups = this.converter.blocks(withRoles(source, this.converter)).split(new RegExp(`${BREAK}|\n\n`));
    let isFirst = true;
    let pending = "";
    for (const markup of markups) {
      const sign = (/[\ue020-\ue023]/.exec(markup)?.[0] ?? pending) as keyof typeof ROLES | "";
      const role = sign ? ROLES[sign] : known.role;
      const marks = isFirst || role === "names" ? known.marks : undefined;
      const lines = this.reader.read(markup.replace(/[\ue020-\ue023]/g, ""), {
        role,
        marks,
        opens: (isFirst && known.opens) || sign === "\ue022",
      });
      pending = lines.length > 0 ? "" : sign;
      isFirst &&= lines.length === 0;
      this.lines.push(...lines);
    }
  }

  author({ option, values: [first = "", ...more] }: FrontCommand, isOneOfMany: boolean): void {
    const marks = marksOf(option);
    const isNameOnly = more.length > 0 || marks.length > 0 || (isOneOfMany && !/\\\\|\\affil|\\addr/.test(first));
    for (const group of withoutTables(first).split(AND))
      this.add(balanced(group), { role: isNameOnly && !/\\\\/.test(group) ? "names" : undefined, marks, opens: true });
    // LIPIcs: affiliations, address, ORCID and funding.
    const [places = "", address = "", orcid = "", funding = ""] = more;
    for (const place of places.split(AND)) this.add(place, { role: "place", opens: true });
    this.add(address, { role: "addresses" });
    this.converter.notes.details.push(orcid);
    if (funding.trim()) this.add(funding, { role: "footnote" });
  }

  place({ name, option, values }: FrontCommand, ownMark: string[]): void {
    const typed = values.at(-1) ?? "";
    // elsarticle's organization={…}, city={…}
    const fields = [...typed.matchAll(/\b([a-z]+)\s*=\s*(?=\{)/g)];
    this.converter.notes.structure.push(...fields.map(([field]) => field));
    const parts = withSharedInstitutes(typed.replace(/\b[a-z]+\s*=\s*(?=\{)/g, " ").split(AND));
    const marks = name === "icmlaffiliation" ? marksOf(values[0] ?? "") : [...marksOf(option), ...ownMark];
    for (const [index, part] of parts.entries()) {
      const [names = "", place] = part.split(AT);
      // svjour names the authors of each institute.
      const source = place === undefined ? part : `${names} is with ${place}`;
      this.add(balanced(source), {
        role: name === "altaffiliation" ? "footnote" : "place",
        opens: true,
        marks:
          parts.length > 1 && place === undefined && marks.length === 0 && !/\^|superscript/.test(typed)
            ? [String(index + 1)]
            : marks,
      });
    }
  }
}

/** Cutting at \and may cut through a group. */
function balanced(source: string): string {
  const bare = source.replace(/\\[\s\S]/g, "");
  return source + "}".repeat(Math.max(0, bare.split("{").length - bare.split("}").length));
}

export function bylineLines(commands: FrontCommand[], converter: TexConverter): BylineLine[] {
  const writer = new BylineWriter(converter);
  const authors = commands.filter(({ kind }) => kind === "author");
  const places = commands.filter(({ kind }) => kind === "place");
  // amsart's addresses may all follow the last author, one for each.
  const lastAuthor = commands.findLastIndex(({ kind }) => kind === "author");
  const isInOrder =
    authors.length > 1 &&
    authors.length === places.length &&
    places.every(
      (place) =>
        place.name === "address" &&
        marksOf(place.option).length === 0 &&
        !place.values.join().includes("^") &&
        commands.indexOf(place) > lastAuthor,
    );
  for (const command of commands) {
    const { kind, name, option, values } = command;
    if (kind === "author")
      writer.author(isInOrder ? { ...command, option: `:a${authors.indexOf(command)}` } : command, authors.length > 1);
    else if (kind === "place") writer.place(command, isInOrder ? [`:a${places.indexOf(command)}`] : []);
    else if (kind === "email" && name === "icmlcorrespondingauthor")
      writer.add(`Corresponding author ${values.join(" ")}`, { role: "remark" });
    else if (kind === "email")
      writer.add(values.join(" "), { role: values.join().includes("@") ? "addresses" : "remark" });
    else if (kind === "footnote" && name === "orcid") converter.notes.details.push(...values);
    else if (kind === "footnote") {
      const marks =
        values.length > 1 ? marksOf(values[0] ?? "") : marksOf(name === "footnotetext" ? `:${option}` : option);
      for (const note of (values.at(-1) ?? "").split(/\n\s*\n/))
        writer.add(note.replace(/\\\\/g, " "), {
          role: /^(thanks|fntext|thankstext|footnotetext)$/.test(name) ? "footnote" : "remark",
          marks,
        });
    }
  }
  return writer.lines;
}
