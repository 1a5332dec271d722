import type { ReactNode } from "react";
import { TextField } from "@/components/ui/fields";
import { useWords } from "./use-words";

export function ExternalReviewerFields({ lead }: { lead: string }): ReactNode {
  const { t } = useWords();
  return (
    <>
      <p className="text-sm text-muted">{lead}</p>
      <TextField name="givenName" label={t("reviews.outsiders.givenName")} optional />
      <TextField name="familyName" label={t("reviews.outsiders.familyName")} />
      <TextField name="email" type="email" label={t("reviews.outsiders.email")} />
      <TextField name="affiliation" label={t("reviews.outsiders.affiliation")} optional />
    </>
  );
}
