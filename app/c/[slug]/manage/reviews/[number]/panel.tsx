import { X } from "lucide-react";
import type { ReactNode } from "react";
import { Prose } from "@/components/markup/rendered";
import { ConflictButtons } from "@/components/reviews/conflict-buttons";
import { ExternalReviewerFields } from "@/components/reviews/external-reviewer-fields";
import { formatScore } from "@/components/reviews/scores";
import { TaskBadge } from "@/components/reviews/task-badge";
import { useWords } from "@/components/reviews/use-words";
import { FormDialog } from "@/components/shell/form-dialog";
import { ActionButton } from "@/components/ui/action-button";
import { Choices, TextField } from "@/components/ui/fields";
import { LoadedSelect } from "@/components/ui/loaded-select";
import { Badge, Notice } from "@/components/ui/notice";
import { Card, Section } from "@/components/ui/section";
import type { ChairView } from "@/lib/features/reviews/queries/chairing";
import {
  addConflict,
  addRule,
  answerRequest,
  assign,
  bringBack,
  inviteExternal,
  listMembers,
  removeRule,
  resolveConflict,
  setAside,
  unassign,
} from "../actions";

type Props = { slug: string; view: ChairView };

export function Panel({ slug, view: { abstract, panel, requests, releasedDecision } }: Props): ReactNode {
  const { t } = useWords();
  return (
    <Section title={t("reviews.tabs.reviewers")}>
      <div className="grid grid-cols-1 gap-3 text-sm">
        {panel.map(({ reviewId, name, state, isExternal, inConflict }) => (
          <div key={reviewId} className="flex flex-wrap items-center gap-1.5">
            <span className="mr-auto font-medium">{name}</span>
            {isExternal && <Badge>{t("reviews.outsiders.badge")}</Badge>}
            {inConflict && <Badge tone="bad">{t("reviews.bids.conflict")}</Badge>}
            <TaskBadge state={state} />
            {state === "done" && (
              <FormDialog
                small
                variant="quiet"
                title={t("reviews.aside.titleFor", { name })}
                face={t("reviews.aside.button")}
                submit={t("reviews.aside.button")}
                action={setAside.bind(null, slug, reviewId)}
              >
                <p className="text-muted">{t("reviews.aside.lead")}</p>
                {releasedDecision && <Notice tone="warn">{t("reviews.aside.alreadyTold")}</Notice>}
                <TextField name="reason" label={t("reviews.reason")} hint={t("reviews.aside.reasonHint")} optional />
              </FormDialog>
            )}
            {state !== "done" && (
              <ActionButton
                small
                variant="quiet"
                label={t("ui.removeNamed", { name })}
                action={unassign.bind(null, slug, reviewId)}
                confirm={state === "started" ? t("reviews.chair.unassignConfirm") : undefined}
              >
                <X aria-hidden />
              </ActionButton>
            )}
          </div>
        ))}
        {requests.map(({ id, ...request }) => (
          <Notice key={id}>
            {t("reviews.outsiders.request", { ...request, affiliation: request.affiliation || "–" })}
            <div className="mt-2 flex gap-2">
              <ActionButton small action={answerRequest.bind(null, slug, id, true)}>
                {t("reviews.outsiders.approve")}
              </ActionButton>
              <ActionButton small action={answerRequest.bind(null, slug, id, false)}>
                {t("reviews.outsiders.refuse")}
              </ActionButton>
            </div>
          </Notice>
        ))}
        <FormDialog
          small
          title={t("reviews.chair.assignOne")}
          submit={t("reviews.chair.assign")}
          action={assign.bind(null, slug, abstract.number)}
        >
          <LoadedSelect
            name="reviewerId"
            label={t("reviews.reviewer")}
            load={listMembers.bind(null, slug, abstract.number, true)}
          />
        </FormDialog>
        <FormDialog
          small
          variant="quiet"
          className="-ml-2.5 justify-self-start"
          title={t("reviews.outsiders.invite")}
          submit={t("reviews.outsiders.send")}
          action={inviteExternal.bind(null, slug, abstract.number)}
        >
          <ExternalReviewerFields lead={t("reviews.outsiders.inviteLead")} />
        </FormDialog>
      </div>
    </Section>
  );
}

export function Restrictions({ slug, view: { abstract, conflicts, rules } }: Props): ReactNode {
  const { t, say } = useWords();
  const { number } = abstract;
  const members = listMembers.bind(null, slug, number, false);
  const kinds = (["pinned", "forbidden"] as const).map((value) => ({
    value,
    label: t(`reviews.rules.kinds.${value}`),
    hint: t(`reviews.rules.hints.${value}`),
  }));
  return (
    <Section title={t("reviews.rules.title")}>
      <div className="grid grid-cols-1 gap-3 text-sm">
        {conflicts.map((conflict) => (
          <div key={conflict.personId} className="grid gap-1">
            <p>
              <span className="font-medium">{conflict.name}</span>{" "}
              {conflict.isSuggested && <Badge tone="warn">{t("reviews.conflicts.suggested")}</Badge>}
              <span className="block text-muted">{say(conflict.reason)}</span>
            </p>
            <ConflictButtons conflict={conflict} resolve={resolveConflict.bind(null, slug, number)} />
          </div>
        ))}
        {rules.map(({ reviewerId, name, kind, note }) => (
          <div key={reviewerId} className="flex items-start justify-between gap-2">
            <p className="min-w-0">
              <span className="font-medium">{name}</span> <Badge>{t(`reviews.rules.kinds.${kind}`)}</Badge>
              <span className="block text-muted">{note}</span>
            </p>
            <ActionButton
              small
              variant="quiet"
              label={t("reviews.rules.remove", { name })}
              action={removeRule.bind(null, slug, number, reviewerId)}
            >
              <X aria-hidden />
            </ActionButton>
          </div>
        ))}
        <div className="flex flex-wrap gap-2">
          <FormDialog small title={t("reviews.conflicts.record")} action={addConflict.bind(null, slug, number)}>
            <LoadedSelect
              name="personId"
              label={t("reviews.conflicts.member")}
              hint={t("reviews.conflicts.confirmHint")}
              load={members}
            />
            <TextField name="reason" label={t("reviews.reason")} optional />
          </FormDialog>
          <FormDialog small title={t("reviews.rules.add")} action={addRule.bind(null, slug, number)}>
            <LoadedSelect name="reviewerId" label={t("reviews.conflicts.member")} load={members} />
            <Choices name="kind" label={t("reviews.rules.add")} options={kinds} defaultValue="pinned" hideLabel />
          </FormDialog>
        </div>
      </div>
    </Section>
  );
}

export function SetAsideReviews({ slug, view }: Props): ReactNode {
  const { t, locale } = useWords();
  if (view.setAside.length === 0) return null;
  return (
    <Section title={t("reviews.aside.list")} lead={t("reviews.aside.listLead")}>
      <div className="grid grid-cols-1 gap-3">
        {view.setAside.map(({ reviewId, name, cause, reason, text }) => (
          <Card key={reviewId} className="grid gap-2 border-dashed text-sm">
            <div className="flex flex-wrap items-center justify-between gap-2">
              <h3 className="font-semibold">{name}</h3>
              <ActionButton
                small
                label={t("reviews.aside.restoreFor", { name })}
                action={bringBack.bind(null, slug, reviewId)}
              >
                {t("reviews.aside.restore")}
              </ActionButton>
            </div>
            <p className="text-muted">
              {t(`reviews.aside.causes.${cause}`)} {reason}
            </p>
            {text && (
              <details>
                <summary className="py-1 text-accent">
                  {t("reviews.aside.read")} {text.score !== null && `(${formatScore(text.score, locale, 1)})`}
                </summary>
                <Prose html={text.forAuthors} className="text-base" />
              </details>
            )}
          </Card>
        ))}
      </div>
    </Section>
  );
}
