import { usePathname } from "next/navigation";
import { useEffect, useRef, useState } from "react";
import type { SaveQueue } from "./save-queue";
import { useUiWords } from "./ui-words";
import { watchForm } from "./unsaved-forms";

/** Editors that were left with unsaved work, by the address of their page. They go on trying to save it. */
const unfinished = new Map<string, unknown>();

/** The state of an editor, which a return to its page takes up again if it was left with unsaved work. */
export function useResumable<Editor extends { queue: SaveQueue }>(
  create: () => Editor,
  onSavedAndClosed?: (editor: Editor) => void,
): Editor {
  const path = usePathname();
  const { leaveUnsent } = useUiWords();
  const [editor] = useState(() => (unfinished.get(path) as Editor | undefined) ?? create());
  const afterwards = useRef(onSavedAndClosed);
  useEffect(() => {
    unfinished.delete(path);
    const close = editor.queue.open();
    const unwatch = watchForm(document.body, editor.queue.isStuck, leaveUnsent);
    return () => {
      unwatch();
      unfinished.set(path, editor);
      void close().then(() => {
        if (unfinished.get(path) === editor) unfinished.delete(path);
        afterwards.current?.(editor);
      });
    };
  }, [editor, path, leaveUnsent]);
  return editor;
}
