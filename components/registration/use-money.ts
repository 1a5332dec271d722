import { useLocale } from "next-intl";
import { formatLocale } from "@/lib/i18n/locales";
import { formatMoney } from "@/lib/money/money";

export function useMoney(currency: string): (amount: number) => string {
  const locale = formatLocale(useLocale());
  return (amount) => formatMoney(amount, currency, locale);
}
