import { conferencePage } from "@/app/_request/sensitive";
import { FilterBar } from "@/components/dashboard/filter-bar";
import { BillingFields } from "@/components/registration/billing-fields";
import { ColleagueFields } from "@/components/registration/colleague-fields";
import { FormDialog } from "@/components/shell/form-dialog";
import { Link } from "@/components/ui/link";
import { EmptyState, Section } from "@/components/ui/section";
import { Pagination, Table } from "@/components/ui/table";
import { formatLocale } from "@/lib/core/i18n/locales";
import { formatMoney } from "@/lib/core/money/money";
import { listGroups } from "@/lib/features/registration/queries/groups";
import { readRegistrationSettings } from "@/lib/features/registration/queries/rows";
import { RegistrationsHeader } from "../header";
import { newGroup } from "./actions";

export default conferencePage(async ({ scope, slug, base, query, t, locale }) => {
  const [list, { currency }] = await Promise.all([
    listGroups(scope, query),
    readRegistrationSettings(scope.conference.id),
  ]);
  const add = (
    <FormDialog small action={newGroup.bind(null, slug)} title={t("registration.groups.new")}>
      <ColleagueFields needsAddress addressHint={t("registration.groups.payerHint")} />
      <BillingFields needsAddress={false} />
    </FormDialog>
  );
  return (
    <>
      <RegistrationsHeader scope={scope} />
      <Section title={t("registration.tabs.groups")} lead={t("registration.groups.lead")} actions={add}>
        {(list.total > 0 || query.q) && <FilterBar label={t("registration.list.search")} q={query.q} />}
        {list.total === 0 ? (
          <EmptyState title={t(query.q ? "registration.groups.noMatch" : "registration.groups.none")} />
        ) : (
          <Table
            label={t("registration.groups.all")}
            rows={list.rows}
            rowKey={({ id }) => id}
            columns={[
              {
                header: t("registration.groups.payer"),
                cell: ({ id, name, email }) => (
                  <>
                    <Link className="link" href={`${base}/manage/registrations/groups/${id}`}>
                      {name}
                    </Link>
                    <span className="block text-[0.8125rem] text-muted max-md:hidden">{email}</span>
                  </>
                ),
              },
              {
                header: t("registration.own.reference"),
                cell: ({ reference }) => reference,
                className: "font-mono",
                secondary: true,
              },
              { header: t("registration.groups.people"), cell: ({ people }) => people, numeric: true },
              {
                header: t("registration.list.balance"),
                cell: ({ balance }) => balance !== 0 && formatMoney(balance, currency, formatLocale(locale)),
                numeric: true,
                className: "whitespace-nowrap",
              },
            ]}
          />
        )}
        <Pagination list={list} query={query} />
      </Section>
    </>
  );
});
