// Tells what each line of a byline is, where the file does not say.

import { fold } from "@/lib/core/text/clean";
import { Details } from "./details";
import {
  isAside,
  isCountry,
  namesGrant,
  namesInstitution,
  namesPost,
  soundsLikeFunding,
  soundsLikePlace,
  soundsLikeRemark,
} from "./lexicon";
import { addressesIn, bare, leadingNames, marksIn, splitNames, withMarks } from "./names";

export type Role = "names" | "place" | "addresses" | "remark";
export type BylineLine = {
  /** With its superscripts as ⟦…⟧. */
  text: string;
  /** Known if a command or a label says so. A footnote's is found by its words. */
  role?: Role | "footnote";
  /** Marks that the line has besides those in its text. */
  marks?: string[];
  /** It does not continue the line before. */
  opens?: boolean;
};
/** `followsNames` marks an affiliation on the line of its authors. */
export type SortedLine = Required<BylineLine> & { role: Role; isGuess: boolean; followsNames: boolean };

const LEADING_MARK = /^\s*⟦[^⟦⟧]*⟧/;

/** "¹North, ²South" is two lines. A list of names is not. */
function splitAtMarks(line: BylineLine): BylineLine[] {
  const text = withMarks(line.text);
  const namesOnly = line.role === undefined && leadingNames(text)?.rest === "" && !namesInstitution(text);
  const startsMarked = LEADING_MARK.test(text.replace(/^\s*e-?mails?\s*:/i, ""));
  if (line.role === "names" || namesOnly || !startsMarked) return [{ ...line, text }];
  return text
    .split(/(?=⟦[^⟦⟧]*⟧\s*[^\s.,;])/)
    .map((part, index) => ({ ...line, text: part, opens: line.opens || index > 0 }));
}

/** "1 North", "(2) South" or "a) East", where an author bears that mark. */
function withTypedMark(text: string, known: Set<string>): string {
  const marks = /(?:^|(?<=[;.] ))[([]?(\d{1,2}(?:, ?\d{1,2})*|[a-h](?=[.) ]))[.):\]-]?\s*(?=\p{Lu})/gu;
  return /^[([]?\w\w?\b|^\d/.test(text) && text.search(marks) === 0
    ? text.replace(marks, (typed, mark: string) =>
        mark.split(/, ?/).every((one) => known.has(one)) ? `⟦${mark}⟧` : typed,
      )
    : text;
}

function isInAddress(line: string, addresses: string[]): boolean {
  const words = fold(bare(line)).match(/[a-z]{4,}/g) ?? [];
  return addresses.some((address) => words.some((word) => fold(address.split("@")[0] ?? "").includes(word)));
}

function isNamesLine(text: string, before: SortedLine | undefined, after: string, addresses: string[]): boolean {
  const found = leadingNames(text);
  if (!found) return false;
  if (!before || /⟦[^⟦⟧]*⟧[\s,]*($|and\b|\p{Lu})/u.test(found.names.replace(LEADING_MARK, ""))) return true;
  if (/(?<!\p{L})\p{Lu}\. ?\p{Lu}/u.test(found.names) && !found.rest) return true;
  if (isInAddress(found.names, addresses)) return true;
  // A city looks much like a name, so after an affiliation a name must lead to another.
  if (found.rest)
    return (
      namesInstitution(found.rest) &&
      (before.role === "addresses" || before.followsNames || before.text.includes("@") || /\p{Lu}\./u.test(found.names))
    );
  return (
    before.role !== "place" ||
    namesPost(after) ||
    (soundsLikePlace(after) && (namesInstitution(after) || !after.includes(",")) && !/^\p{L}+$/u.test(after))
  );
}

/** Authors who were set side by side with tabs or spaces, one after the other. */
function byColumn(lines: BylineLine[]): BylineLine[] {
  const cells = lines.map(({ text }) => text.split(/ {3,}/));
  const isNames = (row: string[]): boolean => row.length > 1 && row.every((cell) => leadingNames(withMarks(cell)));
  const start = cells.findIndex(
    (row, at) => isNames(row) && row.length === cells[at + 1]?.length && !isNames(cells[at + 1] ?? []),
  );
  const first = cells[start];
  if (!first) return lines;
  const end = cells.findIndex(
    (row, at) => at > start && (row.length !== first.length || (isNames(row) && cells[at - 1]?.join().includes("@"))),
  );
  const rows = cells.slice(start, end < 0 ? undefined : end);
  const columns = first.flatMap((_, column) => rows.map((row, at) => ({ text: row[column] ?? "", opens: at === 0 })));
  return [...lines.slice(0, start), ...columns, ...(end < 0 ? [] : byColumn(lines.slice(end)))];
}

/** "Ana Uno, North; Ben Dos, South" is two lines, and so are two sentences that say who is with whom. */
function byPerson(line: BylineLine): BylineLine[] {
  if (line.role === "footnote" && /\b(is|are) with\b/.test(line.text))
    return line.text
      .split(
        /(?<=[\p{L}\d)]{3}\.) (?=(?:[^.]|\b\p{Lu}\.){2,120} (?:is|are|was|were) (?:also )?(?:with|supported|funded)\b)/u,
      )
      .map((text) => ({ ...line, text }));
  // The sentence that names a grant is no part of the affiliation before it.
  if (line.role === "footnote" && !soundsLikeFunding(line.text.split(". ")[0] ?? ""))
    return line.text
      .split(
        /(?<=\S{3}\.) (?=(?:Partial|Part|Research|Work|Th(?:is|e)|We|Supported|Funded)[^.]{0,60}?(?:upport|[Ff]und|thank)|Supported|Funded)/,
      )
      .map((text) => ({ ...line, text }));
  const parts = line.role ? [] : line.text.split(";").filter((part) => part.trim());
  return parts.length > 1 && parts.every((part) => leadingNames(withMarks(part))?.rest)
    ? parts.map((text) => ({ text, opens: true }))
    : [line];
}

export function sortLines(typed: BylineLine[]): SortedLine[] {
  const lines = byColumn(typed).flatMap(byPerson);
  const addresses = lines.flatMap(({ text }) => addressesIn(text));
  const known = new Set<string>();
  // "1 Quay Road" bears no mark once affiliation 1 has been given.
  const unexplained = new Set<string>();
  const sorted: SortedLine[] = [];
  const details = new Details();
  let opensNext = false;
  const add = (line: BylineLine, role: Role, isGuess: boolean, followsNames = false): void => {
    const lead = role === "names" ? [] : marksIn(LEADING_MARK.exec(line.text)?.[0] ?? "");
    sorted.push({
      text: line.text,
      role,
      isGuess,
      followsNames,
      opens: opensNext || line.opens === true,
      marks: [...(line.marks ?? []), ...lead].filter((mark) => mark !== "_"),
    });
    opensNext = false;
    if (role === "place") for (const mark of lead) unexplained.delete(mark);
    if (role === "place") details.seePlace(lead.length > 0);
    if (role !== "names") return;
    const names = splitNames(line.text);
    for (const { marks } of names) for (const mark of marks) for (const set of [known, unexplained]) set.add(mark);
    details.seeNames(names.map(({ name }) => name));
  };
  for (const [index, whole] of lines.entries()) {
    for (const line of splitAtMarks({
      ...whole,
      text: whole.role === "names" ? whole.text : withTypedMark(whole.text, unexplained),
    })) {
      const { text, role } = line;
      const words = bare(text);
      const isMarked = LEADING_MARK.test(text) && known.size > 0;
      const before =
        line.opens && role === undefined && !isMarked ? undefined : sorted.findLast((other) => other.role !== "remark");
      const isDetail =
        role !== "footnote" && details.include(text, isMarked || line.opens === true || role !== undefined);
      if (isDetail && words && !(role === "names" && line.opens)) add(line, "remark", false);
      else if (/^(and|y|&)$/i.test(words)) {
        add(line, "addresses", false);
        opensNext = true;
      } else if (!words) add(line, "addresses", false);
      else if (role === "footnote") {
        const isPlace =
          (namesInstitution(words) ||
            /\b(is|are) with\b/.test(words) ||
            words.split(/[,.]/).slice(1).some(isCountry)) &&
          !soundsLikeFunding(words) &&
          !isAside(words) &&
          !/^(correspond|work|this|(now|currently|formerly|previously) (at|with)|on leave)/i.test(words) &&
          !/\b(is|are|was|has) (?!(also |now |currently )?(with|at)\b)/.test(words);
        add({ ...line, opens: true }, isPlace ? "place" : "remark", isPlace && !isMarked);
      } else if (role && role !== "place") add(line, role, false);
      else if (
        namesGrant(words) ||
        isAside(words) ||
        (soundsLikeRemark(words) && !namesInstitution(words)) ||
        /^((web|home) ?(page|site):? )?(https?:|www\.)\S+$|^\([^()]*\d[^()]*\)$|^(OR |or )?[+(][\d\s()-]{7,}$/.test(
          words,
        )
      )
        add(line, "remark", false);
      else if (role) add(line, role, false);
      else if (
        !(isMarked && !LEADING_MARK.test(sorted.find((other) => other.role === "names")?.text ?? "")) &&
        isNamesLine(text, before, bare(lines[index + 1]?.text ?? ""), addresses)
      ) {
        const { names = text, rest = "" } = leadingNames(text) ?? {};
        // A list of all authors may be followed by a line for each.
        if (rest && details.repeats(names)) {
          details.isListedAgain = true;
          add({ text: `${bare(names)} is with ${rest}`, opens: true }, "place", true);
          continue;
        }
        add({ ...line, text: names }, "names", before !== undefined || rest !== "");
        if (rest) add({ text: rest }, "place", true, true);
      } else if (!before && !isMarked && !soundsLikePlace(words)) add(line, "names", true);
      else add(line, "place", !isMarked && !namesInstitution(words) && before?.role !== "place");
    }
  }
  return sorted;
}
