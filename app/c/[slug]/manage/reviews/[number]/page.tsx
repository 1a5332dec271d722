import { conferencePage } from "@/app/_request/sensitive";
import { deleteComment, postComment } from "@/app/c/[slug]/(site)/review/actions";
import { DecisionFields } from "@/components/reviews/decision-fields";
import { Discussion } from "@/components/reviews/discussion";
import { ReviewCards } from "@/components/reviews/review-cards";
import { OutboxNotice } from "@/components/reviews/round-guide";
import { FormDialog } from "@/components/shell/form-dialog";
import { AbstractArticle } from "@/components/submissions/abstract-article";
import { SubmissionMaterials } from "@/components/submissions/materials";
import { ActionButton } from "@/components/ui/action-button";
import { ButtonLink } from "@/components/ui/button";
import { TextArea } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { BackLink, TabTitle } from "@/components/ui/page-header";
import { Card, EmptyState, Section, Stack } from "@/components/ui/section";
import { listKinds } from "@/lib/features/conferences/queries";
import { getChairView } from "@/lib/features/reviews/queries/chairing";
import { countHeldMailAbout } from "@/lib/features/reviews/queries/unreleased";
import { releaseOne, saveDecision, showFeedback, writeMetaReview } from "../actions";
import { Panel, Restrictions, SetAsideReviews } from "./panel";

export default conferencePage<{ number: string }>(async ({ scope, params, slug, base, t }) => {
  const [view, kinds, heldMails] = await Promise.all([
    getChairView(scope, params.number),
    listKinds(scope),
    countHeldMailAbout(scope, params.number),
  ]);
  const { abstract, dossier, metaReview, releasedDecision } = view;
  const { number } = abstract;
  const editMetaReview = (
    <FormDialog
      small
      wide
      title={t(metaReview.text ? "reviews.meta.edit" : "reviews.meta.write")}
      action={writeMetaReview.bind(null, slug, number)}
    >
      <input type="hidden" name="version" value={metaReview.version} />
      <TextArea
        name="text"
        rows={9}
        label={t("reviews.meta.title")}
        hint={t(`reviews.meta.shows.${view.metaReviewShows}`)}
        defaultValue={metaReview.text}
      />
    </FormDialog>
  );
  return (
    <>
      <TabTitle>{abstract.plainTitle}</TabTitle>
      <BackLink href={`${base}/manage/reviews`} label={t("reviews.chair.title")} />
      {view.hasDeputy && <Notice className="mb-6">{t("reviews.deputy.direct")}</Notice>}
      <OutboxNotice count={heldMails} base={base} />
      <div className="grid grid-cols-1 items-start gap-10 xl:grid-cols-[minmax(0,1fr)_21rem]">
        <Stack>
          <AbstractArticle abstract={abstract} kicker={`#${number} · ${abstract.kind.name}`} />
          <SubmissionMaterials scope={scope} number={number} />
          {dossier ? (
            <>
              <Section title={t("reviews.written")} actions={editMetaReview}>
                {view.hasWithheldFeedback && (
                  <Notice tone="neutral">
                    <p>{t("reviews.chair.withheld")}</p>
                    <div className="mt-2">
                      <ActionButton
                        small
                        action={showFeedback.bind(null, slug, number)}
                        confirm={t("reviews.chair.showFeedbackConfirm")}
                      >
                        {t("reviews.chair.showFeedback")}
                      </ActionButton>
                    </div>
                  </Notice>
                )}
                <ReviewCards
                  dossier={dossier}
                  versions={{ path: `${base}/submissions/${number}`, current: view.version }}
                />
                {dossier.reviews.length === 0 && <p className="text-sm text-muted">{t("reviews.chair.noReviews")}</p>}
              </Section>
              <Discussion
                comments={dossier.comments}
                timeZone={scope.conference.timeZone}
                post={postComment.bind(null, slug, number)}
                remove={deleteComment.bind(null, slug, number)}
              />
            </>
          ) : (
            <EmptyState
              title={t("reviews.discussion.afterOwn")}
              action={<ButtonLink href={`${base}/review/${number}`}>{t("reviews.yours")}</ButtonLink>}
            />
          )}
          <SetAsideReviews slug={slug} view={view} />
        </Stack>
        <Stack>
          <Card>
            <Form action={saveDecision.bind(null, slug, number)} className="grid gap-4">
              <DecisionFields
                kinds={kinds.map(({ id, name }) => ({ value: id, label: name }))}
                decision={view.decision}
                kindId={view.decidedKindId}
              />
              {releasedDecision && (
                <Notice tone="neutral">
                  {t("reviews.chair.told", { decision: t(`submissions.status.${releasedDecision}`) })}
                </Notice>
              )}
              <Submit>{t("reviews.chair.saveDecision")}</Submit>
              {view.isUnreleased && view.isScheduled && <Notice tone="warn">{t("reviews.chair.keepsSlot")}</Notice>}
              {view.isUnreleased && (
                <ActionButton
                  action={releaseOne.bind(null, slug, number)}
                  confirm={t(view.hasDeputy ? "reviews.deputy.releaseConfirm" : "reviews.chair.releaseOneConfirm", {
                    decision: [
                      t(`submissions.status.${view.decision ?? "submitted"}`),
                      kinds.find(({ id }) => id === view.decidedKindId)?.name,
                    ]
                      .filter(Boolean)
                      .join(": "),
                  })}
                >
                  {t(
                    releasedDecision === "accepted" || releasedDecision === "rejected"
                      ? "reviews.chair.releaseCorrection"
                      : "reviews.chair.releaseOne",
                  )}
                </ActionButton>
              )}
              {view.nextUndecided && (
                <ButtonLink href={`${base}/manage/reviews/${view.nextUndecided}`}>
                  {t("reviews.chair.nextUndecided")}
                </ButtonLink>
              )}
            </Form>
          </Card>
          <Panel slug={slug} view={view} />
          <Restrictions slug={slug} view={view} />
        </Stack>
      </div>
    </>
  );
});
