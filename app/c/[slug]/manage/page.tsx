import { conferencePage } from "@/app/_request/page";
import { AgendaList } from "@/components/dashboard/agenda-list";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState, Section, Stack } from "@/components/ui/section";
import { teamOverview } from "@/lib/dashboard/agendas";
import { isMailSent } from "@/lib/mail/delivery";
import { formatDays } from "@/lib/time/format";

export default conferencePage(async ({ scope, base, t, locale }) => {
  const { attention, figures } = await teamOverview(scope);
  return (
    <>
      <PageHeader
        title={t("dashboard.overview")}
        lead={`${formatDays(scope.conference, locale)} · ${t(`conferences.status.${scope.conference.status}`)}`}
      />
      <Stack>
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
            <AgendaList items={attention} conference={scope.conference} />
          ) : (
            <EmptyState title={t("dashboard.allWell")} />
          )}
        </Section>
        {!isMailSent() && <Notice tone="warn">{t("mail.notSent")}</Notice>}
      </Stack>
    </>
  );
});
