import type { ReactNode } from "react";
import { conferencePage } from "@/app/_request/sensitive";
import { FilterBar } from "@/components/dashboard/filter-bar";
import { PeopleTable } from "@/components/mail/people-table";
import { ExportLinks } from "@/components/registration/export-links";
import { StatusBadge } from "@/components/registration/status-badge";
import { FormDialog } from "@/components/shell/form-dialog";
import { ActionButton } from "@/components/ui/action-button";
import { ButtonLink } from "@/components/ui/button";
import { SelectField } from "@/components/ui/fields";
import { Link } from "@/components/ui/link";
import { Badge } from "@/components/ui/notice";
import { EmptyState } from "@/components/ui/section";
import { type Column, Pagination } from "@/components/ui/table";
import { formatLocale } from "@/lib/core/i18n/locales";
import { formatMoney, sum } from "@/lib/core/money/money";
import { formatDay, formatDays } from "@/lib/core/time/format";
import { today } from "@/lib/core/time/wall-clock";
import { mayMail } from "@/lib/features/mail/policy";
import { isRegistrationOpen } from "@/lib/features/registration/policy";
import { chargesFees } from "@/lib/features/registration/queries/rows";
import {
  FILTERS,
  type Filter,
  getOutline,
  listRegistrations,
  MONEY_FILTERS,
  type TableRow,
} from "@/lib/features/registration/queries/table";
import { SEATED, STATUSES } from "@/lib/features/registration/schema/rows";
import { mayOrganize } from "@/lib/platform/access/permission";
import { endEarly, switchRegistration } from "./actions";
import { RegistrationsHeader } from "./header";

const heading = (text: string): ReactNode => (
  <span title={text} className="block max-w-40 truncate">
    {text}
  </span>
);

export default conferencePage(async ({ scope, query, slug, base, t, locale }) => {
  const { conference } = scope;
  const [list, { counts, capacity, currency, items, extras, questions }, hasFees] = await Promise.all([
    listRegistrations(scope, query),
    getOutline(scope),
    chargesFees(conference.id),
  ]);
  const isOrganizer = mayOrganize(scope).ok;
  const open = conference.registrationOpen;
  const taken = sum(SEATED.map((status) => counts[status] ?? 0));
  const lead = [
    t(isRegistrationOpen(conference) ? "registration.isOpen" : "registration.closed"),
    capacity !== null && t("registration.list.seats", { taken, capacity }),
  ];
  const filters = (Object.keys(FILTERS) as Filter[]).filter(
    (name) => (hasFees || !MONEY_FILTERS.includes(name)) && (isOrganizer || name !== "visa"),
  );
  const select = { blank: t("registration.list.all"), className: "flex-[1_1_9rem]" };

  const columns: (Column<TableRow> | false)[] = [
    {
      header: t("people.fields.name"),
      sort: "name",
      className: "md:min-w-48",
      cell: ({ id, name, affiliation, payer }) => (
        <>
          {isOrganizer ? (
            <Link className="link" href={`${base}/manage/registrations/${id}`}>
              {name}
            </Link>
          ) : (
            name
          )}
          <span className="block text-[0.8125rem] text-muted max-md:hidden">{affiliation}</span>
          {payer && (
            <span className="block text-[0.8125rem] text-muted">{t("registration.list.paidBy", { payer })}</span>
          )}
        </>
      ),
    },
    items.length > 0 && { header: t("registration.form.category"), cell: (row) => row.category, secondary: true },
    isOrganizer && {
      header: t("registration.needs"),
      cell: ({ diet, needs }) => [diet !== "any" && t(`registration.diets.${diet}`), needs].filter(Boolean).join(" · "),
      secondary: true,
      className: "max-w-56",
    },
    {
      header: t("registration.pdf.date"),
      sort: "date",
      cell: (row) => formatDay(today(conference.timeZone, row.queuedAt), locale, "shortDay"),
      secondary: true,
      className: "whitespace-nowrap",
    },
    {
      header: t("registration.list.status"),
      sort: "status",
      cell: (row) => (
        <span className="flex flex-wrap gap-1">
          {row.isCheckedIn ? (
            <Badge tone="good">{t("registration.filters.checkedIn")}</Badge>
          ) : (
            <StatusBadge status={row.status} />
          )}
          {row.paidLate && <Badge tone="bad">{t("registration.filters.paidLate")}</Badge>}
        </span>
      ),
    },
    hasFees && {
      header: t("registration.list.balance"),
      sort: "balance",
      numeric: true,
      className: "whitespace-nowrap",
      cell: ({ balance }) => balance !== 0 && formatMoney(balance, currency, formatLocale(locale)),
    },
    ...extras.map(
      ({ id, name }): Column<TableRow> => ({
        header: heading(name),
        secondary: true,
        className: "whitespace-nowrap",
        cell: ({ booked }) => {
          const [places, stay] = [booked.extras[id], booked.stays[id]];
          return stay
            ? `${formatDays({ startDate: stay.arrival, endDate: stay.departure }, locale)}${places === 1 ? "" : ` × ${places}`}`
            : places;
        },
      }),
    ),
    ...questions.map(
      ({ id, label, type }): Column<TableRow> => ({
        header: heading(label),
        secondary: true,
        cell: ({ answers }) => (
          <span className="line-clamp-3 max-w-56 min-w-24">
            {answers[id] && type === "consent" ? "✓" : [answers[id] ?? []].flat().join(", ")}
          </span>
        ),
      }),
    ),
  ];

  return (
    <>
      <RegistrationsHeader scope={scope} lead={lead.filter(Boolean).join(" ")}>
        {isOrganizer && (
          <>
            <ButtonLink href={`${base}/manage/registrations/new`}>{t("registration.list.add")}</ButtonLink>
            <ActionButton variant={open ? "secondary" : "primary"} action={switchRegistration.bind(null, slug, !open)}>
              {t(open ? "registration.list.close" : "registration.list.open")}
            </ActionButton>
          </>
        )}
      </RegistrationsHeader>
      {Object.keys(counts).length === 0 ? (
        <EmptyState title={t("registration.list.none")}>{t("registration.list.noneHint")}</EmptyState>
      ) : (
        <>
          <FilterBar label={t("registration.list.search")} q={query.q}>
            <SelectField
              {...select}
              name="status"
              label={t("registration.list.status")}
              defaultValue={query.status}
              options={STATUSES.filter((value) => counts[value] || value === query.status).map((value) => ({
                value,
                label: `${t(`registration.status.${value}`)} (${counts[value] ?? 0})`,
              }))}
            />
            {items.length > 0 && (
              <SelectField
                {...select}
                name="item"
                label={t("registration.list.item")}
                defaultValue={query.item}
                options={items}
              />
            )}
            <SelectField
              {...select}
              name="show"
              label={t("registration.list.show")}
              defaultValue={query.show}
              options={filters.map((value) => ({ value, label: t(`registration.filters.${value}`) }))}
            />
          </FilterBar>
          <div className="mb-3 flex flex-wrap items-center gap-2">
            <p className="mr-auto text-sm text-muted">{t("registration.list.count", { count: list.total })}</p>
            {isOrganizer && query.show === "unpaidEarly" && list.total > 0 && (
              <FormDialog
                small
                action={endEarly.bind(null, slug)}
                title={t("registration.price.endEarly")}
                submit={t("ui.confirm")}
              >
                <p className="text-muted">{t("registration.price.endEarlyLead")}</p>
              </FormDialog>
            )}
            <ExportLinks base={base} table="registrations" name={t("registration.list.title")} query={query} />
          </div>
          {list.total > 0 && (
            <PeopleTable
              mayWrite={mayMail(scope).ok}
              personOf={({ personId, name }) => ({ id: personId, name })}
              label={t("registration.list.title")}
              rows={list.rows}
              rowKey={(row) => row.id}
              query={query}
              columns={columns.filter((column) => column !== false)}
            />
          )}
          <Pagination list={list} query={query} />
        </>
      )}
    </>
  );
});
