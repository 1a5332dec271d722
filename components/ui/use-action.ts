import { unstable_rethrow, useRouter } from "next/navigation";
import { useState, useTransition } from "react";
import type { ActionFailure, ActionResult } from "./action-result";
import { toast } from "./toaster";
import { useUiWords } from "./ui-words";
import { confirmLeaving, hasUnsavedForms } from "./unsaved-forms";

export type ActionRunner = {
  pending: boolean;
  failure: ActionFailure | null;
  run: <Data>(call: () => Promise<ActionResult<Data>>, then?: (result: ActionResult<Data>) => void) => void;
};

/** Calls a server action, announces its success, and turns a lost connection into an ordinary failure. */
export function useAction(): ActionRunner {
  const words = useUiWords();
  const router = useRouter();
  const [pending, startTransition] = useTransition();
  const [failure, setFailure] = useState<ActionFailure | null>(null);

  const run: ActionRunner["run"] = (call, then) =>
    startTransition(async () => {
      const result = await call().catch((error: unknown): ActionFailure => {
        unstable_rethrow(error);
        return { ok: false, kind: "offline", message: words.offline, fields: {} };
      });
      setFailure(result.ok ? null : result);
      then?.(result);
      if (!result.ok) return;
      const { message, goTo } = result;
      if (message && hasUnsavedForms()) toast(`${message} ${words.othersUnsaved}`, "warn");
      else if (message) toast(message);
      if (goTo && confirmLeaving()) {
        startTransition(() => {
          router.push(goTo);
          router.refresh();
        });
      }
    });
  return { pending, failure, run };
}
