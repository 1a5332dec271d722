// Typst holds a whole document in memory, several times over. So a long book's abstracts are set in batches first,
// and the book then places their finished pages between its own heads and page numbers.

import { foreignPages } from "@/lib/platform/pdf/foreign";
import type { TypstProject } from "@/lib/platform/pdf/source";
import { typeset } from "@/lib/platform/pdf/typeset";
import { type Bound, bookSource, type Manuscript } from "./manuscript";
import { PAGE_MARK, pageMarksOf } from "./page-marks";
import { bookProject } from "./project";

export type Control = { signal?: AbortSignal; report?: (progress: number) => Promise<void> };

/** Only the files that the code names. */
export function projectFor(manuscript: Manuscript, code: string): TypstProject {
  const files = Object.entries(manuscript.files).filter(([path]) => code.includes(path));
  return bookProject(manuscript.content, code, Object.fromEntries(files), { isBare: true });
}

export async function setAhead(
  manuscript: Manuscript,
  size: number,
  { signal, report }: Control,
): Promise<{ project: TypstProject; missingGlyphs: string[] }> {
  const waiting = manuscript.contributions.filter(({ isReplaced }) => !isReplaced);
  const total = waiting.length;
  const preset = new Map<number, Bound>();
  const files = { ...manuscript.files };
  const missingGlyphs: string[] = [];
  const setBatches = async (): Promise<void> => {
    for (let batch = waiting.splice(0, size); batch.length > 0; batch = waiting.splice(0, size)) {
      const project = projectFor(manuscript, batch.map(({ code }) => code).join("\n"));
      const pdf = await typeset(project, { signal, marks: PAGE_MARK, untagged: true }).catch((error: unknown) => {
        waiting.length = 0;
        throw error;
      });
      const path = `batches/${batch[0]?.row.number}.pdf`;
      const pages = await foreignPages(pdf.content);
      files[path] = pdf.content;
      missingGlyphs.push(...pdf.missingGlyphs);
      for (const [number, leaves] of pageMarksOf(pdf))
        preset.set(number, { path, pages: leaves.flatMap(({ page }) => pages[page - 1] ?? []) });
      await report?.(0.25 + (0.5 * preset.size) / total);
    }
  };
  await Promise.all([setBatches(), setBatches()]);
  return { project: bookSource({ ...manuscript, files }, preset), missingGlyphs };
}
