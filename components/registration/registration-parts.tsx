// The parts of one registration that its holder and the organizers both see.

import { FileText } from "lucide-react";
import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Row, Rows } from "@/components/shell/rows";
import { ButtonLink } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { Card, Section } from "@/components/ui/section";
import { plainLine } from "@/lib/core/markup/html";
import { formatDay } from "@/lib/core/time/format";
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

export function OrderCard({ view }: Props): ReactNode {
  const t = useTranslations("registration");
  const money = useMoney(view.currency);
  const { lines, paid, balance } = view;
  const hasMoney = paid > 0 || lines.some(({ unitPrice }) => unitPrice !== 0);
  if (lines.length === 0 && !hasMoney) return null;
  return (
    <Section title={t("form.summary")}>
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

type DocumentProps = Props & {
  base: string;
  token?: string;
  actions?: ReactNode;
  besideCertificate?: (code: string) => ReactNode;
};

export function DocumentList({ view, base, token, actions, besideCertificate }: DocumentProps): ReactNode {
  const t = useTranslations("registration");
  const locale = useLocale();
  const money = useMoney(view.currency);
  const { documents, invoices, certificates, missingGlyphs } = view;
  if (documents.length + invoices.length + certificates.length === 0 && !actions) return null;
  const address = (name: string): string =>
    `${base}/register/${view.id}/${name}${token ? `?${new URLSearchParams({ token })}` : ""}`;
  return (
    <Section title={t("own.documents")} actions={actions}>
      <div className="grid gap-3">
        {missingGlyphs.length > 0 && (
          <Notice tone="warn">{t("missingGlyphs", { characters: missingGlyphs.join(" ") })}</Notice>
        )}
        <div className="flex flex-wrap gap-2 empty:hidden">
          {documents.map((name) => (
            <ButtonLink key={name} file href={address(name)}>
              <FileText aria-hidden />
              {t(`documents.${name}`)}
            </ButtonLink>
          ))}
        </div>
        <Rows>
          {invoices.map(({ id, kind, code, day, total, isCorrected }) => (
            <Row
              key={id}
              title={<a className="link" href={address(id)}>{`${t(`documents.${kind}`)} ${code}`}</a>}
              note={[formatDay(day, locale), money(total), isCorrected && t("own.corrected")]
                .filter(Boolean)
                .join(" · ")}
            />
          ))}
          {certificates.map(({ code, title }) => (
            <Row
              key={code}
              title={
                <Link className="link" href={`${base}/certificates/${code}`}>
                  {t(title === null ? "certificates.attendance" : "certificates.presentation")}
                </Link>
              }
              note={title && plainLine(title)}
            >
              {besideCertificate?.(code)}
            </Row>
          ))}
        </Rows>
      </div>
    </Section>
  );
}

export function LedgerList({ view, actions }: Props & { actions?: ReactNode }): ReactNode {
  const t = useTranslations("registration");
  const locale = useLocale();
  const money = useMoney(view.currency);
  return (
    <Section title={t("ledger.title")} actions={actions}>
      <Rows>
        {view.ledger.map(({ id, kind, amount, method, day, note }) => (
          <Row
            key={id}
            title={t(kind === "charge" && amount < 0 ? "ledger.reduction" : `ledger.${kind}`)}
            note={[formatDay(day, locale), method && t(`methods.${method}`), note].filter(Boolean).join(" · ")}
          >
            <span className="pr-2 tabular-nums">{money(amount)}</span>
          </Row>
        ))}
        <Row title={<strong>{t("list.balance")}</strong>}>
          <strong className="pr-2 tabular-nums">{money(view.balance)}</strong>
        </Row>
      </Rows>
    </Section>
  );
}
