import type { TableRow } from "./easychair-cells";
import type { TableName } from "./easychair-tables";
import type { ImportedConference } from "./imported-conference";

type Source = {
  imported: ImportedConference;
  rows(name: TableName): TableRow[];
  pair(row: TableRow): { member: string; number: number };
  instant(row: TableRow, field: string): Date | undefined;
};

const overall = (row: TableRow): number =>
  Number.parseFloat(/overall[^:\n]*:\s*(-?\d+)/i.exec(row.text("scores"))?.[1] ?? row.text("total score"));

/** Scores are put on the scale from 1 to 5: from EasyChair's usual −3 to 3 if any is below 1, else from 1 to the highest. */
export function readReviews(source: Source): void {
  const { imported } = source;
  const reviews = source.rows("reviews").toSorted((a, b) => Number(a.text("version")) - Number(b.text("version")));
  const scores = [...new Set(reviews.map(overall))].filter(Number.isFinite);
  const isSigned = scores.some((score) => score < 1);
  const high = Math.max(isSigned ? 3 : 5, ...scores.map(Math.abs));
  const low = isSigned ? -high : 1;
  for (const row of source.rows("assignments"))
    imported.attempt(row.place, row, () => imported.reviews.push({ ...source.pair(row), written: null }));
  const seen = new Set<string>();
  const read = (row: TableRow): void => {
    const pair = source.pair(row);
    if (seen.has(`${pair.member} ${pair.number}`)) imported.leaveOut("olderReview", { entry: `#${pair.number}` });
    seen.add(`${pair.member} ${pair.number}`);
    const score = Number.isFinite(overall(row)) ? 1 + (4 * (overall(row) - low)) / (high - low) : null;
    if (score !== null) imported.leaveOut("scale", { name: `${low}…${high}` });
    // What was meant for the committee alone must not reach the authors.
    const [forAuthors = "", ...confidential] = row.text("text").split(/^(?=.{0,20}confidential remarks)/im);
    const isAllConfidential = /^.{0,20}confidential remarks/i.test(forAuthors);
    const forCommittee = [isAllConfidential && forAuthors, ...confidential, row.text("scores")]
      .filter(Boolean)
      .join("\n\n");
    const at = source.instant(row, "date") ?? new Date();
    imported.reviews.push({
      ...pair,
      written: { score, at, forCommittee, forAuthors: isAllConfidential ? "" : forAuthors.trim() },
    });
  };
  for (const row of reviews) imported.attempt(row.place, row, () => read(row));
}
