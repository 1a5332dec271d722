import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { useEffect, useState } from "react";
import type { FormAction } from "@/components/ui/action-result";
import { offlineFailure } from "@/components/ui/save-queue";
import { ReviewDraft, type SaveState } from "./review-draft";

export function useAutosave(version: number, saveDraft: FormAction<number>): { draft: ReviewDraft; state: SaveState } {
  const t = useTranslations("ui");
  const router = useRouter();
  const [state, setState] = useState<SaveState>("idle");
  const [draft] = useState(() => new ReviewDraft(version, saveDraft, setState, offlineFailure(t("offline"))));
  useEffect(() => {
    const close = draft.queue.open();
    // Without the refresh, the Back button would show the form as it was before the saves.
    return () => void close().then(() => draft.hasSaved && router.refresh());
  }, [draft, router]);
  return { draft, state };
}
