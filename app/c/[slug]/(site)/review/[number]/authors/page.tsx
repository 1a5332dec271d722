import { conferencePage } from "@/app/_request/page";
import { ReviewsForAuthors } from "@/components/reviews/feedback";
import { ActionButton } from "@/components/ui/action-button";
import { SelectField, TextArea, TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState, Section, Stack } from "@/components/ui/section";
import { getDeclaredConflicts, getFeedback, ownSubmissionId } from "@/lib/features/reviews/queries/authors";
import { addAuthorsConflict, removeAuthorsConflict, respond } from "./actions";

export default conferencePage<{ number: string }>(async ({ scope, params, slug, base, t }) => {
  const id = await ownSubmissionId(scope, params.number);
  const [feedback, conflicts] = await Promise.all([getFeedback(scope, id), getDeclaredConflicts(scope, id)]);
  const number = Number(params.number);
  return (
    <Stack className="max-w-[43rem] gap-y-6">
      <PageHeader
        title={t("reviews.response.page", { number })}
        back={{ href: `${base}/submissions/${number}`, label: t("reviews.submission") }}
      />
      {feedback?.dossier && <ReviewsForAuthors dossier={feedback.dossier} />}
      {feedback?.response && (
        <Form action={respond.bind(null, slug, number)}>
          <input type="hidden" name="version" value={feedback.response.version} />
          <TextArea
            name="text"
            rows={9}
            label={t("reviews.response.yours")}
            hint={t(
              scope.conference.reviewMode === "doubleBlind" ? "reviews.response.blindHint" : "reviews.markupHint",
            )}
            defaultValue={feedback.response.text}
          />
          <Submit className="justify-self-start">{t("reviews.response.send")}</Submit>
        </Form>
      )}
      {conflicts?.canChange && (
        <Section title={t("reviews.conflicts.title")} lead={t("reviews.conflicts.authorsLead")}>
          <ul className="mb-5 divide-y empty:hidden">
            {conflicts.declared.map(({ personId, name, reason }) => (
              <li key={personId} className="flex items-baseline justify-between gap-3 py-2">
                <span className="min-w-0">
                  {name} <span className="text-sm text-muted">{reason}</span>
                </span>
                <ActionButton
                  small
                  variant="quiet"
                  label={t("ui.removeNamed", { name })}
                  action={removeAuthorsConflict.bind(null, slug, number, personId)}
                >
                  {t("ui.remove")}
                </ActionButton>
              </li>
            ))}
          </ul>
          <Form action={addAuthorsConflict.bind(null, slug, number)} reset>
            <SelectField name="personId" label={t("reviews.conflicts.member")} options={conflicts.committee} blank="" />
            <TextField name="reason" label={t("reviews.reason")} optional />
            <Submit variant="secondary" className="justify-self-start">
              {t("reviews.conflicts.declare")}
            </Submit>
          </Form>
        </Section>
      )}
      {!feedback?.response && !conflicts?.canChange && <EmptyState title={t("reviews.response.closed")} />}
    </Stack>
  );
});
