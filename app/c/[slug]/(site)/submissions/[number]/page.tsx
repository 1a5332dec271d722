import type { ReactNode } from "react";
import { conferencePage } from "@/app/_request/page";
import { AuthorFeedback } from "@/components/reviews/feedback";
import { AbstractArticle } from "@/components/submissions/abstract-article";
import { Deadline } from "@/components/submissions/deadline";
import { SubmissionMaterials } from "@/components/submissions/materials";
import { StatusBadge } from "@/components/submissions/status-badge";
import { StoredNotes } from "@/components/submissions/stored-notes";
import { VersionList } from "@/components/submissions/version-list";
import { ActionButton } from "@/components/ui/action-button";
import { ButtonLink } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { BackLink, TabTitle } from "@/components/ui/page-header";
import { Card, Section, Stack } from "@/components/ui/section";
import { mayManageSubmissions } from "@/lib/features/submissions/policy/submissions";
import { getSubmission } from "@/lib/features/submissions/queries/submission";
import { requireUser } from "@/lib/platform/access/actor";
import { confirmAttendance, deleteDraft, discard, reinstate, withdraw } from "../actions";
import { PendingEdit } from "./pending-edit";

export default conferencePage<{ number: string }>(async ({ scope, actor, params, slug, base, t }) => {
  const submission = await getSubmission(scope, params.number);
  const { abstract, status, editing, deadline, steps, unsentBy, versions } = submission;
  const { number } = abstract;
  const { timeZone } = scope.conference;
  const path = `${base}/submissions/${number}`;
  const buttons = {
    confirm: {
      action: confirmAttendance,
      label: t("submissions.confirmAttendance"),
      variant: "primary",
      confirm: undefined,
    },
    reinstate: { action: reinstate, label: t("submissions.reinstate"), variant: "secondary", confirm: undefined },
    withdraw: {
      action: withdraw,
      label: t("submissions.withdraw"),
      variant: "danger",
      confirm: t(status === "accepted" ? "submissions.withdrawAcceptedConfirm" : "submissions.withdrawConfirm"),
    },
    delete: {
      action: deleteDraft,
      label: t("submissions.deleteDraft"),
      variant: "danger",
      confirm: t("submissions.deleteConfirm"),
    },
  } as const;
  const button = (step: (typeof steps)[number]): ReactNode => {
    const { action, label, ...look } = buttons[step];
    return (
      <ActionButton key={step} action={action.bind(null, slug, number)} {...look}>
        {label}
      </ActionButton>
    );
  };
  const isTeam = mayManageSubmissions(scope).ok;
  return (
    <>
      <TabTitle>{abstract.plainTitle || t("submissions.untitled")}</TabTitle>
      <BackLink
        href={`${base}/${isTeam ? "manage/submissions" : "me"}`}
        label={t(isTeam ? "submissions.title" : "dashboard.mine")}
      />
      <div className="grid grid-cols-1 items-start gap-x-14 gap-y-8 lg:grid-cols-[minmax(0,1fr)_19rem] lg:grid-rows-[auto_1fr]">
        <Card className="grid gap-3 text-sm lg:col-start-2">
          <p className="flex items-center justify-between">
            <StatusBadge status={status} /> <span className="text-muted">#{number}</span>
          </p>
          <p className="leading-relaxed">
            {t(submission.lacks.includes("authors") ? "submissions.lacks.nobodyIsTold" : `submissions.next.${status}`)}{" "}
            {submission.isConfirmed && t("submissions.confirmedThanks")}{" "}
            {submission.finalAt && t("submissions.finalReceived")}
          </p>
          {editing.ok && deadline && (
            <p className="text-muted">
              {t(
                `submissions.deadline.${submission.extendedUntil ? "extended" : status === "accepted" ? "final" : "label"}`,
              )}{" "}
              <Deadline at={deadline} timeZone={timeZone} readerZone={requireUser(actor).timeZone} />
            </p>
          )}
          {steps.filter((step) => step === "confirm").map(button)}
          {editing.ok && (
            <ButtonLink
              href={`${path}/edit`}
              variant={status === "draft" || status === "revision" ? "primary" : "secondary"}
            >
              {t(
                status === "draft"
                  ? "submissions.continue"
                  : status === "accepted" && !isTeam
                    ? "submissions.prepareFinal"
                    : "ui.edit",
              )}
            </ButtonLink>
          )}
          {steps.filter((step) => step !== "confirm").map(button)}
        </Card>
        <Stack className="lg:col-start-1 lg:row-span-2 lg:row-start-1">
          <PendingEdit scope={scope} number={number} />
          {submission.lacks.length > 0 && (
            <Notice tone="warn" className="max-w-[43rem]">
              {submission.lacks.map((field) => t(`submissions.lacks.${field}`)).join(" ")}
            </Notice>
          )}
          <StoredNotes stored={submission.lastImport} timeZone={timeZone} />
          {unsentBy !== null && (
            <Notice tone="warn" className="flex max-w-[43rem] flex-wrap items-center gap-2">
              <span className="flex-[1_1_16rem]">{t("submissions.unsent", { name: unsentBy })}</span>
              <ButtonLink small href={`${path}/edit`}>
                {t("submissions.openUnsent")}
              </ButtonLink>
              {versions.length > 0 && (
                <ActionButton small action={discard.bind(null, slug, number)}>
                  {t("submissions.discard")}
                </ActionButton>
              )}
            </Notice>
          )}
          {editing.ok && submission.problemCount > 0 && (
            <Notice tone="warn" className="flex max-w-[43rem] flex-wrap items-center gap-2">
              <span className="flex-[1_1_16rem]">
                {t("submissions.hasProblems", { count: submission.problemCount })}
              </span>
              <ButtonLink small href={`${path}/edit`}>
                {t("submissions.showProblems")}
              </ButtonLink>
            </Notice>
          )}
          <AbstractArticle abstract={abstract} kicker={submission.classification.join(" · ")} />
          {submission.hasMaterials && <SubmissionMaterials scope={scope} number={number} />}
          <AuthorFeedback scope={scope} submissionId={submission.id} />
        </Stack>
        <Stack className="lg:col-start-2">
          {submission.contacts.length > 0 && (
            <Section title={t("submissions.authors.contact")}>
              {submission.contacts.map(({ name, email }) => (
                <p key={email} className="mb-2 text-sm">
                  {name} <span className="block text-muted">{email}</span>
                </p>
              ))}
            </Section>
          )}
          {versions.length > 0 && (
            <Section title={t("submissions.versions.title")}>
              <VersionList versions={versions} path={path} timeZone={timeZone} />
            </Section>
          )}
        </Stack>
      </div>
    </>
  );
});
