import { conferencePage } from "@/app/_request/page";
import { ProposalView } from "@/components/programme/proposal-view";
import { ActionButton } from "@/components/ui/action-button";
import { ButtonLink } from "@/components/ui/button";
import { Choices } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { LiveProgress } from "@/components/ui/progress";
import { Card, Section, Stack } from "@/components/ui/section";
import { getDraft } from "@/lib/features/programme/queries/draft";
import { getLatestRun } from "@/lib/features/programme/queries/scheduling-runs";
import { SCHEDULE_MODES } from "@/lib/features/programme/schema/input";
import { applyProposal, schedule, stopSearch } from "../actions";
import { ManageProgrammeHeader } from "../header";

export default conferencePage(async ({ scope, slug, base, t }) => {
  const run = await getLatestRun(scope);
  if (run?.task.status === "queued" || run?.task.status === "running") {
    return (
      <>
        <ManageProgrammeHeader base={base} />
        <Card className="grid max-w-xl gap-4">
          <LiveProgress
            label={t(run.stopRequested ? "programme.auto.stopping" : "programme.auto.searching")}
            value={run.task.progress}
          />
          <ActionButton action={stopSearch.bind(null, slug, run.task.id)} className="justify-self-start">
            {t("programme.auto.stop")}
          </ActionButton>
        </Card>
      </>
    );
  }
  const { items, facts } = await getDraft(scope);
  const hasSessions = items.some(({ kind, talks, isPinned }) => kind === "session" && !isPinned && talks.length > 0);
  const modes = SCHEDULE_MODES.filter((mode) => hasSessions || mode === "fresh").map((value) => ({
    value,
    label: t(`programme.auto.modes.${value}`),
    hint: t(`programme.auto.modeHints.${value}`),
  }));
  const outcome = run?.outcome;
  return (
    <>
      <ManageProgrammeHeader base={base} />
      <Stack>
        {run?.task.error && <Notice tone="bad">{run.task.error}</Notice>}
        {outcome && "cause" in outcome && <Notice tone="warn">{t(outcome.cause.key, outcome.cause.values)}</Notice>}
        {run && outcome && "patch" in outcome && (
          <Section
            title={t(run.isApplied ? "programme.auto.appliedTitle" : "programme.auto.proposal")}
            lead={t(outcome.patch.length > 0 ? "programme.auto.summary" : "programme.auto.nothingToChange", {
              placed: outcome.placed,
              moved: outcome.moved,
            })}
            actions={
              outcome.patch.length > 0 && (
                <>
                  <ActionButton
                    variant={run.isApplied ? "secondary" : "primary"}
                    action={applyProposal.bind(null, slug, run.task.id, !run.isApplied)}
                  >
                    {t(run.isApplied ? "programme.editor.undo" : "programme.auto.apply")}
                  </ActionButton>
                  {run.isApplied && (
                    <ButtonLink variant="primary" href={`${base}/manage/programme`}>
                      {t("programme.auto.toEditor")}
                    </ButtonLink>
                  )}
                </>
              )
            }
          >
            <Notice tone={outcome.unmet.length > 0 ? "warn" : "good"} className="mb-4">
              <b className="font-semibold">
                {t(outcome.unmet.length > 0 ? "programme.auto.unmetTitle" : "programme.auto.allMet")}
              </b>
              <ul className="list-disc pl-5">
                {outcome.unmet.map((phrase) => (
                  <li key={JSON.stringify(phrase)}>{t(phrase.key, phrase.values)}</li>
                ))}
              </ul>
            </Notice>
            {!run.isApplied && <ProposalView patch={outcome.patch} facts={facts} />}
          </Section>
        )}
        <div className="grid items-start gap-x-12 gap-y-8 lg:grid-cols-2">
          <Section title={t("programme.auto.title")} lead={t("programme.auto.lead")}>
            <Form asksBeforeLeaving={false} action={schedule.bind(null, slug)}>
              <Choices
                name="mode"
                label={t("programme.auto.title")}
                hideLabel
                options={modes}
                defaultValue={hasSessions ? "repair" : "fresh"}
                key={modes.length}
              />
              <Submit className="justify-self-start">{t("programme.auto.start")}</Submit>
            </Form>
          </Section>
          <Section title={t("programme.auto.how")}>
            <div className="grid gap-3 text-sm leading-relaxed text-muted">
              {(["forming", "musts", "wishes", "pins"] as const).map((part) => (
                <p key={part}>{t(`programme.auto.explained.${part}`)}</p>
              ))}
            </div>
          </Section>
        </div>
      </Stack>
    </>
  );
});
