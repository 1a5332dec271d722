import type { Locale } from "@/lib/core/i18n/locales";
import type { Translate } from "@/lib/core/i18n/translate";
import type { Criterion } from "@/lib/features/reviews/schema/form";

export function formatScore(score: number | null, locale: Locale, digits = 2): string {
  return score?.toLocaleString(locale, { minimumFractionDigits: digits, maximumFractionDigits: digits }) ?? "–";
}

export function criterionLabel(t: Translate, { label }: Criterion): string {
  return label || t("reviews.fields.score");
}
