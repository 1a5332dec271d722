import type { ReactNode } from "react";
import { ActionButton } from "@/components/ui/action-button";
import type { ActionResult } from "@/components/ui/action-result";
import type { ConflictView } from "@/lib/features/reviews/conflicts";
import { useWords } from "./use-words";

export type SettleConflict = (personId: string, reason: string | null) => Promise<ActionResult>;

/** `settle` confirms with a reason, and clears with none. */
export function ConflictButtons({ conflict, settle }: { conflict: ConflictView; settle: SettleConflict }): ReactNode {
  const { t, say } = useWords();
  const { personId, reason, isSuggested, canClear } = conflict;
  return (
    <div className="flex flex-wrap gap-1.5">
      {isSuggested && (
        <ActionButton
          small
          action={settle.bind(null, personId, say(reason).slice(0, 500))}
          confirm={t("reviews.conflicts.confirmHint")}
        >
          {t("reviews.conflicts.confirm")}
        </ActionButton>
      )}
      {canClear && (
        <ActionButton
          small
          variant="quiet"
          action={settle.bind(null, personId, null)}
          confirm={isSuggested ? undefined : t("reviews.conflicts.clearHint")}
        >
          {t("reviews.conflicts.clear")}
        </ActionButton>
      )}
    </div>
  );
}
