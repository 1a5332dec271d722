import { page } from "@/app/_request/page";
import { ConferenceCard } from "@/components/conferences/conference-card";
import { ActionItemList, AgendaEntry, AgendaLink, AgendaLinks } from "@/components/dashboard/action-item-list";
import { ButtonLink } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState, Section, Stack } from "@/components/ui/section";
import { mayCreateConference } from "@/lib/features/conferences/policy";
import { roleName } from "@/lib/features/people/commands/team";
import { listOwnInvitations } from "@/lib/features/people/queries/invitations";
import { requireUser } from "@/lib/platform/access/actor";
import { mayManage } from "@/lib/platform/access/permission";
import { personalHome } from "@/lib/workflows/dashboard/overview";

export default page(async ({ actor, t, locale }) => {
  const { timeZone } = requireUser(actor);
  const [{ todos, conferences }, offers, mayCreate] = await Promise.all([
    personalHome(actor),
    listOwnInvitations(actor),
    mayCreateConference(actor),
  ]);
  const isIdle = todos.length + offers.length === 0;
  return (
    <div className="mx-auto max-w-3xl">
      <PageHeader
        title={t("shell.home")}
        lead={isIdle && conferences.every(({ attention }) => attention.length === 0) && t("dashboard.nothingToDo")}
      >
        <ButtonLink href="/">{t("shell.allConferences")}</ButtonLink>
        {mayCreate.ok && (
          <ButtonLink href="/new" variant="primary">
            {t("conferences.new.title")}
          </ButtonLink>
        )}
      </PageHeader>
      <Stack>
        {!isIdle && (
          <Section title={t("dashboard.todo")}>
            <AgendaLinks>
              {offers.map((offer) => (
                <AgendaLink
                  key={offer.id}
                  href={`/invitation?token=${offer.token}`}
                  label={t("people.invitations.todo", { role: roleName(offer, locale) })}
                  notes={offer.conference.name}
                />
              ))}
              {todos.map(({ conference, ...item }) => (
                <AgendaEntry
                  key={conference.slug + item.label.key + item.path}
                  item={item}
                  conference={conference}
                  zone={timeZone}
                  note={conference.name}
                />
              ))}
            </AgendaLinks>
          </Section>
        )}
        <Section title={t("dashboard.myConferences")}>
          <div className="grid gap-4">
            {conferences.length === 0 && (
              <EmptyState title={t("dashboard.noConferences")}>{t("dashboard.noConferencesHint")}</EmptyState>
            )}
            {conferences.map(({ scope, attention }) => (
              <ConferenceCard
                key={scope.conference.id}
                conference={scope.conference}
                href={`/c/${scope.conference.slug}/${mayManage(scope).ok ? "manage" : "me"}`}
              >
                {attention.length > 0 && (
                  <div className="mt-4 text-sm">
                    <ActionItemList items={attention} conference={scope.conference} zone={timeZone} />
                  </div>
                )}
              </ConferenceCard>
            ))}
          </div>
        </Section>
      </Stack>
    </div>
  );
});
