import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { SubmissionTabs } from "@/components/submissions/submission-tabs";
import { ActionButton } from "@/components/ui/action-button";
import { ButtonLink } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page-header";
import { isCallOpen } from "@/lib/features/submissions/policy/submissions";
import { mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { switchCall } from "./actions";

export function SubmissionsHeader({ scope }: { scope: Scope }): ReactNode {
  const t = useTranslations("submissions");
  const { slug, callOpen } = scope.conference;
  const isOpen = isCallOpen(scope.conference);
  const isPastDeadline = callOpen && !isOpen && scope.conference.status === "public";
  return (
    <>
      <PageHeader title={t("title")} lead={t(isOpen ? "callIsOpen" : isPastDeadline ? "deadlinePassed" : "callClosed")}>
        <ButtonLink href={`/c/${slug}/submit?for=others`}>{t("enterForOthers")}</ButtonLink>
        {mayOrganize(scope).ok && !isPastDeadline && (
          <ActionButton
            variant={isOpen ? "secondary" : "primary"}
            action={switchCall.bind(null, slug, !isOpen)}
            confirm={t(isOpen ? "closeCallConfirm" : "openCallConfirm")}
          >
            {t(isOpen ? "closeCall" : "openCall")}
          </ActionButton>
        )}
      </PageHeader>
      <SubmissionTabs base={`/c/${slug}`} />
    </>
  );
}
