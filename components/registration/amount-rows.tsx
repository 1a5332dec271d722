import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { countedLabel } from "@/lib/features/registration/schema/line-label";
import type { Line } from "@/lib/features/registration/schema/pricing";
import { useMoney } from "./use-money";

export function AmountRow({
  label,
  amount,
  strong,
}: {
  label: ReactNode;
  amount: ReactNode;
  strong?: boolean;
}): ReactNode {
  return (
    <div className={`flex justify-between gap-4 py-1.5 text-sm ${strong ? "font-semibold" : ""}`}>
      <dt className="min-w-0 wrap-anywhere">{label}</dt>
      <dd className="whitespace-nowrap tabular-nums">{amount}</dd>
    </div>
  );
}

/** Rows for a description list. */
export function LineRows({
  lines,
  currency,
  hidePrices,
}: {
  lines: Line[];
  currency: string;
  hidePrices?: boolean;
}): ReactNode {
  const label = useLineLabel();
  const money = useMoney(currency);
  return lines.map(({ quantity, unitPrice, ...line }) => (
    <AmountRow
      key={`${line.key} ${line.taxRate} ${line.isSocial}`}
      label={label({ ...line, quantity, unitPrice })}
      amount={!hidePrices && money(quantity * unitPrice)}
    />
  ));
}

export function useLineLabel(): (line: Line) => string {
  const t = useTranslations("registration.form");
  const locale = useLocale();
  return (line) => countedLabel(line, { locale, discount: (code) => t("discount", { code }) });
}
