// What an editor would catch. Editions store these warnings, so a code is never taken away.

import { isMessageKey, type MessageKey, type Translate } from "@/lib/core/i18n/translate";
import { blocksText } from "@/lib/core/markup/plain";
import type { Document, Problem } from "@/lib/core/markup/tree";

export const PROOF_GROUPS = {
  text: ["printedAsTyped", "unboundPaper"],
  glyphs: ["missingGlyph"],
  citations: ["bareCitation", "unknownCitation", "unknownLabel", "bibtex"],
  length: ["tooManyPages", "tooManyWords", "noText"],
  people: ["lookAlikes"],
  programme: ["unscheduled"],
} as const;

export type ProofGroup = keyof typeof PROOF_GROUPS;
export type BookWarning = {
  code: Problem["code"] | (typeof PROOF_GROUPS)[ProofGroup][number];
  detail: string;
  /** The abstract that it is about, if any. */
  number?: number;
  /** That abstract's title, or a part's. */
  title?: string;
  line?: number;
};

export function groupOf({ code }: BookWarning): ProofGroup {
  const groups = Object.entries<readonly string[]>(PROOF_GROUPS);
  return (groups.find(([, codes]) => codes.includes(code))?.[0] as ProofGroup | undefined) ?? "text";
}

/** Marks such as [3] or [2–4] in a text with no references, which the parser leaves alone. [0, 1] is an interval. */
export function bareCitations({ blocks, references }: Document): string[] {
  if (references.length > 0) return [];
  const text = blocksText(
    blocks.filter(({ type }) => type !== "listing"),
    " ",
  );
  const marks = text.match(/(?<![\p{L}\p{N}])\[[1-9]\d?(?:\s*[,–-]\s*[1-9]\d?)*\]/gu) ?? [];
  return [...new Set(marks)].sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
}

export const isWarningCode = (code: string): boolean =>
  isMessageKey(`proceedings.proof.codes.${code}`) || isMessageKey(`markup.problems.${code}`);

export function describeWarning({ code, detail }: BookWarning, t: Translate): string {
  const own = `proceedings.proof.codes.${code}`;
  return t(isMessageKey(own) ? own : (`markup.problems.${code}` as MessageKey), { detail });
}
