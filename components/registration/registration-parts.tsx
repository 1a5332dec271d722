import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Card, Section } from "@/components/ui/section";
import type { RegistrationView } from "@/lib/features/registration/queries/views";
import { totalOf } from "@/lib/features/registration/schema/pricing";
import { AmountRow, LineRows } from "./amount-rows";
import { useMoney } from "./use-money";

type Props = { view: RegistrationView };

export function Facts({ rows }: { rows: [label: string, value: ReactNode][] }): ReactNode {
  return (
    <dl className="grid gap-x-6 text-sm sm:grid-cols-[minmax(8rem,1fr)_2fr] sm:gap-y-2">
      {rows
        .flatMap(([label, value], position) => (value ? { label, value, position } : []))
        .map(({ label, value, position }) => (
          <div key={position} className="contents">
            <dt className="text-muted">{label}</dt>
            <dd className="min-w-0 whitespace-pre-line wrap-anywhere max-sm:not-last:mb-2 max-sm:pb-2">{value}</dd>
          </div>
        ))}
    </dl>
  );
}

export function OrderCard({ view, actions }: Props & { actions?: ReactNode }): ReactNode {
  const t = useTranslations("registration");
  const money = useMoney(view.currency);
  const { lines, paid, balance } = view;
  const hasMoney = paid > 0 || lines.some(({ unitPrice }) => unitPrice !== 0);
  if (lines.length === 0 && !hasMoney) return null;
  return (
    <Section title={t("form.summary")} actions={actions}>
      <Card className="py-3">
        <dl className="divide-y">
          <LineRows lines={lines} currency={view.currency} hidePrices={!hasMoney} />
          {hasMoney && <AmountRow strong label={t("form.total")} amount={money(totalOf(lines))} />}
          {paid > 0 && <AmountRow label={t("own.paid")} amount={money(paid)} />}
          {paid > 0 && balance !== 0 && (
            <AmountRow strong label={t(balance > 0 ? "own.toPay" : "own.credit")} amount={money(Math.abs(balance))} />
          )}
        </dl>
      </Card>
    </Section>
  );
}

export function DetailsCard({ view, more = [] }: Props & { more?: [string, ReactNode][] }): ReactNode {
  const t = useTranslations();
  return (
    <Section title={t("registration.own.details")}>
      <Card>
        <Facts
          rows={[
            [t("people.fields.name"), view.name],
            [t("people.fields.affiliation"), view.affiliation],
            [t("people.fields.email"), view.email],
            [t("registration.form.diet"), t(`registration.diets.${view.diet}`)],
            [t("registration.needs"), view.needs],
            [
              t("registration.form.companions"),
              view.companions.map(({ name, diet }) => `${name} (${t(`registration.diets.${diet}`)})`).join("\n"),
            ],
            [t("registration.form.motivation"), view.motivation],
            [t("registration.form.roommate"), view.roommate],
            [t("registration.lodging.room"), view.room],
            ...view.answers.map(({ label, answer }): [string, string] => [label, answer]),
            [
              t("registration.reports.participants"),
              t(view.isListed ? "registration.own.listed" : "registration.own.unlisted"),
            ],
            [t("registration.form.billing"), view.billing.join("\n")],
            ...more,
          ]}
        />
      </Card>
    </Section>
  );
}
