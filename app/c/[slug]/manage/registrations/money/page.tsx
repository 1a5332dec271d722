import { conferencePage } from "@/app/_request/sensitive";
import { AmountRow } from "@/components/registration/amount-rows";
import { ExportLinks } from "@/components/registration/export-links";
import { Link } from "@/components/ui/link";
import { Card, EmptyState, Section, Stack } from "@/components/ui/section";
import { Pagination, Table } from "@/components/ui/table";
import { formatLocale } from "@/lib/core/i18n/locales";
import { formatMoney } from "@/lib/core/money/money";
import { formatDay } from "@/lib/core/time/format";
import { getIncome, listInvoices } from "@/lib/features/registration/queries/reports";
import { RegistrationsHeader } from "../header";

const FIGURES = [
  ["charged", ""],
  ["received", ""],
  ["arrears", "?show=owing&sort=-balance"],
  ["toRefund", "?show=credit"],
] as const;

export default conferencePage(async ({ scope, query, base, t, locale }) => {
  const [income, invoices] = await Promise.all([getIncome(scope), listInvoices(scope, query)]);
  const money = (amount: number): string => formatMoney(amount, income.currency, formatLocale(locale));
  const [byItem, ledger, issued] = [
    t("registration.money.byItem"),
    t("registration.ledger.title"),
    t("registration.money.invoices"),
  ];
  return (
    <>
      <RegistrationsHeader scope={scope} />
      <Stack>
        <div className="grid grid-cols-2 gap-3 lg:grid-cols-4">
          {FIGURES.map(([name, filter]) => (
            <Link
              key={name}
              href={`${base}/manage/registrations${filter}`}
              className="min-w-0 rounded-lg border bg-card p-4 hover:border-accent"
            >
              <span className="block font-serif text-xl font-semibold tabular-nums sm:text-2xl">
                {money(income[name])}
              </span>
              <span className="text-sm text-muted">{t(`registration.money.${name}`)}</span>
            </Link>
          ))}
        </div>
        <div className="grid grid-cols-1 gap-10 lg:grid-cols-2">
          <Section title={byItem} actions={<ExportLinks base={base} table="income" name={byItem} />}>
            <Card className="py-3">
              <dl className="divide-y">
                {income.items.map(({ key, label, quantity, amount }) => (
                  <AmountRow key={key} label={`${label} × ${quantity}`} amount={money(amount)} />
                ))}
                <AmountRow strong label={t("registration.money.charged")} amount={money(income.charged)} />
              </dl>
            </Card>
          </Section>
          <Section title={ledger} actions={<ExportLinks base={base} table="ledger" name={ledger} />}>
            <Card className="py-3">
              <dl className="divide-y">
                {income.methods.map(({ method, amount }) => (
                  <AmountRow key={method} label={t(`registration.methods.${method}`)} amount={money(amount)} />
                ))}
                <AmountRow strong label={t("registration.money.received")} amount={money(income.received)} />
              </dl>
            </Card>
          </Section>
        </div>
        <Section title={issued} actions={<ExportLinks base={base} table="invoices" name={issued} />}>
          {invoices.total === 0 ? (
            <EmptyState title={t("registration.money.noInvoices")}>{t("registration.money.noInvoicesHint")}</EmptyState>
          ) : (
            <Table
              label={t("registration.settings.parts.invoices")}
              rows={invoices.rows}
              rowKey={({ id }) => id}
              columns={[
                {
                  header: t("registration.pdf.number"),
                  cell: (row) => (
                    <a className="link" href={`${base}/register/${row.registrationId ?? row.groupId}/${row.id}`}>
                      {row.code}
                    </a>
                  ),
                  className: "whitespace-nowrap",
                },
                {
                  header: t("registration.fees.type"),
                  cell: ({ kind }) => t(`registration.documents.${kind}`),
                  secondary: true,
                },
                { header: t("registration.pdf.date"), cell: ({ day }) => formatDay(day, locale), secondary: true },
                {
                  header: t("registration.pdf.to"),
                  cell: (row) => (
                    <Link
                      className="link"
                      href={`${base}/manage/registrations/${row.registrationId ?? `groups/${row.groupId}`}`}
                    >
                      {row.buyer}
                    </Link>
                  ),
                },
                {
                  header: t("registration.form.total"),
                  cell: ({ total }) => money(total),
                  numeric: true,
                  className: "whitespace-nowrap",
                },
              ]}
            />
          )}
          <Pagination list={invoices} query={query} />
        </Section>
      </Stack>
    </>
  );
});
