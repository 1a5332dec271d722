import { conferencePage } from "@/app/_request/page";
import { ActionItemList } from "@/components/dashboard/action-item-list";
import { AvailabilitySummary } from "@/components/programme/availability-summary";
import { RegistrationSummary } from "@/components/registration/registration-summary";
import { ReviewingSummary } from "@/components/reviews/reviewing-summary";
import { OwnSubmissions } from "@/components/submissions/own-submissions";
import { PageHeader } from "@/components/ui/page-header";
import { Section, Stack } from "@/components/ui/section";
import { requireUser } from "@/lib/platform/access/actor";
import { todosFor } from "@/lib/workflows/dashboard/overview";
import { HandOvers } from "./hand-overs";

export default conferencePage(async ({ scope, t }) => {
  const todos = await todosFor(scope);
  return (
    <div className="max-w-3xl">
      <PageHeader title={t("dashboard.mine")} lead={todos.length === 0 && t("dashboard.nothingToDo")} />
      <Stack>
        {todos.length > 0 && (
          <Section title={t("dashboard.todo")}>
            <ActionItemList items={todos} conference={scope.conference} zone={requireUser(scope.actor).timeZone} />
          </Section>
        )}
        <HandOvers scope={scope} />
        <ReviewingSummary scope={scope} />
        <OwnSubmissions scope={scope} />
        <AvailabilitySummary scope={scope} />
        <RegistrationSummary scope={scope} />
      </Stack>
    </div>
  );
});
