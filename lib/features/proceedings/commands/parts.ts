// Which parts the book has, and in what order.

import { parseInput } from "@/lib/core/errors/parse";
import { orNotFound, refuseIfStale } from "@/lib/core/errors/refusal";
import { afterMoving } from "@/lib/features/conferences/commands/lists";
import type { Scope } from "@/lib/platform/access/scope";
import type { Tx } from "@/lib/platform/db/client";
import { readParts } from "../internal/parts";
import { ownPageInput } from "../schema/input";
import type { Settings } from "../schema/settings";
import { editBook } from "./settings";

function editParts(
  scope: Scope,
  key: string | null,
  work: (tx: Tx, keys: string[], settings: Settings) => Promise<Partial<Settings>>,
): Promise<void> {
  return editBook(scope, "proceedings.audit.partsChanged", async (tx, settings) => {
    const keys = (await readParts(scope.conference.id, settings, tx)).map((part) => part.key);
    if (key !== null) orNotFound(keys.find((known) => known === key));
    return work(tx, keys, settings);
  });
}

export function movePart(scope: Scope, key: string, step: number): Promise<void> {
  return editParts(scope, key, async (_, keys) => ({ parts: afterMoving(keys, key, step) }));
}

export function choosePart(scope: Scope, key: string, isPrinted: boolean): Promise<void> {
  return editParts(scope, key, async (_tx, _keys, { omitted }) => ({
    omitted: [...omitted.filter((other) => other !== key), ...(isPrinted ? [] : [key])],
  }));
}

/** A new page goes after the preface. */
export function saveOwnPage(scope: Scope, id: string | null, input: unknown): Promise<void> {
  return editParts(scope, id, async (tx, keys) => {
    const { version, ...data } = parseInput(ownPageInput, input);
    if (id) {
      refuseIfStale(
        await tx.bookPage.updateMany({
          where: { id, version: version ?? 0 },
          data: { ...data, version: { increment: 1 } },
        }),
      );
      return {};
    }
    const page = await tx.bookPage.create({ data: { ...data, conferenceId: scope.conference.id } });
    return { parts: keys.toSpliced(keys.indexOf("preface") + 1, 0, page.id) };
  });
}

export function removeOwnPage(scope: Scope, id: string): Promise<void> {
  return editParts(scope, id, async (tx) => {
    await tx.bookPage.deleteMany({ where: { id } });
    return {};
  });
}
