import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { useEffect, useState } from "react";
import type { FormAction } from "@/components/ui/action-result";
import { offlineFailure } from "@/components/ui/save-queue";
import { useResumable } from "@/components/ui/use-resumable";
import type { ReviewContent } from "@/lib/features/reviews/schema/form";
import { ReviewDraft, type SaveState } from "./review-draft";

function typedIn(data: FormData, stored: ReviewContent): ReviewContent {
  const text = (name: string): string => String(data.get(name) ?? "");
  const under = (prefix: string): string[] =>
    [...data.keys()].flatMap((name) => (name.startsWith(prefix) ? name.slice(prefix.length) : []));
  return {
    ratings: {
      ...stored.ratings,
      ...Object.fromEntries(under("ratings.").map((key) => [key, Number(text(`ratings.${key}`))])),
    },
    answers: Object.fromEntries(under("answers.").map((key) => [key, text(`answers.${key}`)])),
    confidence: Number(text("confidence")) || null,
    forAuthors: text("forAuthors"),
    forCommittee: text("forCommittee"),
  };
}

/** `content` is what the form starts with: what is stored, unless an earlier visit left something that is not saved yet. */
export function useAutosave(
  stored: ReviewContent,
  version: number,
  saveDraft: FormAction<number>,
): { draft: ReviewDraft; state: SaveState; content: ReviewContent } {
  const t = useTranslations("ui");
  const router = useRouter();
  const draft = useResumable(
    () => new ReviewDraft(version, saveDraft, offlineFailure(t("offline"))),
    // Without the refresh, the Back button would show the form as it was before the saves.
    ({ hasSaved }) => hasSaved && navigator.onLine && router.refresh(),
  );
  const [state, setState] = useState(draft.state);
  const [resumed] = useState(() => draft.unsaved && typedIn(draft.unsaved, stored));
  useEffect(() => {
    draft.onChange = setState;
  }, [draft]);
  return { draft, state, content: resumed ?? stored };
}
