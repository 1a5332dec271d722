import { type RefObject, useDeferredValue, useEffect, useMemo, useRef } from "react";
import { renderLine } from "@/lib/core/markup/html";
import { splitKeywords } from "@/lib/core/markup/import/manuscript";
import { countWords } from "@/lib/core/markup/plain";
import { decodeTexLetters } from "@/lib/core/markup/tex/letters";
import type { Problem } from "@/lib/core/markup/tree";
import { markAffiliations } from "@/lib/core/text/byline";
import { fullName } from "@/lib/core/text/names";
import type { EditorForm } from "@/lib/features/submissions/queries/editor";
import type { AbstractView } from "@/lib/features/submissions/schema/abstract";
import { type Content, figuresOf } from "@/lib/features/submissions/schema/content";
import { filePath, parseFields, renderFields } from "@/lib/features/submissions/schema/render";
import { findSelfNaming } from "@/lib/features/submissions/schema/self-naming";

export type PlacedProblem = Problem & { input: "title" | "body" | "references" | "acknowledgement" };
export type Preview = { abstract: AbstractView; problems: PlacedProblem[]; words: number; selfNaming: string[] };

function preview(content: Content, form: EditorForm): Preview {
  const figures = figuresOf(content).map(({ id, name }) => ({ name, url: filePath(form.slug, id) }));
  const parsed = parseFields(content, figures, form.words);
  const authors = content.authors.filter(fullName).map((author) => ({
    name: decodeTexLetters(fullName(author)),
    ref: author.key,
    isPresenter: author.isPresenter,
    affiliations: author.affiliations.map((name) => decodeTexLetters(name.trim())).filter(Boolean),
  }));
  const placed = (problems: Problem[], input: PlacedProblem["input"]): PlacedProblem[] =>
    problems.map((problem) => ({ ...problem, input: problem.field === "references" ? "references" : input }));
  const keywords = splitKeywords(content.keywords);
  return {
    abstract: {
      ...renderFields(parsed, figures, form.words, "preview"),
      number: 0,
      kind: { name: "", format: "talk" },
      byline: markAffiliations(authors),
      keywords,
      keywordLine: renderLine(keywords.join(", ")),
    },
    problems: [
      ...placed(parsed.title.problems, "title"),
      ...placed(parsed.text.problems, "body"),
      ...placed(parsed.funding?.problems ?? [], "acknowledgement"),
    ],
    words: countWords(parsed.text.blocks),
    selfNaming: form.isBlind ? findSelfNaming(content) : [],
  };
}

/** Rendered by the same code as the public page, and behind the typing, so that keys never wait for it. */
export function usePreview(content: Content, form: EditorForm): Preview {
  const settled = useDeferredValue(content);
  return useMemo(() => preview(settled, form), [settled, form]);
}

/** Keeps a long preview at about the place being typed. */
export function useFollowCaret(html: string): RefObject<HTMLDivElement | null> {
  const sheet = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const area = document.activeElement;
    if (!html || !sheet.current || !(area instanceof HTMLTextAreaElement) || area.name !== "body") return;
    const { scrollHeight, clientHeight } = sheet.current;
    sheet.current.scrollTop = (area.selectionStart / area.value.length) * scrollHeight - clientHeight / 2;
  }, [html]);
  return sheet;
}
