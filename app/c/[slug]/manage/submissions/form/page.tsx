import { ArrowUp, Pencil, Trash2 } from "lucide-react";
import { conferencePage } from "@/app/_request/page";
import { FormDialog } from "@/components/shell/form-dialog";
import { QuestionFields } from "@/components/submissions/question-fields";
import { ActionButton } from "@/components/ui/action-button";
import { ButtonLink } from "@/components/ui/button";
import { Checkbox, Choices, TextArea, TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { EmptyState, Section, Stack } from "@/components/ui/section";
import { mayManageSubmissions } from "@/lib/features/submissions/policy/submissions";
import { getCall } from "@/lib/features/submissions/queries/call";
import { PAPER_RULES } from "@/lib/features/submissions/schema/input";
import { assertAllowed } from "@/lib/platform/access/permission";
import { deleteQuestion, raiseQuestion, saveRules, writeQuestion } from "../actions";
import { SubmissionsHeader } from "../header";

export default conferencePage(async ({ scope, slug, base, t }) => {
  assertAllowed(mayManageSubmissions(scope));
  const { questions, ...call } = await getCall(scope.conference.id);
  const add = (
    <FormDialog title={t("submissions.form.add")} action={writeQuestion.bind(null, slug, null)}>
      <QuestionFields />
    </FormDialog>
  );
  return (
    <>
      <SubmissionsHeader scope={scope} />
      <Stack className="max-w-3xl">
        <Section
          title={t("submissions.form.rules")}
          lead={t("submissions.form.lead")}
          actions={<ButtonLink href={`${base}/submit`}>{t("submissions.form.try")}</ButtonLink>}
        >
          <Form action={saveRules.bind(null, slug)}>
            <input type="hidden" name="version" value={call.version} />
            <TextArea
              name="instructions"
              label={t("submissions.form.instructions")}
              hint={t("markup.hint")}
              defaultValue={call.instructions}
              optional
            />
            <Choices
              name="paper"
              label={t("submissions.form.paper")}
              options={PAPER_RULES.map((value) => ({ value, label: t(`submissions.form.paperRules.${value}`) }))}
              defaultValue={call.paper}
              inline
            />
            <div className="grid gap-5 sm:grid-cols-3">
              {(["wordLimit", "maxFileMegabytes", "graceMinutes"] as const).map((name) => (
                <TextField
                  key={name}
                  name={name}
                  inputMode="numeric"
                  label={t(`submissions.form.${name}`)}
                  hint={t(`submissions.form.${name}Hint`)}
                  defaultValue={call[name] ?? ""}
                />
              ))}
            </div>
            <Checkbox
              name="approvesEdits"
              label={t("submissions.form.approvesEdits")}
              hint={t("submissions.form.approvesEditsHint")}
              defaultChecked={call.approvesEdits}
            />
            <Submit className="justify-self-start">{t("ui.save")}</Submit>
          </Form>
        </Section>
        <Section title={t("submissions.form.questions")} actions={add}>
          {questions.length === 0 && (
            <EmptyState title={t("submissions.form.noQuestions")}>{t("submissions.form.noQuestionsHint")}</EmptyState>
          )}
          <ol className="divide-y rounded-lg border bg-card empty:hidden">
            {questions.map((question, index) => {
              const { id, label: name, type, audience, isRequired } = question;
              return (
                <li key={id} className="flex items-center py-3 pr-2 pl-4">
                  <div className="mr-auto min-w-0">
                    <p className="font-medium">{name}</p>
                    <p className="text-[0.8125rem] text-muted">
                      {[
                        t(`submissions.form.types.${type}`),
                        t(`submissions.form.audiences.${audience}`),
                        isRequired && t("submissions.form.required"),
                      ]
                        .filter(Boolean)
                        .join(" · ")}
                    </p>
                  </div>
                  <ActionButton
                    small
                    variant="quiet"
                    disabled={index === 0}
                    label={t("submissions.form.up", { name })}
                    action={raiseQuestion.bind(null, slug, id)}
                  >
                    <ArrowUp aria-hidden />
                  </ActionButton>
                  <FormDialog
                    small
                    variant="quiet"
                    title={t("ui.editNamed", { name })}
                    face={<Pencil aria-hidden />}
                    action={writeQuestion.bind(null, slug, id)}
                  >
                    <QuestionFields of={question} />
                  </FormDialog>
                  <ActionButton
                    small
                    variant="quiet"
                    label={t("ui.removeNamed", { name })}
                    confirm={t("submissions.form.removeConfirm")}
                    action={deleteQuestion.bind(null, slug, id)}
                  >
                    <Trash2 aria-hidden />
                  </ActionButton>
                </li>
              );
            })}
          </ol>
        </Section>
      </Stack>
    </>
  );
});
