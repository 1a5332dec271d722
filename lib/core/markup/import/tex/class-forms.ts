// Rewrites the ways in which single classes state a byline as the usual \author[…], \inst and \affil[…].

import { groupAt, takeCommands } from "@/lib/core/markup/tex/scan";
import { leadingNames } from "../byline/names";
import type { FrontCommand } from "./front-matter";

const MARKS = String.raw`\s*(?:\d{1,2}|[a-z]|[*†‡]|\$?\\(?:dag|ddag|dagger|ast|star)\$?)\s*`;
const MARK_COMMAND = new RegExp(
  String.raw`\\(?:affil|aff|affilnum|authormark|supit|addressmark|affnum)\s*\{((?:${MARKS},){0,12}${MARKS})\}`,
  "g",
);

/** Replaces each match of `opener` together with the `count` groups that follow it. */
function withGroups(
  source: string,
  opener: RegExp,
  count: (match: RegExpMatchArray) => number,
  write: (groups: string[], match: RegExpMatchArray) => string,
): string {
  let text = "";
  let done = 0;
  for (const match of source.matchAll(opener)) {
    const groups: string[] = [];
    let end = match.index + match[0].length;
    for (let group = groupAt(source, end); group && groups.length < count(match); group = groupAt(source, end)) {
      groups.push(group.content);
      end = group.end;
    }
    if (match.index < done || groups.length < count(match)) continue;
    text += source.slice(done, match.index) + write(groups, match);
    done = end;
  }
  return text + source.slice(done);
}

const atCommas = (list: string): string[] => list.match(/(?:\{(?:[^{}]|\{[^{}]*\})*\}|[^,{}])+/g) ?? [];
const numbered = (command: string, values: string[]): string =>
  values.map((value, at) => `\\${command}[${at + 1}]{${value}}`).join("");

function withoutApa(source: string): string {
  const counts = ["two", "three", "four", "five", "six"];
  const lists = /\\(?:two|three|four|five|six)affiliations/.test(source)
    ? withGroups(
        source,
        /\\(two|three|four|five|six)(authors|affiliations)/g,
        ([, count = ""]) => counts.indexOf(count) + 2,
        (groups, [, , kind]) => numbered(kind === "authors" ? "author" : "affil", groups),
      )
    : source;
  return withGroups(
    lists,
    /\\authors(?:names\s*\[([^\]]*)\]|affiliations)/g,
    () => 1,
    ([list = ""], [, marks]) => {
      const values = atCommas(list);
      if (marks === undefined) return /^\s*\{/.test(list) ? numbered("affil", values) : `\\affil{${list}}`;
      return values.map((name, at) => `\\author[${atCommas(marks)[at] ?? ""}]{${name}}`).join("");
    },
  );
}

/** Interspeech gives a name in two parts and an affiliation in three. */
function withoutParts(source: string): string {
  if (!/\\author\s*\[affiliation=/.test(source)) return source;
  let count = 0;
  return withGroups(
    source,
    /\\author\s*\[affiliation=[^\]]*\]|\\affiliation(?![a-z])/g,
    ([typed]) => (typed.includes("=") ? 2 : 3),
    (parts, [typed]) =>
      typed.includes("=")
        ? `${typed}{${parts.join(" ")}}`
        : `\\affil[${++count}]{${parts.filter((part) => part.trim()).join(", ")}}`,
  );
}

/** A&A and EPJ number their institutes, and let authors refer to them by label. */
function withoutLabels(source: string): string {
  const institutes = takeCommands(source, "institute").found[0]?.content.split(/\\and\b/) ?? [];
  const numbers = new Map(
    institutes.flatMap((text, at) => takeCommands(text, "label").found.map(({ content }) => [content, `${at + 1}`])),
  );
  const asNumbers = (keys: string): string => keys.replace(/[^,\s]+/g, (key) => numbers.get(key) ?? key);
  return source
    .replace(/(?<=\\thanksref\{)[^{}]*/g, asNumbers)
    .replace(/\\(ref|label)\{([^{}]*)\}/g, (typed, name: string, key: string) =>
      numbers.has(key) ? (name === "ref" ? (numbers.get(key) ?? "") : "") : typed,
    );
}

/** Nature lists the affiliations as items, and IEEE VIS its sentences about the authors. */
function withoutItems(source: string): string {
  const items = (list: string): string[] => list.split(/\\item(?![a-zA-Z])/).slice(1);
  return withGroups(
    source.replace(/\\begin\{affiliations\}([\s\S]{0,50000}?)\\end\{affiliations\}/, (typed, list: string) =>
      /^\s*\\item/.test(list) ? numbered("affil", items(list)) : typed,
    ),
    /\\authorfooter(?=\s*\{\s*\\item)/g,
    () => 1,
    ([list = ""]) =>
      items(list)
        .map((item) => `\\thanks{${item}}`)
        .join(""),
  );
}

/** For the whole source, before its commands are taken out. */
export function withUsualCommands(source: string): string {
  return withoutLabels(withoutParts(withoutApa(withoutItems(source))))
    .replace(/\\altaffiltext\s*\{([^{}]*)\}|\\affiliation\s*\{(\d{1,2})\}(?=\s*\{)/g, "\\affil[$1$2]")
    .replace(MARK_COMMAND, "\\inst{$1}")
    .replace(/\\(printead|ead)\s*\[[^\]]*=[^\]]*\]/g, "\\$1")
    .replace(/\\inits\s*\{[^{}]*\}|\\(?:fnmsep|cny)(?![a-zA-Z])/g, "")
    .replace(/\\nextinstitute\b/g, "\\and")
    .replace(/\\(?:skiplinehalf|newauthor)\b/g, "\\\\");
}

/** A footnote within a mark's formula stands after it. */
const withNotesOutside = (names: string): string =>
  names.replace(/\$[^$]*\$/g, (formula) => {
    const { rest, found } = takeCommands(formula, "thanks|footnote");
    if (found.length === 0) return formula;
    return rest.replace(/^\$[\s^{}]*\$$/, "") + found.map(({ content }) => `\\thanks{${content}}`).join("");
  });

/** The author commands of ICML, Copernicus, spconf and BMC, as \author. */
export function inUsualForm(command: FrontCommand): FrontCommand[] {
  const { kind, name, option } = command;
  const [first = "", second = "", third = "", fourth = ""] = command.values;
  const keyed = (keys: string): string | undefined =>
    new RegExp(String.raw`\b(?:${keys})\s*=\s*(?:\{([^{}]*)\}|([^,]*))`).exec(option)?.slice(1).join("");
  if (name === "icmlauthor") return [{ ...command, option: second, values: [first] }];
  if (name === "Author" && second) return [{ ...command, values: [`${first} ${second}`] }];
  if (name === "twoauthors")
    return [{ ...command, values: [`\\Name{${first}}\\affil{${second}}\\Name{${third}}\\affil{${fourth}}`] }];
  if (kind !== "author" && kind !== "place") return [command];
  const address = keyed("email");
  // amsart names an address's authors in its option.
  if (name === "address" && leadingNames(option.replaceAll("~", " "))?.rest === "")
    return [{ ...command, option: "", values: [`${option} is with ${first}`] }];
  const notes = takeCommands(option, "thanks|footnote");
  if (notes.found.length > 0)
    return [
      {
        ...command,
        option: notes.rest,
        values: [first + notes.found.map(({ content }) => `\\thanks{${content}}`).join("")],
      },
    ];
  return [
    {
      ...command,
      option: keyed("addressref|affiliation|id") ?? option,
      values: kind === "author" ? command.values.map(withNotesOutside) : command.values,
    },
    ...(address ? [{ kind: "email" as const, name: "email", option: "", values: [address] }] : []),
  ];
}
