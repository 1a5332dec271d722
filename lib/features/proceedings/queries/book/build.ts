import type { Formula } from "@/lib/core/markup/tree";
import { type Control, projectFor, setAhead } from "@/lib/features/proceedings/internal/book/batches";
import type { BookContent } from "@/lib/features/proceedings/internal/book/content";
import { findRefused, findRefusedFormulas } from "@/lib/features/proceedings/internal/book/fallback";
import { volumeOf } from "@/lib/features/proceedings/internal/book/imprint";
import {
  abstractKey,
  bookSource,
  type Manuscript,
  paperCode,
  paperKey,
  writeManuscript,
} from "@/lib/features/proceedings/internal/book/manuscript";
import { PAGE_MARK, type PageMark, pageMarksOf } from "@/lib/features/proceedings/internal/book/page-marks";
import { proofReport } from "@/lib/features/proceedings/internal/book/report";
import type { Catalogue, Entry } from "@/lib/features/proceedings/schema/catalogue";
import type { BookWarning } from "@/lib/features/proceedings/schema/proof";
import type { Scope } from "@/lib/platform/access/scope";
import { type TypstProject, typstCall } from "@/lib/platform/pdf/source";
import { dismissIdleTypesetters, type Pdf, TypesetError, typeset, warmTypesetter } from "@/lib/platform/pdf/typeset";
import { loadBookContent } from "./content";

export type Book = Pdf & Catalogue & { warnings: BookWarning[]; source: () => TypstProject };
type Options = Control & { batchSize?: number };
type Piece = { key: string; code: string; formulas?: Formula[] };

/** A book of up to three batches is set in one go. */
const BATCH_SIZE = 80;

function refusedPieces(manuscript: Manuscript, pieces: Piece[], signal?: AbortSignal): Promise<Piece[]> {
  const attempt = (some: Piece[]): Promise<Pdf> =>
    typeset(projectFor(manuscript, some.map(({ code }) => code).join("\n")), { signal, untagged: true });
  return findRefused(pieces, attempt, BATCH_SIZE);
}

function piecesOf({ contributions, prose }: Manuscript): Piece[] {
  return [
    ...prose.map(({ key, code, formulas }) => ({ key, formulas, code: typstCall("page", code) })),
    ...contributions.flatMap((contribution) => [
      { key: abstractKey(contribution.row.number), code: contribution.code, formulas: contribution.formulas },
      ...(contribution.paper
        ? [{ key: paperKey(contribution.row.number), code: paperCode({ ...contribution, isReplaced: false }) }]
        : []),
    ]),
  ];
}

async function print(manuscript: Manuscript, { batchSize = BATCH_SIZE, ...control }: Options): Promise<Pdf> {
  const { signal } = control;
  await control.report?.(0.25);
  if (manuscript.contributions.length <= 3 * batchSize)
    return typeset(bookSource(manuscript), { signal, marks: PAGE_MARK });
  const { project, missingGlyphs } = await setAhead(manuscript, batchSize, control);
  dismissIdleTypesetters();
  const pdf = await typeset(project, { signal, marks: PAGE_MARK, untagged: true }).finally(dismissIdleTypesetters);
  return { ...pdf, missingGlyphs: [...new Set([...missingGlyphs, ...pdf.missingGlyphs])] };
}

function entriesOf({ contributions }: Manuscript, leaves: Map<number, PageMark[]>): Entry[] {
  return contributions.map(({ row: { number, title, authors } }) => {
    const pages = leaves.get(number)?.map(({ page }) => page) ?? [];
    return {
      ...{ number, title },
      authors: authors.map(({ person: { givenName, familyName, orcid }, affiliations }) => ({
        givenName,
        familyName,
        affiliations,
        orcid,
      })),
      firstPage: Math.min(...pages),
      lastPage: Math.max(...pages),
    };
  });
}

/** Nothing bad stops the book: a formula, or else the whole text, is printed as typed, with a warning. A bad paper is left out. */
export async function setBook(content: BookContent, options: Options = {}): Promise<Book> {
  let manuscript = await writeManuscript(content);
  let refused = new Set<string>();
  const pdf = await print(manuscript, options).catch(async (error: unknown) => {
    const { signal } = options;
    const suspects = error instanceof TypesetError ? await refusedPieces(manuscript, piecesOf(manuscript), signal) : [];
    if (suspects.length === 0) throw error;
    const formulas = await findRefusedFormulas(
      suspects.flatMap((piece) => piece.formulas ?? []),
      signal,
    );
    refused = new Set(suspects.map(({ key }) => key));
    if (formulas.size > 0) {
      const mended = await writeManuscript(content, new Set(), formulas);
      const again = piecesOf(mended).filter(({ key }) => refused.has(key));
      refused = new Set((await refusedPieces(mended, again, signal)).map(({ key }) => key));
    }
    manuscript = await writeManuscript(content, refused, formulas);
    return print(manuscript, options);
  });
  const leaves = pageMarksOf(pdf);
  return {
    ...pdf,
    volume: volumeOf(content),
    entries: entriesOf(manuscript, leaves),
    warnings: proofReport(manuscript, { leaves, refused, missingGlyphs: pdf.missingGlyphs }),
    source: () => bookSource(manuscript),
  };
}

export async function buildBook(scope: Scope, options: Options = {}): Promise<Book> {
  warmTypesetter();
  const content = await loadBookContent(scope);
  await options.report?.(0.1);
  return setBook(content, options);
}
