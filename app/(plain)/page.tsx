import { page } from "@/app/_request/page";
import { DemoSignIn } from "@/components/accounts/demo-sign-in";
import { ConferenceCard } from "@/components/conferences/conference-card";
import { ButtonLink } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState, Section, Stack } from "@/components/ui/section";
import { mayCreateConference } from "@/lib/features/conferences/policy";
import { listConferences } from "@/lib/features/conferences/queries";
import { isDemo } from "@/lib/platform/settings/settings";
import { phasesOf } from "@/lib/workflows/dashboard/phase";
import { signInAsDemo } from "./sign-in/actions";

export default page(async ({ actor, t }) => {
  const listed = await listConferences(actor);
  const conferences = (await phasesOf(listed)).flatMap((phase, at) => (listed[at] ? { ...listed[at], phase } : []));
  const groups = [
    { title: t("conferences.upcoming"), members: conferences.filter(({ phase }) => phase !== "past").reverse() },
    { title: t("conferences.past"), members: conferences.filter(({ phase }) => phase === "past") },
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
                <ConferenceCard
                  key={conference.slug}
                  conference={conference}
                  phase={conference.phase}
                  href={`/c/${conference.slug}`}
                />
              ))}
            </div>
          </Section>
        ))}
      </Stack>
    </>
  );
});
