import { conferencePage } from "@/app/_request/page";
import { Prose } from "@/components/markup/rendered";
import { AbstractArticle } from "@/components/submissions/abstract-article";
import { ActionButton } from "@/components/ui/action-button";
import { Choices, SelectField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { BackLink, TabTitle } from "@/components/ui/page-header";
import { Card, Section, Stack } from "@/components/ui/section";
import { getChairView } from "@/lib/reviews/chairing";
import { DECISIONS } from "@/lib/reviews/schema";
import { assign, saveDecision, unassign } from "../actions";

export default conferencePage<{ number: string }>(async ({ scope, params, slug, base, t }) => {
  const { abstract, reviews, candidates, decision } = await getChairView(scope, params.number);
  const decisions = DECISIONS.map((value) => ({ value, label: t(`submissions.status.${value}`) }));
  return (
    <>
      <TabTitle>{abstract.plainTitle}</TabTitle>
      <BackLink href={`${base}/manage/reviews`} label={t("reviews.chair.title")} />
      <div className="grid items-start gap-10 xl:grid-cols-[minmax(0,1fr)_22rem]">
        <AbstractArticle abstract={abstract} />
        <Stack>
          <Section title={t("reviews.written")}>
            <div className="grid gap-3">
              {reviews.map((review) => (
                <Card key={review.id} className="grid gap-2">
                  <h3 className="font-semibold">{review.reviewer}</h3>
                  {review.isDone ? (
                    <>
                      <p className="text-sm text-muted">
                        {t("reviews.chair.scores", { score: review.score ?? 0, confidence: review.confidence ?? 0 })}
                      </p>
                      <Prose html={review.forAuthors} className="text-base" />
                      <Prose html={review.forCommittee} className="text-base text-muted" />
                    </>
                  ) : (
                    <ActionButton small action={unassign.bind(null, slug, review.id)} className="justify-self-start">
                      {t("reviews.chair.unassign")}
                    </ActionButton>
                  )}
                </Card>
              ))}
              <Form action={assign.bind(null, slug, abstract.number)} className="grid gap-2">
                <SelectField name="reviewerId" label={t("people.roles.reviewer")} options={candidates} blank="" />
                <Submit variant="secondary">{t("reviews.chair.assign")}</Submit>
              </Form>
            </div>
          </Section>
          <Form action={saveDecision.bind(null, slug, abstract.number)}>
            <Choices
              name="decision"
              label={t("reviews.chair.decision")}
              options={decisions}
              defaultValue={decision ?? ""}
              inline
            />
            <Submit>{t("reviews.chair.saveDecision")}</Submit>
          </Form>
        </Stack>
      </div>
    </>
  );
});
