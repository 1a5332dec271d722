"use server";

import { actIn, runIn } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import { asTypesettingRequest } from "@/app/_request/typesetting";
import { currentWords } from "@/app/_request/words";
import type { EditorActions } from "@/components/submissions/editor/actions";
import type { ActionResult } from "@/components/ui/action-result";
import { previewAbstract } from "@/lib/features/proceedings/queries/abstract-pdf";
import { uploadFile } from "@/lib/features/submissions/commands/files";
import { takeStep } from "@/lib/features/submissions/commands/lifecycle";
import { importManuscript } from "@/lib/features/submissions/commands/manuscript";
import { approveEdit, dropEdit } from "@/lib/features/submissions/commands/pending-edits";
import { saveSubmission } from "@/lib/features/submissions/commands/saving";
import { autosave, discardChanges } from "@/lib/features/submissions/commands/working-copy";
import { hasPendingEdit, isSubmissionVisible } from "@/lib/features/submissions/queries/submission";

type Reply<Name extends keyof EditorActions> = ReturnType<EditorActions[Name]>;

export async function keepTyping(slug: string, input: unknown): Reply<"autosave"> {
  return actIn(slug, async (scope) => {
    const { closed, theirs, ...saved } = await autosave(scope, input);
    const { t } = await currentWords();
    const named = theirs && { ...theirs, savedBy: theirs.savedBy ?? t("submissions.clash.someoneElse") };
    return { quiet: true, data: { ...saved, theirs: named, closed: closed && t(closed.key, closed.values) } };
  });
}

export async function save(slug: string, number: number, input: { submit?: boolean }): Reply<"save"> {
  return actIn(slug, async (scope) => {
    const saved = await saveSubmission(scope, number, input);
    // An author may have taken themselves off the byline.
    const page = (await isSubmissionVisible(scope, saved)) ? `submissions/${saved}` : "me";
    const done = input.submit ? "submissions.received" : "ui.saved";
    return {
      done: (await hasPendingEdit(scope, saved)) ? "submissions.pending.sent" : done,
      goTo: `/c/${slug}/${page}`,
    };
  });
}

export async function upload(slug: string, number: number, form: FormData): Reply<"upload"> {
  return actIn(slug, async (scope) => ({ quiet: true, data: await uploadFile(scope, number, formValues(form)) }));
}

export async function importFile(slug: string, number: number, form: FormData): Reply<"importFile"> {
  return actIn(slug, async (scope) => ({
    quiet: true,
    data: await importManuscript(scope, number, form.getAll("files"), form.get("document")?.toString()),
  }));
}

export async function bookPages(slug: string, content: unknown): Reply<"bookPages"> {
  return actIn(slug, async (scope) => {
    const {
      content: pdf,
      svg = "",
      pages,
      missingGlyphs,
      isAsTyped,
      faultyLines,
    } = await asTypesettingRequest(scope.actor, () => previewAbstract(scope, { content }));
    return {
      quiet: true,
      data: { pdf: Buffer.from(pdf).toString("base64"), svg, pages, missingGlyphs, isAsTyped, faultyLines },
    };
  });
}

export async function withdraw(slug: string, number: number): Promise<ActionResult> {
  return runIn(slug, "submissions.isWithdrawn", (scope) => takeStep(scope, number, "withdraw"));
}

export async function reinstate(slug: string, number: number): Promise<ActionResult> {
  return runIn(slug, "submissions.reinstated", (scope) => takeStep(scope, number, "reinstate"));
}

export async function confirmAttendance(slug: string, number: number): Promise<ActionResult> {
  return runIn(slug, "submissions.confirmedThanks", (scope) => takeStep(scope, number, "confirm"));
}

export async function discard(slug: string, number: number): Promise<ActionResult> {
  return runIn(slug, "submissions.discarded", (scope) => discardChanges(scope, number));
}

export async function deleteDraft(slug: string, number: number): Promise<ActionResult> {
  return actIn(slug, async (scope) => {
    await takeStep(scope, number, "delete");
    return { done: "ui.removed", goTo: `/c/${slug}/me` };
  });
}

export async function acceptEdit(slug: string, number: number, sentAt: string): Promise<ActionResult> {
  return runIn(slug, "submissions.pending.approved", (scope) => approveEdit(scope, number, { sentAt }));
}

export async function refuseEdit(slug: string, number: number, form: FormData): Promise<ActionResult> {
  return runIn(slug, "submissions.pending.dropped", (scope) => dropEdit(scope, number, formValues(form)));
}
