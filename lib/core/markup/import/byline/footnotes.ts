import { takeCommands } from "@/lib/core/markup/tex/scan";
import { markedText } from "../paragraphs";
import type { BylineLine } from "./line";

/** Turns lines of markup into lines of a byline, in which each footnote is a line tied to its name by a mark. */
export class MarkupLines {
  private count = 0;

  read(markup: string, known: Omit<BylineLine, "text"> = {}): BylineLine[] {
    const footnotes: BylineLine[] = [];
    let rest = markup.replace(/!\[[^\]]*\]\([^()]*\)/g, "");
    for (const { content } of takeCommands(markup, "footnote").found) {
      const text = markedText(content);
      // One that begins with a mark is tied by that, and one that names its authors by their names.
      const mark = /^[⟦*†‡]|\b(is|are) with\b/.test(text) ? "" : `:${++this.count}`;
      rest = rest.replace(`\\footnote{${content}}`, () => (mark ? `\\textsuperscript{${mark}}` : ""));
      footnotes.push({ text, role: "footnote", marks: mark ? [mark] : [] });
    }
    const text = markedText(rest);
    return [...(text ? [{ ...known, text }] : []), ...footnotes];
  }
}
