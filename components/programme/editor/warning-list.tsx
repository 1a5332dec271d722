import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { PlanItem } from "@/lib/features/programme/schema/plan";
import type { Warning } from "@/lib/features/programme/schema/warnings";

const SHOWN = 40;

/** All days' warnings; each leads to its place in the grid. */
export function WarningList({
  warnings,
  items,
  showDay,
}: {
  warnings: Warning[];
  items: PlanItem[];
  showDay: (date: string) => void;
}): ReactNode {
  const t = useTranslations("programme");
  const grave = warnings.filter(({ kind }) => kind !== "unregistered").length;
  const show = ({ itemId, talkId }: Warning): void => {
    showDay(items.find(({ id }) => id === itemId)?.date ?? "");
    requestAnimationFrame(() =>
      document.querySelector<HTMLElement>(talkId ? `#talk-${talkId}` : `#item-${itemId} button`)?.focus(),
    );
  };
  return (
    <details
      className={`rounded-md px-3 py-1.5 text-[0.8125rem] ${grave > 0 ? "bg-bad-wash text-bad" : "bg-wash text-muted"}`}
    >
      <summary className="py-1 font-medium">
        <span aria-live="polite">{t("editor.warningCount", { grave, mild: warnings.length - grave })}</span>
      </summary>
      <ul className="max-h-60 overflow-y-auto">
        {warnings.slice(0, SHOWN).map((warning) => (
          <li key={JSON.stringify(warning)}>
            <button type="button" onClick={() => show(warning)} className="py-1 text-left hover:underline">
              <b className="font-semibold">{items.find(({ id }) => id === warning.itemId)?.title}:</b>{" "}
              {t(`warnings.${warning.kind}`, warning.values)}
            </button>
          </li>
        ))}
      </ul>
    </details>
  );
}
