import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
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
  const t = useTranslations("registration.form");
  const money = useMoney(currency);
  return lines.map(({ key, label, quantity, unitPrice, taxRate }) => (
    <AmountRow
      key={`${key} ${taxRate}`}
      label={key === "discount" ? t("discount", { code: label }) : quantity > 1 ? `${label} × ${quantity}` : label}
      amount={!hidePrices && money(quantity * unitPrice)}
    />
  ));
}
