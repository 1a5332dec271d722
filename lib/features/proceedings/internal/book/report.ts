import type { Problem } from "@/lib/core/markup/tree";
import type { BookWarning } from "@/lib/features/proceedings/schema/proof";
import { abstractKey, type Contribution, type Manuscript } from "./manuscript";
import type { PageMark } from "./page-marks";

type Outcome = { leaves: Map<number, PageMark[]>; missingGlyphs: string[]; refused: Set<string> };

const when = (condition: unknown, code: BookWarning["code"], detail: string | number = ""): BookWarning[] =>
  condition ? [{ code, detail: String(detail) }] : [];

export function proofReport(
  { content, contributions, prose }: Manuscript,
  { leaves, missingGlyphs, refused }: Outcome,
): BookWarning[] {
  const { settings, wordLimit, days } = content;
  const scheduled = new Set(
    days.flatMap(({ items }) => items.flatMap(({ talks }) => talks.map(({ number }) => number))),
  );
  const unplaced = new Set(missingGlyphs);
  const inText = (key: string, code: string, problems: Problem[]): BookWarning[] => {
    const lacking = missingGlyphs.filter((character) => code.includes(character));
    for (const character of lacking) unplaced.delete(character);
    return [
      ...problems.map(({ code, detail, line }) => ({ code, detail, line })),
      ...when(refused.has(key), "printedAsTyped"),
      ...when(lacking.length, "missingGlyph", lacking.join(" ")),
    ];
  };
  const inAbstract = ({ row, code, problems, words, bareCitations }: Contribution): BookWarning[] => {
    const pages = leaves.get(row.number)?.filter(({ isPaper }) => !isPaper).length ?? 0;
    return [
      ...inText(abstractKey(row.number), code, problems),
      ...when(bareCitations.length > 0, "bareCitation", bareCitations.join(" ")),
      ...when(pages > settings.pageLimit, "tooManyPages", pages),
      ...when(wordLimit !== null && words > wordLimit, "tooManyWords", words),
      ...when(!row.body, "noText"),
    ];
  };
  const found = [
    ...prose.flatMap(({ key, title, code, problems }) =>
      inText(key, code.code, problems).map((warning) => ({ ...warning, title })),
    ),
    ...contributions.flatMap((contribution) => {
      const { row, plainTitle, paper, isReplaced } = contribution;
      return [
        ...(isReplaced ? [] : inAbstract(contribution)),
        ...when(content.papers.has(row.number) && !paper, "unboundPaper"),
        ...when(days.length > 0 && !scheduled.has(row.number), "unscheduled"),
      ].map((warning) => ({ ...warning, number: row.number, title: plainTitle }));
    }),
  ];
  return [
    ...found,
    ...when(unplaced.size, "missingGlyph", [...unplaced].join(" ")),
    ...content.lookAlikes.flatMap((names) => when(true, "lookAlikes", names.join(" / "))),
  ];
}
