import { type RefObject, useCallback, useDeferredValue, useEffect, useMemo, useRef } from "react";
import { type Spot, scrollAlong } from "@/components/markup/editor/follow";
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
/** `body` is the text that it was made from. */
export type Preview = {
  body: string;
  abstract: AbstractView;
  problems: PlacedProblem[];
  words: number;
  selfNaming: string[];
};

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
    body: content.body,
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

/** Keeps a long preview at the place that is being typed at or scrolled to. */
export function useScrollAlong(html: string): {
  sheet: RefObject<HTMLDivElement | null>;
  follow: (spot: Spot) => void;
} {
  const sheet = useRef<HTMLDivElement>(null);
  const last = useRef<Spot>(null);
  const frame = useRef(0);
  const follow = useCallback((spot: Spot): void => {
    last.current = spot;
    cancelAnimationFrame(frame.current);
    frame.current = requestAnimationFrame(() => sheet.current && scrollAlong(sheet.current, spot));
  }, []);
  useEffect(() => {
    if (html && last.current && document.activeElement?.closest(".cm-editor")) follow(last.current);
  }, [html, follow]);
  return { sheet, follow };
}
