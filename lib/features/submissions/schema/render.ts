// Turns an abstract's fields into what a reader sees. It knows no database, so the editor's preview runs it too.

import { documentHtml, type Html, inlinesHtml } from "@/lib/core/markup/html";
import { parseDocument, parseLine } from "@/lib/core/markup/parse";
import { inlineText } from "@/lib/core/markup/plain";
import type { Document, Line } from "@/lib/core/markup/tree";
import type { Words } from "@/lib/core/markup/words";

export type AbstractText = { title: string; body: string; references: string; acknowledgement: string | null };
export type CaptionWords = Words;
export type ParsedAbstract = { title: Line; text: Document; funding: Line | null };
export type RenderedAbstract = { title: Html; plainTitle: string; body: Html; funding: Html | null };

export function parseFields(
  { title, body, references, acknowledgement }: AbstractText,
  figures: { name: string }[],
  words: CaptionWords,
  refusedFormulas?: ReadonlySet<string>,
): ParsedAbstract {
  const options = { words, refusedFormulas };
  return {
    title: parseLine(title, body, options),
    text: parseDocument(body, { ...options, references, figures: figures.map(({ name }) => name) }),
    funding: acknowledgement ? parseLine(acknowledgement, body, options) : null,
  };
}

export function renderFields(
  { title, text, funding }: ParsedAbstract,
  figures: { name: string; url: string }[],
  words: CaptionWords,
  idPrefix: string,
): RenderedAbstract {
  return {
    title: inlinesHtml(title.children),
    plainTitle: inlineText(title.children),
    body: documentHtml(text, {
      idPrefix,
      referencesTitle: words.references,
      figureUrl: (wanted) => figures.find(({ name }) => name === wanted)?.url,
    }),
    funding: funding && inlinesHtml(funding.children),
  };
}

export function filePath(slug: string, fileId: string): string {
  return `/c/${slug}/submissions/files/${fileId}`;
}
