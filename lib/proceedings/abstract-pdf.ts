import { z } from "zod";
import type { Scope } from "@/lib/access/scope";
import { demand, isKnown } from "@/lib/access/verdict";
import { db } from "@/lib/db/client";
import { parseInput } from "@/lib/errors/parse";
import { conflict } from "@/lib/errors/refusal";
import { type Pdf, typeset } from "@/lib/pdf/typeset";
import { contentSchema } from "@/lib/submissions/content";
import { asAbstractRow } from "@/lib/submissions/content-row";
import { visibleSubmissions } from "@/lib/submissions/policy";
import { abstractSource, bookProject } from "./book-source";
import { loadFigures } from "./figures";

const PATIENCE_MS = 20_000;

/** The pages that this text, saved or not, would have in the book. */
export async function previewAbstract(scope: Scope, input: unknown): Promise<Pdf> {
  demand(isKnown(scope.actor));
  const row = asAbstractRow(parseInput(z.object({ content: contentSchema }), input).content, 1);
  const allowed = await db().submissionFile.findMany({
    where: {
      fileId: { in: row.files.map(({ fileId }) => fileId) },
      purpose: "figure",
      submission: visibleSubmissions(scope),
    },
  });
  const own = { ...row, files: row.files.filter(({ fileId }) => allowed.some((file) => file.fileId === fileId)) };
  const project = bookProject(
    scope.conference,
    `#show: main-matter\n${abstractSource(own, scope.conference).code}`,
    await loadFigures([own]),
  );
  return typeset(project, { timeoutMs: PATIENCE_MS, picture: true }).catch((error: unknown) => {
    throw conflict("submissions.book.failed", { cause: error instanceof Error ? error.message : "" });
  });
}
