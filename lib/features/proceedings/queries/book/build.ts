import { type Control, projectFor, setAhead } from "@/lib/features/proceedings/internal/book/batches";
import type { BookContent } from "@/lib/features/proceedings/internal/book/content";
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
type Piece = { key: string; code: string };

/** A book of up to three batches is set in one go. */
const BATCH_SIZE = 80;

/** Halves the list until the pieces that Typst refuses stand alone. */
async function findRefused(manuscript: Manuscript, pieces: Piece[], signal?: AbortSignal): Promise<string[]> {
  if (pieces.length <= BATCH_SIZE) {
    try {
      await typeset(projectFor(manuscript, pieces.map(({ code }) => code).join("\n")), { signal, untagged: true });
      return [];
    } catch (error) {
      if (!(error instanceof TypesetError)) throw error;
      if (pieces.length <= 1) return pieces.map(({ key }) => key);
    }
  }
  const middle = pieces.length >> 1;
  return [
    ...(await findRefused(manuscript, pieces.slice(0, middle), signal)),
    ...(await findRefused(manuscript, pieces.slice(middle), signal)),
  ];
}

function piecesOf({ contributions, prose }: Manuscript): Piece[] {
  return [
    ...prose.map(({ key, code }) => ({ key, code: typstCall("page", code) })),
    ...contributions.flatMap((contribution) => [
      { key: abstractKey(contribution.row.number), code: contribution.code },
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

/** One bad text never stops the book: it is printed as typed, with a warning. A bad paper is left out. */
export async function setBook(content: BookContent, options: Options = {}): Promise<Book> {
  let manuscript = await writeManuscript(content);
  let refused = new Set<string>();
  const pdf = await print(manuscript, options).catch(async (error: unknown) => {
    if (error instanceof TypesetError)
      refused = new Set(await findRefused(manuscript, piecesOf(manuscript), options.signal));
    if (refused.size === 0) throw error;
    manuscript = await writeManuscript(content, refused);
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
