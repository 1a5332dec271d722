import { useLocale } from "next-intl";
import { formatLocale } from "@/lib/core/i18n/locales";
import { formatMoney } from "@/lib/core/money/money";

export function useMoney(currency: string): (amount: number) => string {
  const locale = formatLocale(useLocale());
  return (amount) => formatMoney(amount, currency, locale);
}
