import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { formatMoment } from "@/lib/core/time/format";
import type { EditorStart } from "@/lib/features/submissions/queries/editor";
import type { Content } from "@/lib/features/submissions/schema/content";

export function SpareCopies({
  spares,
  timeZone,
  restore,
}: {
  spares: EditorStart["spares"];
  timeZone: string;
  restore: (content: Content) => void;
}): ReactNode {
  const t = useTranslations("submissions.spares");
  const locale = useLocale();
  if (spares.length === 0) return null;
  return (
    <details className="rounded-md border bg-card px-4 py-2 text-sm">
      <summary className="py-1 font-medium">{t("title", { count: spares.length })}</summary>
      <ul className="divide-y">
        {spares.map(({ id, savedBy, savedAt, content }) => (
          <li key={id} className="grid gap-2 py-3">
            <p className="flex items-center justify-between gap-2 text-muted">
              <span suppressHydrationWarning>
                {savedBy || t("you")} · {formatMoment(savedAt, locale, timeZone)}
              </span>
              <Button small onClick={() => restore(content)}>
                {t("restore")}
              </Button>
            </p>
            <textarea
              readOnly
              rows={4}
              aria-label={t("text", { name: savedBy || t("you") })}
              value={`${content.title}\n\n${content.body}`}
              className="control font-mono sm:text-xs"
            />
          </li>
        ))}
      </ul>
    </details>
  );
}
