import { useLocale } from "next-intl";
import type { ReactNode } from "react";
import { Row } from "@/components/shell/rows";
import { ButtonLink } from "@/components/ui/button";
import { Badge, Notice } from "@/components/ui/notice";
import { translator } from "@/lib/core/i18n/translate";
import {
  type BookWarning,
  describeWarning,
  groupOf,
  PROOF_GROUPS,
  type ProofGroup,
} from "@/lib/features/proceedings/schema/proof";

/** Where each kind of fault is mended. */
function remedy(warning: BookWarning): { path: string; label: "edit" | "compare" | "schedule" } {
  if (warning.code === "lookAlikes") return { path: "manage/people/duplicates", label: "compare" };
  if (warning.code === "unscheduled") return { path: "manage/programme", label: "schedule" };
  return { path: warning.number ? `submissions/${warning.number}/edit` : "manage/book/parts", label: "edit" };
}

export function ProofReport({ warnings, base }: { warnings: BookWarning[]; base: string }): ReactNode {
  const t = translator(useLocale());
  if (warnings.length === 0) return <Notice tone="good">{t("proceedings.proof.clean")}</Notice>;
  const keyed = warnings.map((warning, key) => ({ ...warning, key }));
  return (
    <div className="divide-y rounded-lg border bg-card">
      {(Object.keys(PROOF_GROUPS) as ProofGroup[]).map((group) => {
        const own = keyed.filter((warning) => groupOf(warning) === group);
        if (own.length === 0) return null;
        return (
          <details key={group} open={own.length <= 3}>
            <summary className="px-4 py-3 font-medium">
              {t(`proceedings.proof.groups.${group}`)} <Badge tone="warn">{own.length}</Badge>
            </summary>
            <ul className="divide-y border-t">
              {own.map((warning) => {
                const { key, number, title, line } = warning;
                const { path, label } = remedy(warning);
                const problem = `${line ? t("proceedings.proof.line", { line }) : ""} ${describeWarning(warning, t)}`;
                return (
                  <Row
                    key={key}
                    title={title ? `${number ? `#${number} ` : ""}${title}` : problem}
                    note={title && problem}
                  >
                    <ButtonLink small href={`${base}/${path}`}>
                      {t(`proceedings.proof.${label}`)}
                    </ButtonLink>
                  </Row>
                );
              })}
            </ul>
          </details>
        );
      })}
    </div>
  );
}
