import { useTranslations } from "next-intl";
import { useEffect, useState, useSyncExternalStore } from "react";
import type { ActionFailure, ActionResult, FormAction } from "@/components/ui/action-result";
import { offlineFailure } from "@/components/ui/save-queue";
import { toast } from "@/components/ui/toaster";
import type { ImportedManuscript } from "@/lib/features/submissions/commands/manuscript";
import type { EditorStart } from "@/lib/features/submissions/queries/editor";
import type { EditorActions, Upload } from "./actions";
import { type CopyState, WorkingCopy } from "./working-copy";

export type Editor = {
  copy: WorkingCopy;
  state: CopyState;
  save: FormAction;
  upload: Upload;
  importFile: FormAction<ImportedManuscript>;
};

/** A little under what the server accepts in one request. */
const MAX_REQUEST_MEGABYTES = 25;

/** The working copy, and the server's actions made to wait until it is saved. */
export function useEditor(start: EditorStart, actions: EditorActions): Editor {
  const t = useTranslations();
  const [copy] = useState(() => new WorkingCopy(start, actions.autosave, offlineFailure(t("ui.offline"))));
  const state = useSyncExternalStore(copy.subscribe, copy.snapshot, copy.snapshot);
  useEffect(() => copy.open(), [copy]);
  // The notice at the top of the editor is out of sight for someone who is typing further down.
  useEffect(() => {
    if (state.mergedWith) toast(t("submissions.clash.merged", { name: state.mergedWith }), "warn");
  }, [state.mergedWith, t]);

  async function onceSaved<Data>(act: (number: number) => Promise<ActionResult<Data>>): Promise<ActionResult<Data>> {
    if ((await copy.sync()) && copy.number !== null) return act(copy.number);
    return copy.state.failure ?? { ok: false, kind: "conflict", message: t("submissions.clash.first"), fields: {} };
  }

  function tooBig(field: string, files: File[], max: number): ActionFailure | null {
    const message = t("submissions.files.tooBig", { max });
    return files.reduce((total, { size }) => total + size, 0) > max * 2 ** 20
      ? { ok: false, kind: "invalid", message, fields: { [field]: message } }
      : null;
  }

  return {
    copy,
    state,
    save: (form) =>
      onceSaved((number) =>
        actions.save(number, {
          ...copy.state.content,
          revision: copy.revision,
          writer: copy.writer,
          submit: form.has("send"),
          silent: form.has("silent"),
        }),
      ),
    upload: async (file, purpose, questionId = "") => {
      const form = new FormData();
      for (const [name, value] of Object.entries({ file, purpose, questionId })) form.set(name, value);
      return tooBig("file", [file], start.form.maxFileMegabytes) ?? onceSaved((number) => actions.upload(number, form));
    },
    importFile: async (form) =>
      tooBig("files", form.getAll("files") as File[], MAX_REQUEST_MEGABYTES) ??
      onceSaved((number) => actions.importFile(number, form)),
  };
}
