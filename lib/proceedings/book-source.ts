// Writes the book's content as calls to book.typ, which decides how everything looks.
import type { Conference } from "@/lib/db/client";
import { formatLocale, pickLocale } from "@/lib/i18n/locales";
import { translator } from "@/lib/i18n/translate";
import { parseDocument, parseLine, plainBlocks } from "@/lib/markup/parse";
import { type Line, type Problem, textNode } from "@/lib/markup/tree";
import { documentTypst, inlinesTypst } from "@/lib/markup/typst";
import { TypstCode, type TypstProject, type TypstValue, typstCall, typstProject, typstValue } from "@/lib/pdf/source";
import type { DayView } from "@/lib/programme/views";
import { type AbstractRow, bylineOf, parseAbstract } from "@/lib/submissions/abstract";
import type { ParsedAbstract } from "@/lib/submissions/render";
import { whereabouts } from "@/lib/text/countries";
import { byInitial, indexName } from "@/lib/text/names";
import { formatClocks, formatDay, formatDays } from "@/lib/time/format";
import type { BookContent } from "./book-content";
import { figurePath } from "./figures";

export type AbstractSource = { number: number; code: string; problems: Problem[] };

const line = ({ children }: Line): TypstCode => new TypstCode(inlinesTypst(children));

function asTyped(row: AbstractRow): ParsedAbstract {
  const plainLine = (text: string): Line => ({ children: [textNode(text)], problems: [] });
  return {
    title: plainLine(row.title),
    text: { blocks: plainBlocks(`${row.body}\n\n${row.references}`), references: [], problems: [] },
    funding: row.acknowledgement ? plainLine(row.acknowledgement) : null,
  };
}

/** With `plain`, no markup is read: the last resort for an abstract that Typst refuses. */
export function abstractSource(
  row: AbstractRow,
  conference: Conference,
  { when = "", plain = false } = {},
): AbstractSource {
  const t = translator(pickLocale(conference.locale));
  const { title, text, funding } = plain ? asTyped(row) : parseAbstract(row, conference);
  const { authors, affiliations } = bylineOf(row.authors);
  const pathOf = (wanted: string): string | undefined => {
    const file = row.files.find(({ name }) => name === wanted);
    return file && figurePath(file.fileId);
  };
  const details = {
    number: row.number,
    title: line(title),
    authors: authors.map(({ name, marks }) => ({ name, marks })),
    affiliations,
    funding: funding && line(funding),
    keywords: row.keywords.length > 0 ? [t("markup.keywords"), row.keywords.join(", ")] : null,
    when,
  };
  const body = new TypstCode(
    documentTypst(text, { idPrefix: `a${row.number}`, referencesTitle: t("markup.references"), figurePath: pathOf }),
  );
  return {
    number: row.number,
    code: typstCall("abstract", details, body),
    problems: [...title.problems, ...text.problems, ...(funding?.problems ?? [])],
  };
}

/** The book's settings and whatever follows them, as a whole project. */
export function bookProject(conference: Conference, code: string, files: TypstProject = {}): TypstProject {
  const settings = { title: conference.name, lang: pickLocale(conference.locale), accent: conference.accent };
  return typstProject("proceedings/book.typ", `#show: book.with(${typstValue(settings)})\n${code}`, files);
}

function programmeDays({ conference, days }: BookContent, plain: Set<number>): TypstValue {
  const locale = pickLocale(conference.locale);
  const t = translator(locale);
  return days.map(({ date, items }) => ({
    title: formatDay(date, locale, "weekday"),
    items: items.map((item) => ({
      time: formatClocks(item),
      title: item.number === null ? item.title : t("programme.numbered", { number: item.number, title: item.title }),
      note: [item.where, item.chair && t("programme.chairedBy", { name: item.chair })].filter(Boolean).join(" · "),
      talks: item.talks.map((talk) => ({
        number: talk.number,
        time: item.kind === "posters" ? "" : talk.start,
        title: plain.has(talk.number) ? talk.title : line(parseLine(talk.title)),
        authors: talk.authors.map(({ name }) => name).join(", "),
      })),
    })),
  }));
}

function authorIndex(abstracts: AbstractRow[]): TypstValue {
  const entries = new Map<string, AbstractRow["authors"][number]["person"] & { numbers: number[] }>();
  for (const { number, authors } of abstracts) {
    for (const { person } of authors)
      entries.set(person.id, { ...person, numbers: [...(entries.get(person.id)?.numbers ?? []), number] });
  }
  return byInitial([...entries.values()]).map(({ letter, people }) => ({
    letter,
    people: people.map((person) => ({ name: indexName(person), numbers: person.numbers })),
  }));
}

function talkTimes(days: DayView[], conference: Conference): Map<number, string> {
  const locale = pickLocale(conference.locale);
  return new Map(
    days.flatMap(({ date, items }) =>
      items.flatMap((item) =>
        item.talks.map(
          (talk) =>
            [
              talk.number,
              [`${formatDay(date, locale, "weekday")}, ${formatClocks(talk)}`, item.room].filter(Boolean).join(" · "),
            ] as const,
        ),
      ),
    ),
  );
}

/** `plain` holds the numbers of abstracts to print as typed. */
export function bookSource(
  content: BookContent,
  plain = new Set<number>(),
): { project: TypstProject; abstracts: AbstractSource[] } {
  const { conference, editors, committees, days } = content;
  const locale = pickLocale(conference.locale);
  const t = translator(locale);
  const times = talkTimes(days, conference);
  const groups = (["invited", "talk", "poster"] as const).map((format) => {
    const rows = content.abstracts.filter((row) => row.kind.format === format);
    return {
      title: t(`proceedings.groups.${format}`),
      rows,
      sources: rows.map((row) =>
        abstractSource(row, conference, { when: times.get(row.number), plain: plain.has(row.number) }),
      ),
    };
  });
  const printed = groups.flatMap((group) => group.rows);
  const title = {
    name: conference.name,
    kind: t("proceedings.bookTitle"),
    place: whereabouts(conference, locale),
    dates: formatDays(conference, locale),
    editors:
      editors.length > 0
        ? [t("proceedings.editedBy"), new Intl.ListFormat(formatLocale(locale)).format(editors)]
        : null,
  };
  const preface = new TypstCode(documentTypst(parseDocument(conference.preface), { idPrefix: "preface" }));
  const lists = committees.map(({ name, members }) => ({
    name,
    members: members.map((member) => [
      member.isChair ? t("people.asChair", { name: member.name }) : member.name,
      member.affiliation,
    ]),
  }));
  const code = [
    typstCall("title-page", title),
    conference.preface && typstCall("preface", t("proceedings.preface"), preface),
    lists.length > 0 && typstCall("committees", t("people.committees.title"), lists),
    typstCall("contents", t("proceedings.contents")),
    "#show: main-matter\n",
    days.length > 0 && typstCall("programme", t("programme.title"), programmeDays(content, plain)),
    ...groups.flatMap((group) =>
      group.rows.length > 0 ? [typstCall("part", group.title), ...group.sources.map((source) => source.code)] : [],
    ),
    printed.length > 0 && typstCall("author-index", t("proceedings.authorIndex"), authorIndex(printed)),
  ];
  return {
    project: bookProject(conference, code.filter(Boolean).join("\n"), content.figures),
    abstracts: groups.flatMap((group) => group.sources),
  };
}
