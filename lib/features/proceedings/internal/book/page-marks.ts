import { z } from "zod";
import { groupBy } from "@/lib/core/text/group-by";
import type { Pdf } from "@/lib/platform/pdf/typeset";

/** The templates mark each page of a contribution with this label. */
export const PAGE_MARK = "leaf";

const leaf = z.object({ number: z.number(), page: z.number().optional(), isPaper: z.boolean() });
export type PageMark = Required<z.output<typeof leaf>>;

/** Each contribution's pages in order, by its number. In a batch every page has a mark, and so needs no number. */
export function pageMarksOf(pdf: Pdf): Map<number, PageMark[]> {
  return groupBy(
    z
      .array(leaf)
      .parse(pdf.marks)
      .map((mark, index) => ({ page: index + 1, ...mark })),
    ({ number }) => number,
  );
}
