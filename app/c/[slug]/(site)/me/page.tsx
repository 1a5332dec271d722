import { conferencePage } from "@/app/_request/page";
import { AgendaList } from "@/components/dashboard/agenda-list";
import { AvailabilitySummary } from "@/components/programme/availability-summary";
import { RegistrationSummary } from "@/components/registration/registration-summary";
import { ReviewingSummary } from "@/components/reviews/reviewing-summary";
import { OwnSubmissions } from "@/components/submissions/own-submissions";
import { PageHeader } from "@/components/ui/page-header";
import { Section, Stack } from "@/components/ui/section";
import { signedIn } from "@/lib/platform/access/actor";
import { todosFor } from "@/lib/workflows/dashboard/agendas";

export default conferencePage(async ({ scope, t }) => {
  const todos = await todosFor(scope);
  return (
    <div className="max-w-3xl">
      <PageHeader title={t("dashboard.mine")} lead={todos.length === 0 && t("dashboard.nothingToDo")} />
      <Stack>
        {todos.length > 0 && (
          <Section title={t("dashboard.todo")}>
            <AgendaList items={todos} conference={scope.conference} zone={signedIn(scope.actor).timeZone} />
          </Section>
        )}
        <ReviewingSummary scope={scope} />
        <OwnSubmissions scope={scope} />
        <AvailabilitySummary scope={scope} />
        <RegistrationSummary scope={scope} />
      </Stack>
    </div>
  );
});
