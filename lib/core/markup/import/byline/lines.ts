// Tells what each line of a byline is, where the file does not say.

import { fold } from "@/lib/core/text/clean";
import { cutLines } from "./cut";
import { Details } from "./details";
import {
  isAside,
  isCountry,
  isPersonalDetail,
  namesGrant,
  namesInstitution,
  namesPost,
  soundsLikeFunding,
  soundsLikePlace,
  soundsLikeRemark,
} from "./lexicon";
import type { BylineLine, Role } from "./line";
import { addressesIn, bare, leadingNames, marksIn, splitNames, withMarks } from "./names";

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
  const marks = /(?:^|(?<=[;.,] ))[([]?(\d{1,2}(?:, ?\d{1,2})*|[a-h](?=[.) ]))[.):\]-]?\s*(?=\p{Lu})/gu;
  if (!/^[([]?\w\w?\b|^\d/.test(text) || text.search(marks) !== 0) return text;
  return text.replace(marks, (typed, mark: string, at: number) => {
    // After a comma, a number is more often a house's.
    const isHouse = text[at - 2] === "," && !namesInstitution(text.slice(at).split(",")[0] ?? "");
    return !isHouse && mark.split(/, ?/).every((one) => known.has(one)) ? `⟦${mark}⟧` : typed;
  });
}

function isRemark(text: string): boolean {
  // A name may have a remark in brackets beside it, or its ORCID link.
  const rest = text.replace(/\([^()]*\)|https?:\/\/orcid\.org\S*/g, "");
  const words = bare(rest !== text && leadingNames(text) ? rest : text);
  return soundsLikeRemark(words) && !namesInstitution(words);
}

function isInAddress(line: string, addresses: string[]): boolean {
  const words = fold(bare(line)).match(/[a-z]{4,}/g) ?? [];
  return addresses.some((address) => words.some((word) => fold(address.split("@")[0] ?? "").includes(word)));
}

/** `firstPlaces` are the lines that have followed a name. */
type Seen = { addresses: string[]; firstPlaces: Set<string> };

function isNamesLine(text: string, before: SortedLine | undefined, after: string, seen: Seen): boolean {
  const found = leadingNames(text);
  if (!found) return false;
  if (!before || /⟦[^⟦⟧]*⟧[\s,]*($|and\b|\p{Lu})/u.test(found.names.replace(LEADING_MARK, ""))) return true;
  if (/(?<!\p{L})\p{Lu}\. ?\p{Lu}/u.test(found.names) && !found.rest) return true;
  if (isInAddress(found.names, seen.addresses)) return true;
  // A city looks much like a name, so after an affiliation a name must lead to another.
  if (found.rest)
    return (
      namesInstitution(found.rest) &&
      (before.role === "addresses" || before.followsNames || before.text.includes("@") || /\p{Lu}\./u.test(found.names))
    );
  return (
    before.role !== "place" ||
    namesPost(after) ||
    isPersonalDetail(after) ||
    (after !== "" && isCountry(bare(before.text).split(",").at(-1) ?? "")) ||
    seen.firstPlaces.has(after) ||
    (soundsLikePlace(after) && (namesInstitution(after) || !after.includes(",")) && !/^\p{L}+$/u.test(after))
  );
}

export function sortLines(typed: BylineLine[]): SortedLine[] {
  const lines = cutLines(typed);
  const seen: Seen = { addresses: lines.flatMap(({ text }) => addressesIn(text)), firstPlaces: new Set() };
  const known = new Set<string>();
  // "1 Quay Road" bears no mark once affiliation 1 has been given.
  const unexplained = new Set<string>();
  const sorted: SortedLine[] = [];
  const details = new Details();
  let opensNext = false;
  const add = (line: BylineLine, role: Role, isGuess: boolean, followsNames = false): void => {
    const lead = role === "names" ? [] : marksIn(LEADING_MARK.exec(line.text)?.[0] ?? "");
    if (role === "place" && sorted.at(-1)?.role === "names") seen.firstPlaces.add(bare(line.text));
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
        isPersonalDetail(words) ||
        isRemark(text) ||
        /^((web|home) ?(page|site):? )?(https?:|www\.)\S+$|^\([^()]*\d[^()]*\)$|^(OR |or )?[+(][\d\s()-]{7,}$/.test(
          words,
        )
      )
        add(line, "remark", false);
      else if (role) add(line, role, false);
      else if (
        !(isMarked && !LEADING_MARK.test(sorted.find((other) => other.role === "names")?.text ?? "")) &&
        isNamesLine(text, before, bare(lines[index + 1]?.text ?? ""), seen)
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
