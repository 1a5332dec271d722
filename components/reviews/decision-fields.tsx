import type { ReactNode } from "react";
import { Choices, type Option, SelectField } from "@/components/ui/fields";
import type { DecisionName } from "@/lib/features/reviews/schema/input";
import { useWords } from "./use-words";

const IN_ORDER: DecisionName[] = ["accepted", "rejected", "waitlisted", "revision"];

type Props = { kinds: Option[]; decision?: DecisionName | null; kindId?: string | null };

export function DecisionFields({ kinds, decision, kindId }: Props): ReactNode {
  const { t } = useWords();
  const options = IN_ORDER.map((value) => ({ value, label: t(`submissions.status.${value}`) }));
  return (
    <>
      <Choices
        key={decision}
        name="decision"
        label={t("reviews.chair.decision")}
        options={[...options, { value: "", label: t("reviews.ranking.filters.undecided") }]}
        defaultValue={decision ?? ""}
        inline
      />
      <SelectField
        name="kindId"
        label={t("reviews.chair.acceptAs")}
        blank={t("reviews.chair.asSubmitted")}
        options={kinds}
        defaultValue={kindId ?? ""}
      />
    </>
  );
}
