import { conferencePage } from "@/app/_request/page";
import { ActionItemList } from "@/components/dashboard/action-item-list";
import { Steps } from "@/components/dashboard/steps";
import { TotalChart } from "@/components/dashboard/total-chart";
import { NotSentNotice } from "@/components/mail/not-sent-notice";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState, Section, Stack } from "@/components/ui/section";
import { formatDays } from "@/lib/core/time/format";
import { teamOverview } from "@/lib/workflows/dashboard/overview";
import { PHASES } from "@/lib/workflows/dashboard/phase";

export default conferencePage(async ({ scope, base, t, locale }) => {
  const { phase, attention, figures, charts } = await teamOverview(scope);
  return (
    <>
      <PageHeader
        title={t("dashboard.overview")}
        lead={`${formatDays(scope.conference, locale)} · ${t(`conferences.status.${scope.conference.status}`)}`}
      />
      <Stack>
        <Steps
          label={t("dashboard.phase")}
          steps={PHASES.map((name) => ({ name: t(`dashboard.phases.${name}`) }))}
          current={PHASES.indexOf(phase)}
        />
        <div className="grid grid-cols-2 gap-3 md:grid-cols-4">
          {figures.map(({ label, value, path }) => (
            <Link key={label} href={`${base}/${path}`} className="rounded-lg border bg-card p-4 hover:border-accent">
              <span className="block font-serif text-4xl font-semibold">{value.toLocaleString(locale)}</span>
              <span className="text-sm text-muted">{t(label)}</span>
            </Link>
          ))}
        </div>
        <Section title={t("dashboard.attention")}>
          {attention.length > 0 ? (
            <ActionItemList items={attention} conference={scope.conference} />
          ) : (
            <EmptyState title={t("dashboard.allWell")} />
          )}
        </Section>
        {charts.length > 0 && (
          <Section title={t("dashboard.charts.title")}>
            <div className="grid gap-3 md:grid-cols-2">
              {charts.map((chart) => (
                <TotalChart key={chart.label} chart={chart} />
              ))}
            </div>
          </Section>
        )}
        <NotSentNotice actor={scope.actor} className="" />
      </Stack>
    </>
  );
});
