import { page } from "@/app/_request/page";
import { ConferenceCard } from "@/components/conferences/conference-card";
import { AgendaList } from "@/components/dashboard/agenda-list";
import { ButtonLink } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState, Section } from "@/components/ui/section";
import { mayManage } from "@/lib/access/verdict";
import { mayCreateConference } from "@/lib/conferences/policy";
import { personalHome } from "@/lib/dashboard/agendas";

export default page(async ({ actor, t }) => {
  const entries = await personalHome(actor);
  return (
    <div className="mx-auto max-w-3xl">
      <PageHeader title={t("shell.home")}>
        <ButtonLink href="/">{t("shell.allConferences")}</ButtonLink>
        {mayCreateConference(actor).ok && (
          <ButtonLink href="/new" variant="primary">
            {t("conferences.new.title")}
          </ButtonLink>
        )}
      </PageHeader>
      <Section title={t("dashboard.myConferences")}>
        <div className="grid gap-4">
          {entries.length === 0 && (
            <EmptyState title={t("dashboard.noConferences")}>{t("dashboard.noConferencesHint")}</EmptyState>
          )}
          {entries.map(({ scope, todos }) => (
            <ConferenceCard
              key={scope.conference.id}
              conference={scope.conference}
              href={`/c/${scope.conference.slug}/${mayManage(scope).ok ? "manage" : "me"}`}
            >
              <div className="mt-4">
                {todos.length > 0 ? (
                  <AgendaList items={todos} conference={scope.conference} />
                ) : (
                  <p className="text-sm text-muted">{t("dashboard.nothingToDo")}</p>
                )}
              </div>
            </ConferenceCard>
          ))}
        </div>
      </Section>
    </div>
  );
});
