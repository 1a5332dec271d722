import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState, Section } from "@/components/ui/section";
import { isCallOpen } from "@/lib/features/submissions/policy/submissions";
import { listOwnSubmissions } from "@/lib/features/submissions/queries/submission";
import type { Scope } from "@/lib/platform/access/scope";
import { SubmissionTable } from "./submission-table";

export async function OwnSubmissions({ scope }: { scope: Scope }): Promise<ReactNode> {
  const [t, rows] = await Promise.all([getTranslations("submissions"), listOwnSubmissions(scope)]);
  const base = `/c/${scope.conference.slug}`;
  const start = isCallOpen(scope.conference) && <ButtonLink href={`${base}/submit`}>{t("start")}</ButtonLink>;
  if (rows.length === 0 && !start) return null;
  return (
    <Section title={t("mine")} actions={start}>
      {rows.length > 0 ? (
        <SubmissionTable rows={rows} base={base} />
      ) : (
        <EmptyState title={t("noneOwn")}>{t("noneOwnHint")}</EmptyState>
      )}
    </Section>
  );
}
