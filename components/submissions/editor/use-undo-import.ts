import { useTranslations } from "next-intl";
import { useCallback, useEffect } from "react";
import { toast } from "@/components/ui/toaster";
import type { WorkingCopy } from "./working-copy";

/** Returns how to undo the last import. Ctrl-Z does so too, once nothing that was typed after it is left to undo. */
export function useUndoImport(copy: WorkingCopy): () => void {
  const t = useTranslations("submissions.import");
  const undo = useCallback(() => {
    copy.undoImport();
    toast(t("undone"));
  }, [copy, t]);
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const isUndo = (event.ctrlKey || event.metaKey) && !event.shiftKey && !event.altKey && /^z$/i.test(event.key);
      // A held key must stop at the import.
      if (!isUndo || event.repeat || !copy.isAsImported() || document.querySelector("dialog[open]")) return;
      event.preventDefault();
      event.stopPropagation();
      undo();
    };
    window.addEventListener("keydown", onKey, true);
    return () => window.removeEventListener("keydown", onKey, true);
  }, [copy, undo]);
  return undo;
}
