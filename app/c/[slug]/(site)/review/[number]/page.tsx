import { conferencePage } from "@/app/_request/sensitive";
import { Prose } from "@/components/markup/rendered";
import { Discussion } from "@/components/reviews/discussion";
import { ExternalReviewerFields } from "@/components/reviews/external-reviewer-fields";
import { ReviewCards } from "@/components/reviews/review-cards";
import { ReviewEditor } from "@/components/reviews/review-editor";
import { FormDialog } from "@/components/shell/form-dialog";
import { AbstractArticle } from "@/components/submissions/abstract-article";
import { SubmissionMaterials } from "@/components/submissions/materials";
import { ButtonLink } from "@/components/ui/button";
import { ClientMessages } from "@/components/ui/client-messages";
import { Checkbox, TextField } from "@/components/ui/fields";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { BackLink, TabTitle } from "@/components/ui/page-header";
import { Card, Section, Stack } from "@/components/ui/section";
import { getDiscussion } from "@/lib/features/reviews/queries/dossier";
import { getReviewForm, listReviewTasks, nextToReview } from "@/lib/features/reviews/queries/reviewing";
import { mayReview } from "@/lib/platform/access/permission";
import {
  autosaveReview,
  decline,
  deleteComment,
  postComment,
  previewReview,
  sendReview,
  suggestSubReviewer,
} from "../actions";

export default conferencePage<{ number: string }>(async ({ scope, params, slug, base, t }) => {
  const { abstract, guidance, isLocked, versions, requestedOutsider, ...review } = await getReviewForm(
    scope,
    params.number,
  );
  const { number } = abstract;
  const [dossier, tasks] = await Promise.all([getDiscussion(scope, number), listReviewTasks(scope)]);
  const next = nextToReview(tasks, number);
  const path = `${base}/submissions/${number}`;
  const nextLink = next && (
    <ButtonLink variant={review.isSubmitted ? "primary" : "quiet"} href={`${base}/review/${next}`}>
      {t("reviews.next")}
    </ButtonLink>
  );
  return (
    <>
      <TabTitle>{abstract.plainTitle}</TabTitle>
      <BackLink href={`${base}/review`} label={t("reviews.mine")} />
      <div className="grid grid-cols-1 items-start gap-10 lg:grid-cols-[minmax(0,1fr)_25rem] lg:grid-rows-[auto_1fr]">
        <Stack>
          <AbstractArticle abstract={abstract} kicker={`#${number} · ${abstract.kind.name}`} />
          <SubmissionMaterials scope={scope} number={number} />
        </Stack>
        <Card className="grid grid-cols-1 gap-4 lg:row-span-2">
          <h2 className="font-serif text-xl font-semibold">{t("reviews.yours")}</h2>
          <p className="-mt-3 text-sm text-muted">{t(`reviews.modes.${scope.conference.reviewMode}`)}</p>
          {versions.reviewed !== null && versions.reviewed < versions.current && (
            <Notice tone="warn">
              <Link href={`${path}/versions/${versions.current}`} className="underline">
                {t("reviews.changedSince", { version: versions.reviewed })}
              </Link>
            </Notice>
          )}
          {guidance && <Prose html={guidance} className="rounded-md bg-wash p-3 text-base" />}
          {isLocked ? (
            <Notice>{t("reviews.locked")}</Notice>
          ) : (
            <ClientMessages of={["reviews"]}>
              <ReviewEditor
                key={number}
                {...review}
                saveDraft={autosaveReview.bind(null, slug, number)}
                submit={sendReview.bind(null, slug, number)}
                preview={previewReview.bind(null, slug, number)}
              />
            </ClientMessages>
          )}
          {nextLink}
          {!review.isSubmitted && !isLocked && (
            <div className="flex flex-wrap gap-1 border-t pt-3">
              <FormDialog
                small
                variant="quiet"
                title={t("reviews.decline.title")}
                submit={t("reviews.decline.submit")}
                action={decline.bind(null, slug, number)}
              >
                <TextField name="reason" label={t("reviews.reason")} hint={t("reviews.decline.hint")} optional />
                <Checkbox name="isConflict" label={t("reviews.decline.isConflict")} />
              </FormDialog>
              {mayReview(scope).ok && (
                <FormDialog
                  small
                  variant="quiet"
                  title={t("reviews.outsiders.suggest")}
                  submit={t("reviews.outsiders.ask")}
                  action={suggestSubReviewer.bind(null, slug, number)}
                >
                  <ExternalReviewerFields lead={t("reviews.outsiders.suggestLead")} />
                </FormDialog>
              )}
              {requestedOutsider && <Notice>{t("reviews.outsiders.waiting", { email: requestedOutsider })}</Notice>}
            </div>
          )}
        </Card>
        {dossier ? (
          <Stack>
            <Section title={t("reviews.written")}>
              <ReviewCards dossier={dossier} versions={{ path, current: versions.current }} />
            </Section>
            <Discussion
              comments={dossier.comments}
              timeZone={scope.conference.timeZone}
              post={postComment.bind(null, slug, number)}
              remove={deleteComment.bind(null, slug, number)}
            />
          </Stack>
        ) : (
          <Notice tone="neutral">{t("reviews.discussion.afterOwn")}</Notice>
        )}
      </div>
    </>
  );
});
