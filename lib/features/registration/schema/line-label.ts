import type { Locale } from "@/lib/core/i18n/locales";
import { formatDays } from "@/lib/core/time/format";
import type { Line } from "./pricing";

type Words = { discount: (code: string) => string; locale: Locale };

export function lineLabel({ key, label, stay }: Line, { discount, locale }: Words): string {
  if (key === "discount") return discount(label);
  return stay ? `${label}, ${formatDays({ startDate: stay.arrival, endDate: stay.departure }, locale)}` : label;
}

export const countedLabel = (line: Line, words: Words): string =>
  `${lineLabel(line, words)}${line.quantity > 1 ? ` × ${line.quantity}` : ""}`;
