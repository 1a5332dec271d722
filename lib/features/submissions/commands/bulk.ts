import { z } from "zod";
import { checkbox, id, orNull, requiredLine, wallClock, wholeNumber } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, notPossible } from "@/lib/core/errors/refusal";
import { toInstant } from "@/lib/core/time/wall-clock";
import { allOf, assertAllowed, isNotArchived } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { type Prisma, type Tx, transact } from "@/lib/platform/db/client";
import { mayManageSubmissions, mayTakeStep, taggable } from "../policy/submissions";
import { filteredSubmissions } from "../queries/table";
import { applyStep } from "./lifecycle";
import { setKind, setTrack } from "./outside-changes";

const selection = z.object({
  numbers: z
    .array(wholeNumber(1, 2 ** 31 - 1))
    .max(1000)
    .default([]),
  all: checkbox,
});

const change = z.discriminatedUnion("action", [
  z.object({ action: z.enum(["tag", "untag"]), tag: requiredLine(60) }),
  z.object({ action: z.literal("track"), trackId: orNull(id) }),
  z.object({ action: z.literal("kind"), kindId: id }),
  z.object({ action: z.literal("extend"), until: orNull(wallClock) }),
  z.object({ action: z.enum(["withdraw", "reinstate", "confirm"]) }),
]);

export type BulkAction = z.output<typeof change>["action"];

async function apply(
  tx: Tx,
  scope: Scope,
  where: Prisma.SubmissionWhereInput,
  given: z.output<typeof change>,
): Promise<number> {
  const { id: conferenceId, timeZone } = scope.conference;
  const idsOf = async (also: Prisma.SubmissionWhereInput = {}): Promise<string[]> =>
    (await tx.submission.findMany({ where: { AND: [where, also] }, select: { id: true } })).map((row) => row.id);
  switch (given.action) {
    case "tag":
    case "untag": {
      const ids = await idsOf(taggable(scope));
      const added = given.action === "tag" ? [given.tag] : [];
      return tx.$executeRaw`UPDATE "Submission" SET tags = array_remove(tags, ${given.tag}) || ${added}::text[] WHERE id = ANY(${ids})`;
    }
    case "track": {
      if (given.trackId && !(await tx.track.count({ where: { id: given.trackId, conferenceId } })))
        throw invalidField("trackId", "errors.choose");
      const ids = await idsOf();
      await setTrack(tx, ids, given.trackId);
      return ids.length;
    }
    case "kind": {
      if (!(await tx.contributionKind.count({ where: { id: given.kindId, conferenceId } })))
        throw invalidField("kindId", "errors.choose");
      const ids = await idsOf();
      await setKind(tx, ids, given.kindId);
      return ids.length;
    }
    case "extend": {
      const extendedUntil = given.until ? toInstant(given.until, timeZone) : null;
      return (await tx.submission.updateMany({ where, data: { extendedUntil } })).count;
    }
    default: {
      const eligible = (await tx.submission.findMany({ where })).filter(
        (submission) => mayTakeStep(scope, given.action, submission).ok,
      );
      for (const submission of eligible) await applyStep(tx, scope, given.action, submission);
      return eligible.length;
    }
  }
}

/** Acts on the ticked numbers, or with `all` on everything that the list's query matches. Returns how many it changed. */
export async function changeSubmissions(scope: Scope, query: unknown, input: unknown): Promise<number> {
  assertAllowed(allOf(mayManageSubmissions(scope), isNotArchived(scope)));
  const { numbers, all } = parseInput(selection, input);
  if (!all && numbers.length === 0) throw notPossible("submissions.bulk.chooseSome");
  const given = parseInput(change, input);
  const where = all
    ? filteredSubmissions(scope, query)
    : { ...filteredSubmissions(scope, {}), number: { in: numbers } };
  return transact(async (tx) => {
    const count = await apply(tx, scope, where, given);
    await logChange(tx, scope, "submissions.audit.bulk", { subject: String(count), detail: { action: given.action } });
    return count;
  }, 300_000);
}
