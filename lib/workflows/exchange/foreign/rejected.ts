// Entries that cannot be imported, as a sheet of submissions that can be corrected and added to the new conference.

import { Refusal } from "@/lib/core/errors/refusal";
import type { Locale } from "@/lib/core/i18n/locales";
import { isMessageKey, say } from "@/lib/core/i18n/translate";
import type { RejectedRow } from "@/lib/core/sheets/rejected";
import type { Fault, GivenPaper, ImportedConference } from "./imported-conference";

export type RejectedEntries = { header: string[]; rejected: (RejectedRow & { where: string })[] };

const MOST_LISTED = 200;

const ofAuthors = ({ authors }: GivenPaper, read: (author: GivenPaper["authors"][number]) => unknown): string => {
  const values = authors.map((author) => read(author) ?? "");
  return values.some(Boolean) ? values.join("; ") : "";
};

const CELLS: Record<string, (paper: GivenPaper) => string | undefined> = {
  title: ({ title }) => title,
  authors: (paper) => ofAuthors(paper, (one) => [one.familyName, one.givenName].filter(Boolean).join(", ")),
  email: (paper) => ofAuthors(paper, ({ email }) => email),
  affiliation: (paper) => ofAuthors(paper, ({ affiliation }) => affiliation?.replaceAll(";", ",")),
  body: ({ body }) => [body ?? ""].flat().join("\n\n"),
  keywords: ({ keywords }) => keywords?.join("; "),
  topics: ({ topics }) => topics?.join("; "),
  track: ({ track }) => track,
  kind: ({ kind }) => kind,
  // A sheet's decisions count as released.
  status: ({ status, decision, isReleased }) => (isReleased === false ? "" : (status ?? decision)),
};

export function rejectedEntries({ faults, papers }: ImportedConference, locale: Locale): RejectedEntries {
  const label = (path: string): string => {
    const key = `imports.fields.${path.split(".")[0]}`;
    return isMessageKey(key) ? say(locale, { key }) : path;
  };
  const cellsOf = ({ where, paper, source }: Fault): string[] => [
    where,
    paper?.number && !papers.has(paper.number) ? String(paper.number) : "",
    ...Object.values(CELLS).map((cell) => (paper && cell(paper)) ?? ""),
    source,
  ];
  return {
    header: [
      say(locale, { key: "imports.entry" }),
      ...["number", ...Object.keys(CELLS)].map(label),
      say(locale, { key: "imports.move.source" }),
    ],
    rejected: faults.map((fault) => ({
      ...{ where: fault.where, cells: cellsOf(fault) },
      problems: Object.entries(fault.problems).map(([path, problem]) => ({ column: label(path), problem })),
    })),
  };
}

export const causeOf = ({ problems }: RejectedRow, locale: Locale): string =>
  problems
    .slice(0, 3)
    .map(({ column, problem }) => `${column && `${column}: `}${say(locale, problem)}`)
    .join(" ");

/** Nothing was imported, because of these entries. */
export class FaultyEntries extends Refusal {
  constructor(
    readonly entries: RejectedEntries,
    locale: Locale,
  ) {
    const { rejected } = entries;
    const list = rejected.slice(0, MOST_LISTED).map((one) => `${one.where}: ${causeOf(one, locale)}`);
    super("invalid", { key: "imports.problems.inEntries", values: { count: rejected.length, list: list.join(" · ") } });
  }
}
