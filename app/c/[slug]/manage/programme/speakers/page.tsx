import { conferencePage } from "@/app/_request/page";
import { giveAvailability } from "@/app/c/[slug]/(site)/availability/actions";
import { TableDownloads } from "@/components/exchange/table-downloads";
import { PeopleTable } from "@/components/mail/people-table";
import { AvailabilityForm } from "@/components/programme/availability-form";
import { Link } from "@/components/ui/link";
import { EmptyState, Section } from "@/components/ui/section";
import { orNotFound } from "@/lib/core/errors/refusal";
import { formatDay } from "@/lib/core/time/format";
import { mayMail } from "@/lib/features/mail/policy";
import { type DayAvailability, listAvailability } from "@/lib/features/programme/queries/availability";
import { ManageProgrammeHeader } from "../header";

export default conferencePage(async ({ scope, query, slug, base, t, locale }) => {
  const speakers = await listAvailability(scope, query.person);
  const chosen = query.person ? orNotFound(speakers[0]) : null;
  const limits = ({ date, away, from, until }: DayAvailability): string[] => {
    const words = away
      ? [t("programme.availability.away")]
      : [
          from && `${t("programme.availability.from")} ${from}`,
          until && `${t("programme.availability.until")} ${until}`,
        ].filter(Boolean);
    return words.length > 0 ? [`${formatDay(date, locale, "shortDay")}: ${words.join(", ")}`] : [];
  };
  return (
    <>
      <ManageProgrammeHeader base={base} />
      {chosen ? (
        <Section
          title={t("programme.availability.of", { name: chosen.name })}
          lead={t("programme.localTimes", { zone: scope.conference.timeZone })}
        >
          <AvailabilityForm speaker={chosen} action={giveAvailability.bind(null, slug, chosen.id)} />
        </Section>
      ) : (
        <Section title={t("programme.tabs.speakers")} lead={t("programme.availability.teamLead")}>
          {speakers.length === 0 ? (
            <EmptyState title={t("programme.availability.none")} />
          ) : (
            <PeopleTable
              mayWrite={mayMail(scope).ok}
              personOf={(row) => row}
              label={t("programme.tabs.speakers")}
              rows={speakers}
              rowKey={({ id }) => id}
              columns={[
                {
                  header: t("people.fields.name"),
                  cell: ({ id, name }) => (
                    <Link href={`?person=${id}`} className="link">
                      {name}
                    </Link>
                  ),
                },
                {
                  header: t("programme.tabs.speakers"),
                  cell: ({ days }) => days.flatMap(limits).join("\n") || t("programme.availability.always"),
                  className: "whitespace-pre-line",
                },
                { header: t("programme.availability.remote"), cell: ({ remoteZone }) => remoteZone, secondary: true },
              ]}
            />
          )}
        </Section>
      )}
      <TableDownloads slug={slug} table="availability" />
    </>
  );
});
