// Writes the book as calls to the templates, which decide how everything looks.

import { setImmediate as breathe } from "node:timers/promises";
import { parseLine } from "@/lib/core/markup/parse";
import type { Formula, Problem } from "@/lib/core/markup/tree";
import { inlinesTypst } from "@/lib/core/markup/typst";
import { fullName } from "@/lib/core/text/names";
import { slotsOf } from "@/lib/features/proceedings/schema/slots";
import type { ContributionFormat } from "@/lib/platform/db/client";
import { withoutEncryption } from "@/lib/platform/files/pdf-files";
import { asVersion17, type ForeignPage, foreignPages } from "@/lib/platform/pdf/foreign";
import { TypstCode, type TypstProject, type TypstValue, typstCall } from "@/lib/platform/pdf/source";
import type { Part } from "../parts";
import { storedPath } from "../pictures";
import { type AbstractSource, abstractSource, arranged, proseSource } from "./abstracts";
import type { BookContent } from "./content";
import { imprintLines } from "./imprint";
import { authorIndex, keywordIndex, participantList } from "./indexes";
import { overviewValues, placesValues, programmeValues } from "./meeting";
import { bookProject, titleOf, wordsOf } from "./project";

export type Bound = { path: string; pages: ForeignPage[] };
/** `isReplaced`: its paper is printed in its stead. */
export type Contribution = AbstractSource & { group: string; paper: Bound | null; isReplaced: boolean };
export type Prose = { key: string; title: string; code: TypstCode; problems: Problem[]; formulas: Formula[] };
/** Contributions are in the book's order. */
export type Manuscript = { content: BookContent; contributions: Contribution[]; prose: Prose[]; files: TypstProject };

const FORMATS: string[] = ["invited", "talk", "poster"] satisfies ContributionFormat[];
const UNLISTED = ["cover", "title", "imprint", "contents"];

export const abstractKey = (number: number): string => `abstract-${number}`;
export const paperKey = (number: number): string => `paper-${number}`;

/** `refused` holds the keys of texts to print as typed, and of papers to leave out. */
export async function writeManuscript(
  content: BookContent,
  refused = new Set<string>(),
  refusedFormulas?: ReadonlySet<string>,
): Promise<Manuscript> {
  const { locale, t } = wordsOf(content);
  const slots = slotsOf(content.days, locale);
  const files = { ...content.files };
  const paperOf = async (number: number): Promise<Bound | null> => {
    const path = storedPath(content.papers.get(number) ?? "");
    const file = files[path];
    if (!(file instanceof Uint8Array) || refused.has(paperKey(number))) return null;
    const readable = await withoutEncryption(file).catch(() => file);
    files[path] = asVersion17(readable);
    const pages = await foreignPages(readable).catch(() => []);
    return pages.length > 0 ? { path, pages } : null;
  };
  const contributions: Contribution[] = [];
  for (const { name } of content.parts) {
    for (const { row, group } of arranged(
      content.abstracts.filter(({ kind }) => kind.format === name),
      content,
      slots,
    )) {
      const source = abstractSource(row, content, {
        slot: slots.get(row.number),
        asTyped: refused.has(abstractKey(row.number)),
        refusedFormulas,
      });
      const paper = await paperOf(row.number);
      contributions.push({
        ...source,
        group,
        paper,
        isReplaced: paper !== null && content.settings.papers === "instead",
      });
      // The worker has other jobs, and must notice a cancellation.
      if (contributions.length % 50 === 0) await breathe();
    }
  }
  const prose = content.parts.flatMap((part) => {
    const { title, body } =
      part.name === "own"
        ? part.page
        : { title: t("proceedings.parts.preface"), body: part.name === "preface" && content.conference.preface };
    return body
      ? [
          {
            key: part.key,
            title,
            ...proseSource(body, `text-${part.key}`, content, { asTyped: refused.has(part.key), refusedFormulas }),
          },
        ]
      : [];
  });
  return { content, contributions, prose, files };
}

export function paperCode({ row, head, plainTitle, paper, isReplaced }: Contribution): string {
  return paper
    ? typstCall("bound", row.number, head, isReplaced ? plainTitle : null, paper.path, paper.pages, true)
    : "";
}

/** The template that sets a part, and its arguments after the part's own name; null if it has nothing to show. */
function chapterOf(manuscript: Manuscript, part: Part): [string, ...TypstValue[]] | null {
  const { content, contributions } = manuscript;
  const { t } = wordsOf(content);
  const rows = contributions.map(({ row }) => row);
  const call = (name: string, values: TypstValue[] | null): [string, ...TypstValue[]] | null =>
    values && [name, ...values];
  const list = (name: string, entries: TypstValue[], ...before: TypstValue[]): [string, ...TypstValue[]] | null =>
    call(name, entries.length > 0 ? [...before, entries] : null);
  switch (part.name) {
    case "overview":
      return call("overview", overviewValues(content, content.settings.size));
    case "places":
      return call("places", placesValues(content));
    case "programme": {
      const titles = new Map(contributions.map(({ row, title }) => [row.number, title]));
      return call(
        "programme",
        programmeValues(content, ({ number, title }) => ({
          title: titles.get(number) ?? new TypstCode(inlinesTypst(parseLine(title).children)),
          isPrinted: titles.has(number),
        })),
      );
    }
    case "committees":
      return list(
        "committees",
        content.committees.map(({ name, members }) => ({
          name,
          members: members.map((member) => [
            member.isChair ? t("people.asChair", { name: member.name }) : member.name,
            member.affiliation,
          ]),
        })),
      );
    case "authors":
      return list("page-index", authorIndex(rows), t("proceedings.indexNote"));
    case "keywords":
      return list("page-index", keywordIndex(rows), "");
    case "participants":
      return list("participants", participantList(content.participants), t("proceedings.participantsNote"));
    case "sponsors":
      return list(
        "sponsors",
        content.sponsors.map(({ name, url, logoId }) => ({ name, url, logo: logoId && storedPath(logoId) })),
      );
    case "invited":
    case "talk":
    case "poster":
      return rows.some(({ kind }) => kind.format === part.name) ? ["part-page"] : null;
    default: {
      const prose = manuscript.prose.find(({ key }) => key === part.key);
      return prose ? ["chapter", prose.code] : null;
    }
  }
}

function leafCode(content: BookContent, name: Part["name"]): string {
  const { conference, settings, editors } = content;
  if (name === "imprint") return typstCall("imprint", imprintLines(content));
  if (name === "cover") return typstCall("cover", titleOf(content), settings.coverId && storedPath(settings.coverId));
  const edited = { label: wordsOf(content).t("proceedings.editedBy"), names: editors.map(fullName) };
  return typstCall(
    "title-page",
    titleOf(content),
    edited,
    settings.publisher,
    conference.logoId && storedPath(conference.logoId),
  );
}

/** `preset` holds the pages of abstracts that were set ahead, by number; `files` then includes the PDFs they are in. */
export function bookSource(manuscript: Manuscript, preset = new Map<number, Bound>()): TypstProject {
  const { content, contributions } = manuscript;
  const { t } = wordsOf(content);
  const parts = content.parts.flatMap((part) => {
    const chapter = chapterOf(manuscript, part);
    const heading = {
      id: `part-${part.key}`,
      title: part.name === "own" ? part.page.title : t(`proceedings.parts.${part.name}`),
    };
    const members = contributions.filter(({ row }) => row.kind.format === part.name);
    return chapter || UNLISTED.includes(part.name) ? [{ name: part.name, heading, chapter, members }] : [];
  });
  const contents = parts
    .filter(({ chapter }) => chapter)
    .flatMap(({ heading, members }, index, listed): TypstValue[] => [
      { ...heading, opens: members.length > 0, isApart: members.length + (listed[index - 1]?.members.length ?? 0) > 0 },
      ...members.flatMap(({ row, title, byline, group }, place): TypstValue[] => [
        ...(group && group !== members[place - 1]?.group ? [{ group }] : []),
        { number: row.number, title, authors: byline },
      ]),
    ]);
  const contributionCode = (contribution: Contribution): string => {
    const { row, head, plainTitle, code, isReplaced } = contribution;
    const ahead = preset.get(row.number);
    const own = ahead ? typstCall("bound", row.number, head, plainTitle, ahead.path, ahead.pages, false) : code;
    return (isReplaced ? "" : own) + paperCode(contribution);
  };
  const firstMain = parts.find(({ name }) => name === "programme" || FORMATS.includes(name));
  const code = parts.flatMap((part) => {
    const { name, heading, chapter, members } = part;
    const opening = chapter
      ? typstCall(chapter[0], heading, ...chapter.slice(1))
      : name === "contents"
        ? typstCall("contents", heading, contents)
        : leafCode(content, name);
    return [part === firstMain ? "#show: main-matter\n" : "", opening, ...members.map(contributionCode)];
  });
  return bookProject(content, code.join("\n"), manuscript.files, {
    authors: content.editors.map(fullName),
    keywords: content.topics,
  });
}
