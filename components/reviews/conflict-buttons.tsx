import type { ReactNode } from "react";
import { ActionButton } from "@/components/ui/action-button";
import type { ActionResult } from "@/components/ui/action-result";
import type { ConflictView } from "@/lib/features/reviews/queries/conflicts";
import { useWords } from "./use-words";

export type ResolveConflict = (personId: string, reason: string | null) => Promise<ActionResult>;

/** `resolve` confirms with a reason, and clears with none. */
export function ConflictButtons({
  conflict,
  resolve,
}: {
  conflict: ConflictView;
  resolve: ResolveConflict;
}): ReactNode {
  const { t, say } = useWords();
  const { personId, reason, isSuggested, canClear } = conflict;
  return (
    <div className="flex flex-wrap gap-1.5">
      {isSuggested && (
        <ActionButton
          small
          action={resolve.bind(null, personId, say(reason).slice(0, 500))}
          confirm={t("reviews.conflicts.confirmHint")}
        >
          {t("reviews.conflicts.confirm")}
        </ActionButton>
      )}
      {canClear && (
        <ActionButton
          small
          variant="quiet"
          action={resolve.bind(null, personId, null)}
          confirm={isSuggested ? undefined : t("reviews.conflicts.clearHint")}
        >
          {t("reviews.conflicts.clear")}
        </ActionButton>
      )}
    </div>
  );
}
