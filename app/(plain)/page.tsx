import { page } from "@/app/_request/page";
import { DemoSignIn } from "@/components/accounts/demo-sign-in";
import { ConferenceCard } from "@/components/conferences/conference-card";
import { ButtonLink } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState, Section, Stack } from "@/components/ui/section";
import { mayCreateConference } from "@/lib/conferences/policy";
import { listConferences } from "@/lib/conferences/queries";
import { isDemo } from "@/lib/settings/settings";
import { today } from "@/lib/time/wall-clock";
import { signInAsDemo } from "./sign-in/actions";

export default page(async ({ actor, t }) => {
  const conferences = await listConferences(actor);
  const now = today("UTC");
  const groups = [
    { title: t("conferences.upcoming"), members: conferences.filter(({ endDate }) => endDate >= now).reverse() },
    { title: t("conferences.past"), members: conferences.filter(({ endDate }) => endDate < now) },
  ].filter(({ members }) => members.length > 0);
  return (
    <>
      <PageHeader title={t("conferences.title")} lead={t("conferences.lead")}>
        {(await mayCreateConference(actor)).ok && (
          <ButtonLink href="/new" variant="primary">
            {t("conferences.new.title")}
          </ButtonLink>
        )}
      </PageHeader>
      {isDemo() && <DemoSignIn action={signInAsDemo} />}
      <Stack>
        {groups.length === 0 && <EmptyState title={t("conferences.none")}>{t("conferences.noneHint")}</EmptyState>}
        {groups.map(({ title, members }) => (
          <Section key={title} title={title}>
            <div className="grid gap-4 md:grid-cols-2">
              {members.map((conference) => (
                <ConferenceCard key={conference.slug} conference={conference} href={`/c/${conference.slug}`} />
              ))}
            </div>
          </Section>
        ))}
      </Stack>
    </>
  );
});
