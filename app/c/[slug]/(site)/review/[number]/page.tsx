import { conferencePage } from "@/app/_request/page";
import { AbstractArticle } from "@/components/submissions/abstract-article";
import { Choices, TextArea } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { TabTitle } from "@/components/ui/page-header";
import { Card } from "@/components/ui/section";
import { getReviewForm } from "@/lib/reviews/reviewing";
import { CONFIDENCES, SCORES } from "@/lib/reviews/schema";
import { sendReview } from "../actions";

export default conferencePage<{ number: string }>(async ({ scope, params, slug, t }) => {
  const { abstract, review, isLocked } = await getReviewForm(scope, params.number);
  const scores = SCORES.map((score) => ({ value: String(score), label: t(`reviews.scores.${score}`) }));
  const confidences = CONFIDENCES.map((level) => ({ value: String(level), label: t(`reviews.confidences.${level}`) }));
  return (
    <div className="grid items-start gap-10 lg:grid-cols-[minmax(0,1fr)_25rem]">
      <TabTitle>{abstract.plainTitle}</TabTitle>
      <AbstractArticle abstract={abstract} kicker={`#${abstract.number} · ${abstract.kind.name}`} />
      <Card>
        <Form action={sendReview.bind(null, slug, abstract.number)}>
          <input type="hidden" name="version" value={review.version} />
          <Choices
            name="score"
            label={t("reviews.fields.score")}
            options={scores}
            defaultValue={String(review.score)}
          />
          <Choices
            name="confidence"
            label={t("reviews.fields.confidence")}
            options={confidences}
            defaultValue={String(review.confidence)}
            inline
          />
          <TextArea
            name="forAuthors"
            rows={7}
            label={t("reviews.fields.forAuthors")}
            defaultValue={review.forAuthors}
          />
          <TextArea
            name="forCommittee"
            label={t("reviews.fields.forCommittee")}
            defaultValue={review.forCommittee}
            optional
          />
          {isLocked ? <Notice>{t("reviews.locked")}</Notice> : <Submit>{t("reviews.submit")}</Submit>}
        </Form>
      </Card>
    </div>
  );
});
