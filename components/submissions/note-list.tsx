import { useTranslations } from "next-intl";
import type { ReactNode } from "react";

const SHOWN = 8;

/** An import's notes. A long list is folded after the first few. */
export function NoteList({ notes }: { notes: string[] }): ReactNode {
  const t = useTranslations("submissions.import");
  const distinct = [...new Set(notes)];
  const list = (texts: string[]): ReactNode => (
    <ul className="grid list-disc gap-0.5 pl-5 wrap-anywhere">
      {texts.map((text) => (
        <li key={text}>{text}</li>
      ))}
    </ul>
  );
  if (distinct.length <= SHOWN + 1) return distinct.length > 0 && list(distinct);
  return (
    <>
      {list(distinct.slice(0, SHOWN))}
      <details>
        <summary className="min-h-6 cursor-pointer font-medium">
          {t("moreNotes", { count: distinct.length - SHOWN })}
        </summary>
        {list(distinct.slice(SHOWN))}
      </details>
    </>
  );
}
