// Cuts the lines of a byline so that each holds names or one affiliation, and puts its marks in front.

import { namesInstitution, soundsLikeFunding, soundsLikePlace } from "./lexicon";
import type { BylineLine } from "./line";
import { leadingNames, withMarks } from "./names";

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
  if (line.role !== "names" && /\b(is|are) (with|at)\b/.test(line.text))
    return line.text
      .split(
        /(?<=[\p{L}\d)]{3}\.) (?=(?:[^.]|\b\p{Lu}\.){2,120} (?:is|are|was|were) (?:also )?(?:with|at|supported|funded)\b)/u,
      )
      .map((text) => ({ ...line, text, opens: true }));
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

/** "Ana Uno¹, Ben Dos² ¹North" has the affiliations run on. */
function afterNames(line: BylineLine): BylineLine[] {
  const at = line.role ? -1 : line.text.search(/(?<=⟧)[.;]? +⟦[^⟦⟧]*⟧ ?\p{Lu}/u);
  const [names, rest] = [line.text.slice(0, at), line.text.slice(at).replace(/^[.;]? +/, "")];
  const isRunOn = at > 0 && namesInstitution(rest) && leadingNames(withMarks(names))?.rest === "";
  return isRunOn ? [{ ...line, text: names }, { text: rest }] : [line];
}

/** "North¹, South²" as "¹North, ²South". */
function withMarksInFront(line: BylineLine, followsAnother: boolean): BylineLine {
  const parts = withMarks(line.text).split(/(?<=⟧)[,;.]? */);
  const places = parts.flatMap((part) => {
    const [, place = "", mark] = /^([^⟦@]+)(⟦[^⟦⟧:_]+⟧)$/.exec(part) ?? [];
    return mark && (followsAnother || soundsLikePlace(place)) && !leadingNames(place) ? mark + place : [];
  });
  const isPlace = (line.role ?? "place") === "place" && !line.marks?.length;
  return isPlace && places.length > 0 && places.length === parts.filter(Boolean).length
    ? { ...line, text: places.join(" ") }
    : line;
}

export function cutLines(lines: BylineLine[]): BylineLine[] {
  let wasTurned = false;
  return byColumn(lines)
    .flatMap(afterNames)
    .flatMap(byPerson)
    .map((line) => {
      const turned = withMarksInFront(line, wasTurned);
      wasTurned = turned !== line;
      return turned;
    });
}
