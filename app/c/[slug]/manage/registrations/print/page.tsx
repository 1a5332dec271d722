import type { ReactNode } from "react";
import { conferencePage } from "@/app/_request/sensitive";
import { PaperField } from "@/components/registration/settings-fields";
import { ActionButton } from "@/components/ui/action-button";
import { ButtonLink } from "@/components/ui/button";
import { Choices } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { LiveProgress } from "@/components/ui/progress";
import { Card, Section, Stack } from "@/components/ui/section";
import { formatMoment } from "@/lib/core/time/format";
import { getPrinting } from "@/lib/features/registration/queries/printing";
import { getRegistrationSettings } from "@/lib/features/registration/queries/settings";
import type { TaskView } from "@/lib/platform/jobs/tasks";
import { mailCertificates, makeBadges, stopTask } from "../actions";
import { RegistrationsHeader } from "../header";

export default conferencePage(async ({ scope, slug, base, t, locale }) => {
  const [printing, settings] = await Promise.all([getPrinting(scope), getRegistrationSettings(scope)]);
  const here = `${base}/manage/registrations`;
  const whileIdle = (task: TaskView | null, content: ReactNode): ReactNode =>
    task?.status === "queued" || task?.status === "running" ? (
      <div className="grid grid-cols-[1fr_auto] items-end gap-4">
        <LiveProgress label={t("registration.print.working")} value={task.progress} />
        <ActionButton action={stopTask.bind(null, slug, task.id)}>{t("ui.cancel")}</ActionButton>
      </div>
    ) : (
      <>
        {task?.status === "failed" && (
          <Notice tone="bad">{t("registration.print.failed", { cause: task.error ?? "" })}</Notice>
        )}
        {content}
      </>
    );
  return (
    <>
      <RegistrationsHeader scope={scope} />
      <Stack className="max-w-3xl">
        <Section title={t("registration.print.badges")} lead={t("registration.print.badgesLead")}>
          <Card className="grid gap-4">
            {whileIdle(
              printing.badges,
              <>
                <Form
                  asksBeforeLeaving={false}
                  action={makeBadges.bind(null, slug)}
                  className="flex flex-wrap items-end gap-3"
                >
                  <PaperField of={settings} />
                  <Submit>{t("registration.print.makeBadges")}</Submit>
                </Form>
                {printing.badgesMadeAt && (
                  <div className="flex flex-wrap items-center gap-3 border-t pt-4 text-sm text-muted">
                    <ButtonLink file href={`${here}/print/badges.pdf`}>
                      {t("registration.print.downloadBadges")}
                    </ButtonLink>
                    {formatMoment(printing.badgesMadeAt, locale, scope.conference.timeZone)}
                  </div>
                )}
                {printing.areBadgesOutdated && <Notice tone="warn">{t("registration.print.badgesOutdated")}</Notice>}
                {settings.badgeMissingGlyphs.length > 0 && (
                  <Notice tone="warn">
                    {t("registration.missingGlyphs", { characters: settings.badgeMissingGlyphs.join(" ") })}
                  </Notice>
                )}
              </>,
            )}
          </Card>
        </Section>
        <Section title={t("registration.certificates.title")} lead={t("registration.certificates.lead")}>
          <Card className="grid gap-4">
            {printing.outdatedCertificates > 0 && (
              <Notice tone="warn">
                {t("registration.attention.certificates", { count: printing.outdatedCertificates })}{" "}
                {t("registration.certificates.issueAgain")}
              </Notice>
            )}
            {!settings.signatory && (
              <Notice tone="neutral">
                <Link className="link" href={`${here}/settings#letters`}>
                  {t("registration.refusals.noSignatory")}
                </Link>
              </Notice>
            )}
            {whileIdle(
              printing.certificates,
              <Form asksBeforeLeaving={false} action={mailCertificates.bind(null, slug)}>
                <Choices
                  name="who"
                  label={t("registration.certificates.who")}
                  defaultValue="checkedIn"
                  options={(["checkedIn", "confirmed"] as const).map((value) => ({
                    value,
                    label: t(`registration.certificates.${value}`, { count: printing[value] }),
                  }))}
                />
                <div className="flex flex-wrap items-center gap-3 text-sm text-muted">
                  <Submit>{t("registration.certificates.send")}</Submit>
                  {t("registration.certificates.issued", { count: printing.issued })}
                </div>
              </Form>,
            )}
          </Card>
        </Section>
      </Stack>
    </>
  );
});
