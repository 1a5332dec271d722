import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Row, Rows } from "@/components/shell/rows";
import { Section } from "@/components/ui/section";
import { sum } from "@/lib/core/money/money";
import { formatDay } from "@/lib/core/time/format";
import type { BillingView, EntryView } from "@/lib/features/registration/queries/billing-view";
import { useMoney } from "./use-money";

type Props = { view: BillingView; actions?: ReactNode; beside?: (entry: EntryView) => ReactNode };

export function LedgerList({ view, actions, beside }: Props): ReactNode {
  const t = useTranslations("registration");
  const locale = useLocale();
  const money = useMoney(view.currency);
  return (
    <Section title={t("ledger.title")} actions={actions}>
      <Rows>
        {view.ledger.map((entry) => {
          const { id, kind, reason, amount, method, day, note, name, isCorrected } = entry;
          return (
            <Row
              key={id}
              title={t(kind === "charge" && amount < 0 ? "ledger.reduction" : `ledger.${reason ?? kind}`)}
              note={[
                formatDay(day, locale),
                name,
                method && t(`methods.${method}`),
                note,
                isCorrected && t("ledger.mistake"),
              ]
                .filter(Boolean)
                .join(" · ")}
            >
              {beside?.(entry)}
              <span
                className={`pr-2 tabular-nums ${isCorrected || reason === "correction" ? "text-muted line-through" : ""}`}
              >
                {money(amount)}
              </span>
            </Row>
          );
        })}
        <Row title={<strong>{t("list.balance")}</strong>}>
          <strong className="pr-2 tabular-nums">{money(sum(view.ledger.map(({ amount }) => amount)))}</strong>
        </Row>
      </Rows>
    </Section>
  );
}
