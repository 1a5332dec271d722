import { conferencePage } from "@/app/_request/sensitive";
import { ExportLinks } from "@/components/registration/export-links";
import { Row, Rows } from "@/components/shell/rows";
import { ButtonLink } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { Section, Stack } from "@/components/ui/section";
import { type Column, Table } from "@/components/ui/table";
import { countryName } from "@/lib/core/text/countries";
import { indexName } from "@/lib/core/text/names";
import { listParticipants } from "@/lib/features/registration/queries/participants";
import { getCatering, listTalksWithoutPresenter, type Meal } from "@/lib/features/registration/queries/reports";
import { RegistrationsHeader } from "../header";

export default conferencePage(async ({ scope, base, t, locale }) => {
  const [{ meals, diets, needs }, talks, participants] = await Promise.all([
    getCatering(scope),
    listTalksWithoutPresenter(scope),
    listParticipants(scope),
  ]);
  const [catering, presenters, listed] = [
    t("registration.reports.catering"),
    t("registration.reports.presenters"),
    t("registration.reports.participants"),
  ];
  return (
    <>
      <RegistrationsHeader scope={scope} />
      <Stack>
        <Section
          title={catering}
          lead={t("registration.reports.cateringLead")}
          actions={<ExportLinks base={base} table="catering" name={catering} />}
        >
          <div className="grid grid-cols-1 gap-4">
            <Table
              label={catering}
              rows={meals}
              rowKey={({ id }) => id}
              columns={[
                {
                  header: t("registration.reports.occasion"),
                  cell: ({ name }) => name ?? t("registration.reports.everyone"),
                },
                { header: t("registration.form.total"), cell: ({ total }) => <strong>{total}</strong>, numeric: true },
                ...diets.map(
                  (diet): Column<Meal> => ({
                    header: t(`registration.diets.${diet}`),
                    cell: (meal) => meal.diets[diet],
                    numeric: true,
                  }),
                ),
              ]}
            />
            {needs.length > 0 && <h3 className="eyebrow -mb-2">{t("registration.reports.needs")}</h3>}
            <Rows>
              {needs.map(({ id, name, needs }) => (
                <Row
                  key={id}
                  title={needs}
                  note={
                    <Link className="link" href={`${base}/manage/registrations/${id}`}>
                      {name}
                    </Link>
                  }
                />
              ))}
            </Rows>
          </div>
        </Section>
        <Section
          id="presenters"
          title={presenters}
          lead={t("registration.reports.presentersLead", { count: talks.length })}
          actions={
            talks.length > 0 && (
              <>
                <ButtonLink small href={`${base}/manage/mail/write?to=unregisteredPresenters`}>
                  {t("registration.reports.write")}
                </ButtonLink>
                <ExportLinks base={base} table="presenters" name={presenters} />
              </>
            )
          }
        >
          <Rows>
            {talks.map(({ number, title, presenters, emails }) => (
              <Row key={number} title={`${number}. ${title}`} note={[presenters, emails].filter(Boolean).join(" · ")} />
            ))}
          </Rows>
        </Section>
        <Section
          title={listed}
          lead={t("registration.reports.participantsLead", { count: participants.length })}
          actions={<ExportLinks base={base} table="participants" name={listed} />}
        >
          <ul className="gap-8 text-sm sm:columns-2 xl:columns-3">
            {participants
              .map((person, position) => ({ ...person, position }))
              .map((person) => (
                <li key={person.position} className="break-inside-avoid pb-2">
                  {indexName(person)}
                  <span className="block text-[0.8125rem] text-muted">
                    {[person.affiliation, person.country && countryName(person.country, locale)]
                      .filter(Boolean)
                      .join(", ")}
                  </span>
                </li>
              ))}
          </ul>
        </Section>
      </Stack>
    </>
  );
});
