import { conferencePage } from "@/app/_request/page";
import { LookFields, TimelineFields } from "@/components/conferences/setting-fields";
import { Steps } from "@/components/dashboard/steps";
import { NotSentNotice } from "@/components/mail/not-sent-notice";
import { ActionButton } from "@/components/ui/action-button";
import { ButtonLink } from "@/components/ui/button";
import { Form, Submit } from "@/components/ui/form";
import { PageHeader } from "@/components/ui/page-header";
import { Card, Section, Stack } from "@/components/ui/section";
import { orNotFound } from "@/lib/core/errors/refusal";
import { formatMoment } from "@/lib/core/time/format";
import { suggestTimeline } from "@/lib/features/conferences/schema";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { Kinds, TopicsAndTracks } from "../../settings/parts";
import { chooseLook, launch, saveTimeline } from "../actions";

const STEPS = ["topics", "kinds", "deadlines", "look", "launch"] as const;

export default conferencePage<{ step: string }>(async ({ scope, slug, base, params, t, locale }) => {
  assertAllowed(mayOrganize(scope));
  const step = orNotFound(STEPS.find((name) => name === params.step));
  const index = STEPS.indexOf(step);
  const { conference } = scope;
  const { submissionDeadline, timeZone } = conference;
  const onward = <Submit className="justify-self-start">{t("ui.continue")}</Submit>;
  return (
    <div className="max-w-3xl">
      <PageHeader title={t("conferences.setup.title")} lead={t("conferences.setup.lead")} />
      <Stack>
        <Steps
          label={t("conferences.setup.title")}
          steps={STEPS.map((name) => ({
            name: t(`conferences.setup.steps.${name}`),
            href: `${base}/manage/setup/${name}`,
          }))}
          current={index}
        />
        {step === "topics" && <TopicsAndTracks scope={scope} />}
        {step === "kinds" && <Kinds scope={scope} />}
        {(step === "topics" || step === "kinds") && (
          <ButtonLink
            variant="primary"
            className="justify-self-start"
            href={`${base}/manage/setup/${STEPS[index + 1]}`}
          >
            {t("ui.continue")}
          </ButtonLink>
        )}
        {step === "deadlines" && (
          <Section
            title={t("conferences.setup.steps.deadlines")}
            lead={t("conferences.setup.deadlinesLead", { timeZone })}
          >
            <Form action={saveTimeline.bind(null, slug)}>
              <TimelineFields conference={conference} timeline={suggestTimeline(conference)} />
              {onward}
            </Form>
          </Section>
        )}
        {step === "look" && (
          <Section title={t("conferences.settings.look")}>
            <Form action={chooseLook.bind(null, slug)}>
              <LookFields conference={conference} />
              {onward}
            </Form>
          </Section>
        )}
        {step === "launch" && (
          <Section title={t("conferences.setup.ready")} lead={t("conferences.setup.readyLead")}>
            <Card className="mb-5">
              <p className="font-serif text-xl font-semibold wrap-anywhere">{absoluteUrl(base)}</p>
              <p className="mt-1 text-sm text-muted">
                {submissionDeadline
                  ? t("conferences.setup.until", { when: formatMoment(submissionDeadline, locale, timeZone) })
                  : t("conferences.attention.noDeadline")}
              </p>
            </Card>
            <NotSentNotice actor={scope.actor} />
            <div className="flex flex-wrap gap-2">
              <ActionButton variant="primary" action={launch.bind(null, slug)}>
                {t("conferences.setup.launch")}
              </ActionButton>
              <ButtonLink href={`${base}/manage`}>{t("conferences.setup.later")}</ButtonLink>
            </div>
          </Section>
        )}
      </Stack>
    </div>
  );
});
