import type { Scope } from "@/lib/access/scope";
import type { Problem } from "@/lib/markup/tree";
import { type Pdf, TypesetError, typeset } from "@/lib/pdf/typeset";
import { type BookContent, loadBookContent } from "./book-content";
import { type AbstractSource, bookProject, bookSource } from "./book-source";

/** Something in abstract `number` that an editor should look at. */
export type BookWarning = {
  number: number;
  code: Problem["code"] | "printedAsTyped" | "missingGlyph";
  detail: string;
  line: number;
};
export type Book = Pdf & { warnings: BookWarning[] };

/** Halves the list until the abstracts that Typst refuses stand alone. */
async function findRefused(content: BookContent, abstracts: AbstractSource[], signal?: AbortSignal): Promise<number[]> {
  try {
    await typeset(bookProject(content.conference, abstracts.map(({ code }) => code).join("\n"), content.figures), {
      signal,
    });
    return [];
  } catch (error) {
    if (!(error instanceof TypesetError)) throw error;
    if (abstracts.length <= 1) return abstracts.map(({ number }) => number);
    const middle = abstracts.length >> 1;
    return [
      ...(await findRefused(content, abstracts.slice(0, middle), signal)),
      ...(await findRefused(content, abstracts.slice(middle), signal)),
    ];
  }
}

/** One bad abstract never stops the book: it is printed as typed, with a warning. */
export async function buildBook(
  scope: Scope,
  control: { signal?: AbortSignal; report?: (progress: number) => Promise<void> } = {},
): Promise<Book> {
  const { signal, report } = control;
  const content = await loadBookContent(scope);
  await report?.(0.2);
  const { project, abstracts } = bookSource(content);
  await report?.(0.4);
  const warnings: BookWarning[] = abstracts.flatMap(({ number, problems }) =>
    problems.map(({ code, detail, line }) => ({ number, code, detail, line })),
  );
  const finished = (pdf: Pdf): Book => {
    const lacking = pdf.missingGlyphs.flatMap((detail) =>
      abstracts
        .filter(({ code }) => code.includes(detail))
        .map(({ number }) => ({ number, code: "missingGlyph" as const, detail, line: 1 })),
    );
    return { ...pdf, warnings: [...warnings, ...lacking] };
  };
  try {
    return finished(await typeset(project, { signal }));
  } catch (error) {
    const refused = error instanceof TypesetError ? await findRefused(content, abstracts, signal) : [];
    if (refused.length === 0) throw error;
    warnings.push(...refused.map((number) => ({ number, code: "printedAsTyped" as const, detail: "", line: 1 })));
    return finished(await typeset(bookSource(content, new Set(refused)).project, { signal }));
  }
}
