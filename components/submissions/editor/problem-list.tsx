import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { showPlace } from "@/components/markup/editor/typing";
import { Notice } from "@/components/ui/notice";
import type { PlacedProblem } from "./use-preview";

const SHOWN = 6;

/** Each problem is a button that selects its place in the text. */
export function ProblemList({ problems }: { problems: PlacedProblem[] }): ReactNode {
  const t = useTranslations();
  if (problems.length === 0) return null;
  return (
    <Notice tone="warn">
      <ul className="grid gap-1">
        {problems.slice(0, SHOWN).map(({ input, code, detail, line, offset, length }) => (
          <li key={`${input} ${offset} ${code} ${detail}`}>
            <button type="button" onClick={() => showPlace(input, offset, length)} className="min-h-6 text-left">
              <span className="font-semibold underline">
                {t("submissions.editor.place", { field: t(`submissions.fields.${input}`), line })}
              </span>{" "}
              {t(`markup.problems.${code}`, { detail })}
            </button>
          </li>
        ))}
        {problems.length > SHOWN && <li>{t("submissions.editor.moreProblems", { count: problems.length - SHOWN })}</li>}
      </ul>
    </Notice>
  );
}
