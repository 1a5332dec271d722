import { z } from "zod";
import { checkbox } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import type { Phrase } from "@/lib/core/i18n/translate";
import { cleanLine } from "@/lib/core/text/clean";
import { assertAllowed, isNotArchived, isSignedIn } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { Prisma, type Tx, transact, type WorkingCopy } from "@/lib/platform/db/client";
import { editorName } from "../internal/editor-name";
import { loadLatestContent } from "../internal/load-content";
import { keepSpare } from "../internal/spare-copies";
import { mayEdit } from "../policy/submissions";
import { getCall } from "../queries/call";
import { type Content, contentSchema } from "../schema/content";
import { editorState } from "../schema/input";
import { wasChangedOutside } from "../schema/outside";
import { lockSubmission, startDraft } from "./drafts";

const autosaveInput = editorState.extend({
  number: z
    .int()
    .min(1)
    .max(2 ** 31 - 1)
    .nullable(),
  forOthers: checkbox,
  content: contentSchema,
  /** Text that gave way in a clash, to be kept. */
  spare: z.object({ content: contentSchema, savedBy: z.string().overwrite(cleanLine).max(400).optional() }).optional(),
  /** The last import was undone, so its notes no longer hold. */
  forgetImport: checkbox,
});

export type AutosaveInput = z.input<typeof autosaveInput>;

export type Autosaved = {
  number: number;
  revision: number;
  /** Someone else wrote first, so nothing was saved. */
  theirs?: { content: Content /** Null for a change that was not made in the editor. */; savedBy: string | null };
  /** Why it could not be sent in now. The text is kept all the same. */
  closed?: Phrase;
};

export function isStale(copy: WorkingCopy | null, { revision, writer }: z.output<typeof editorState>): boolean {
  return copy !== null && revision !== undefined && revision !== copy.revision && !(writer && writer === copy.writer);
}

export async function writeWorkingCopy(
  tx: Tx,
  scope: Scope,
  submissionId: string,
  content: Content | null,
  writer: string,
): Promise<number> {
  const data = { content: content ?? Prisma.DbNull, writer, savedBy: editorName(scope), savedAt: new Date() };
  const { revision } = await tx.workingCopy.upsert({
    where: { submissionId },
    create: { submissionId, ...data, revision: 1 },
    update: { ...data, revision: { increment: 1 } },
    select: { revision: true },
  });
  return revision;
}

/** Keeps what is being typed, valid or not and in time or not. The first call for a new abstract makes its draft. */
export async function autosave(scope: Scope, input: unknown): Promise<Autosaved> {
  assertAllowed(isSignedIn(scope.actor));
  assertAllowed(isNotArchived(scope));
  const given = parseInput(autosaveInput, input);
  return transact(async (tx) => {
    const call = await getCall(scope.conference.id, tx);
    const submission =
      given.number === null ? await startDraft(tx, scope, call, given) : await lockSubmission(tx, scope, given.number);
    const { id, number } = submission;
    if (given.spare) await keepSpare(tx, id, given.spare.content, given.spare.savedBy ?? editorName(scope));
    if (given.forgetImport) await tx.importRecord.deleteMany({ where: { submissionId: id } });
    const copy = await tx.workingCopy.findUnique({ where: { submissionId: id } });
    if (copy && isStale(copy, given)) {
      const content = copy.content ? contentSchema.parse(copy.content) : await loadLatestContent(tx, id);
      return {
        number,
        revision: copy.revision,
        theirs: { content, savedBy: wasChangedOutside(copy) ? null : copy.savedBy },
      };
    }
    // A draft that was never saved by hand still needs a name in its author's list.
    if (submission.version === 0)
      await tx.submission.update({ where: { id }, data: { title: cleanLine(given.content.title.slice(0, 500)) } });
    const permission = mayEdit(scope, submission, call);
    return {
      number,
      revision: await writeWorkingCopy(tx, scope, id, given.content, given.writer),
      closed: permission.ok ? undefined : permission.reason,
    };
  });
}

/** Goes back to the latest saved version. What is discarded stays among the spare copies. */
export async function discardChanges(scope: Scope, number: number): Promise<void> {
  assertAllowed(isNotArchived(scope));
  await transact(async (tx) => {
    const { id } = await lockSubmission(tx, scope, number);
    const copy = await tx.workingCopy.findUnique({ where: { submissionId: id } });
    if (!copy?.content) return;
    await keepSpare(tx, id, contentSchema.parse(copy.content), copy.savedBy);
    await writeWorkingCopy(tx, scope, id, null, "");
  });
}
