// A BibTeX entry as a line of the reference list. TeX in its fields is left for the text reader.

import { mathAt } from "./tex/delimiters";
import { decodeTexLetters } from "./tex/letters";
import { groupAt, matchAt } from "./tex/scan";

export type Fields = Map<string, string>;

const KINDS: Record<string, string> = {
  phdthesis: "PhD thesis",
  mastersthesis: "Master’s thesis",
  mathesis: "Master’s thesis",
  thesis: "Thesis",
  techreport: "Technical report",
};

/** The American Physical Society's entries spell a sign twice, for maths and for text, and put a cedilla after its letter. */
function withOneMode(typed: string): string {
  return typed
    .replace(
      /\\ifmmode\s*(.{0,80}?)\\else\s*(.{0,80}?)\\fi(?![a-zA-Z])(?:\{\})?/g,
      (_, math: string, text: string, at: number) =>
        typed.slice(0, at).split(/(?<!\\)\$/).length % 2 === 0 ? `${math} ` : text,
    )
    .replace(/(\p{L})\\c\{\}/gu, "\\c{$1}");
}

/** Drops the braces that only protect capitals, and leaves formulas and commands' arguments alone. */
function unbraced(typed: string): string {
  const source = decodeTexLetters(withOneMode(typed));
  const kept: boolean[] = [];
  let text = "";
  for (let at = 0, afterCommand = false; at < source.length; ) {
    const math = source[at] === "$" ? mathAt(source, at) : null;
    const address = matchAt(/\\(?:url|href)(?=\{)/y, source, at);
    const whole = math && math !== "unclosed" ? math : address && groupAt(source, at + address[0].length);
    const token = whole
      ? source.slice(at, whole.end)
      : (matchAt(/\\[a-zA-Z]+|\\?[^-]|-{1,3}/uy, source, at)?.[0] ?? "\\");
    at += token.length;
    if (token === "{") kept.push(afterCommand || Boolean(matchAt(/\\(em|it|bf|sc) /y, source, at)));
    const isKept: boolean = token === "{" ? kept.at(-1) === true : token === "}" ? kept.pop() === true : true;
    if (isKept) text += { "--": "–", "---": "—", "~": " ", "*": "\\*" }[token] ?? token;
    afterCommand = /^\\[a-zA-Z]+$/.test(token) || Boolean(address);
  }
  return text.replace(/\\(?:relax|protect|rm|tt|sf|textquoteright)(?![a-zA-Z]) ?/g, (command) =>
    command.includes("quote") ? "’" : "",
  );
}

function people(list = ""): { name: string; family: string }[] {
  const splitOutsideBraces = (text: string, separator: RegExp): string[] => {
    const parts = [""];
    let depth = 0;
    for (const token of text.split(new RegExp(`([{}]|${separator.source})`, "i"))) {
      depth += token === "{" ? 1 : token === "}" ? -1 : 0;
      if (depth === 0 && separator.test(token)) parts.push("");
      else parts.push(parts.pop() + token);
    }
    return parts.map((part) => part.trim()).filter(Boolean);
  };
  return splitOutsideBraces(list, / and /i).map((typed) => {
    const [first = "", ...rest] = splitOutsideBraces(typed, /,/);
    const words = splitOutsideBraces(first, /[ ~]/);
    const particle = words.findIndex((word) => /^[a-z]/.test(word));
    return {
      name: unbraced([rest.at(-1), first, rest.length > 1 && rest[0]].filter(Boolean).join(" ")),
      family: unbraced(rest.length > 0 ? first : words.slice(particle).join(" ")),
    };
  });
}

function names(list?: string): string {
  const all = people(list).map(({ name }) => name);
  return all.at(-1) === "others" ? `${all.slice(0, -1).join(", ")} et al` : all.join(", ");
}

/** The authors' family names, for a citation that names them. */
export const familyNames = (fields: Fields): string[] =>
  people(fields.get("author") ?? fields.get("editor")).map(({ family }) => family);

export const workOf = (fields: Fields): { title: string; body: string; authors: string[] } => ({
  title: unbraced(fields.get("title") ?? ""),
  body: unbraced([fields.get("abstract"), fields.get("keywords")].filter(Boolean).join(" ")),
  authors: people(fields.get("author")).flatMap(({ name, family }) =>
    name === "others" ? [] : `${family}, ${name.replace(family, "").trim()}`,
  ),
});

export const yearOf = (fields: Fields): string => unbraced(fields.get("year") ?? fields.get("date")?.slice(0, 4) ?? "");

export function referenceLine(type: string, fields: Fields): string {
  const field = (...keys: string[]): string => unbraced(keys.map((key) => fields.get(key)).find(Boolean) ?? "");
  const italic = (text: string): string => text && `\\emph{${text}}`;
  const title = [field("title"), field("subtitle")].filter(Boolean).join(": ");
  const journal = field("journal", "journaltitle");
  const container = journal || (field("booktitle") === title ? "" : field("booktitle"));
  const kind = /thesis|report/.test(type) ? field("type") || type : "";
  const number = field("number", "issue");
  const volume = field("volume") && number ? `${field("volume")}(${number})` : field("volume") || number;
  const eprint = field("eprint");
  const archive =
    field("archiveprefix", "eprinttype") || (/^\d{4}\.\d{4,5}|^[a-z-]+\/\d{7}/.test(eprint) ? "arXiv" : "");
  const where = [
    [
      Object.hasOwn(KINDS, kind) ? KINDS[kind] : kind === "report" ? "" : kind,
      italic(container),
      !journal && volume && field("series"),
      volume,
    ]
      .filter(Boolean)
      .join(" "),
    field("edition").replace(/^\w+$/, "$& edition"),
    field("pages", "eid").replace(/\s*-\s*/, "–"),
    journal ? "" : field("publisher", "school", "institution", "organization"),
    field("howpublished"),
    yearOf(fields),
  ];
  const sentences = [
    names(fields.get("author") ?? fields.get("editor")),
    container ? title : italic(title),
    where.filter(Boolean).join(", "),
    archive && eprint && !container.includes(eprint)
      ? `${archive.replace(/^arxiv$/i, "arXiv")}:${eprint.replace(/^arxiv:/i, "")}`
      : "",
    field("note"),
  ];
  const doi = fields.get("doi")?.replace(/^https?:\/\/[^/]+\//, "");
  const link = doi ? `https://doi.org/${doi}` : fields.get("url");
  const text = sentences.filter(Boolean).map((sentence) => (/[.?!]\}?$/.test(sentence) ? sentence : `${sentence}.`));
  return [...text, link && `\\url{${link.replace(/\\url|[\\{}]/g, "")}}`].filter(Boolean).join(" ");
}
