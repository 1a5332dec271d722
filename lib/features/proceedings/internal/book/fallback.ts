// What to do when Typst refuses a text: first do without the formulas at fault, and only then without all markup.

import type { Document, Formula, Line } from "@/lib/core/markup/tree";
import { formulaTypst } from "@/lib/core/markup/typst";
import { leavesOf, runsOf } from "@/lib/core/markup/walk";
import { readPrelude } from "@/lib/platform/pdf/source";
import { TypesetError, typeset } from "@/lib/platform/pdf/typeset";

export type Fallback = {
  /** The Typst of the formulas to print as typed. */
  refusedFormulas?: ReadonlySet<string>;
  /** No markup is read: the last resort. */
  asTyped?: boolean;
};

export function formulasIn({ blocks, references }: Document, ...lines: (Line | null)[]): Formula[] {
  const runs = [...runsOf(blocks), ...[...references, ...lines].map((line) => line?.children ?? [])];
  return leavesOf(runs.flat()).flatMap((leaf) => (leaf.type === "math" ? leaf.formula : []));
}

/** Halves the list until the items that Typst refuses stand alone. `attempt` is given at most `most` at a time. */
export async function findRefused<Item>(
  items: Item[],
  attempt: (items: Item[]) => Promise<unknown>,
  most = Infinity,
): Promise<Item[]> {
  if (items.length === 0) return [];
  if (items.length <= most) {
    try {
      await attempt(items);
      return [];
    } catch (error) {
      if (!(error instanceof TypesetError)) throw error;
      if (items.length === 1) return items;
    }
  }
  const middle = items.length >> 1;
  return [
    ...(await findRefused(items.slice(0, middle), attempt, most)),
    ...(await findRefused(items.slice(middle), attempt, most)),
  ];
}

export async function findRefusedFormulas(formulas: Formula[], signal?: AbortSignal): Promise<Set<string>> {
  const distinct = [...new Map(formulas.map((formula) => [formula.typst, formula])).values()];
  const refused = await findRefused(distinct, (some) => {
    const main = `#import "prelude.typ": *\n#show: base-text\n${some.map(formulaTypst).join("\n\n")}`;
    return typeset({ "prelude.typ": readPrelude(), "main.typ": main }, { signal, untagged: true });
  });
  return new Set(refused.map(({ typst }) => typst));
}

/** Sets one text, falling back as the book does. */
export async function withFallbacks<Source extends { formulas: Formula[] }, Result>(
  write: (fallback: Fallback) => Source,
  print: (source: Source, fallback: Fallback) => Promise<Result>,
  signal?: AbortSignal,
): Promise<Result> {
  const orElse =
    (next: () => Promise<Result>) =>
    (error: unknown): Promise<Result> =>
      error instanceof TypesetError ? next() : Promise.reject(error);
  const attempt = (fallback: Fallback): Promise<Result> => print(write(fallback), fallback);
  const source = write({});
  return print(source, {})
    .catch(orElse(async () => attempt({ refusedFormulas: await findRefusedFormulas(source.formulas, signal) })))
    .catch(orElse(() => attempt({ asTyped: true })));
}
