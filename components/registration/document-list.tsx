import { FileText } from "lucide-react";
import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Row, Rows } from "@/components/shell/rows";
import { ButtonLink } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { Section } from "@/components/ui/section";
import { plainLine } from "@/lib/core/markup/html";
import { formatDay } from "@/lib/core/time/format";
import type { BillingView, InvoiceView } from "@/lib/features/registration/queries/billing-view";
import type { RegistrationView } from "@/lib/features/registration/queries/views";
import { useMoney } from "./use-money";

type Props = {
  view: BillingView &
    Pick<RegistrationView, "documents"> &
    Partial<Pick<RegistrationView, "certificates" | "missingGlyphs">>;
  base: string;
  token?: string;
  /** Organizers are also told what only they can mend. */
  forTeam?: boolean;
  actions?: ReactNode;
  besideCertificate?: (code: string) => ReactNode;
};

export function DocumentList({ view, base, token, forTeam, actions, besideCertificate }: Props): ReactNode {
  const t = useTranslations("registration");
  const locale = useLocale();
  const money = useMoney(view.currency);
  const { documents, invoices, invoiceGap, certificates = [], missingGlyphs = [] } = view;
  if (documents.length + invoices.length + certificates.length === 0 && !actions) return null;
  const address = (name: string): string =>
    `${base}/register/${view.id}/${name}${token ? `?${new URLSearchParams({ token })}` : ""}`;
  const stateOf = ({ kind, credited, due }: InvoiceView): (string | false)[] => [
    credited !== null && t(credited === "wholly" ? "own.corrected" : "own.partlyCredited"),
    kind === "invoice" && credited !== "wholly" && (due > 0 ? t("own.due", { amount: money(due) }) : t("own.settled")),
  ];

  return (
    <Section title={t("own.documents")} actions={actions}>
      <div className="grid gap-3">
        {missingGlyphs.length > 0 && (
          <Notice tone="warn">{t("missingGlyphs", { characters: missingGlyphs.join(" ") })}</Notice>
        )}
        {invoiceGap && (forTeam || invoiceGap !== "issuer") && (
          <Notice tone="warn">{t(`invoiceGaps.${invoiceGap}`)}</Notice>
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
          {invoices.map((invoice) => (
            <Row
              key={invoice.id}
              title={
                <a className="link" href={address(invoice.id)}>{`${t(`documents.${invoice.kind}`)} ${invoice.code}`}</a>
              }
              note={[
                formatDay(invoice.day, locale),
                invoice.isSocial && t("own.socialEvents"),
                money(invoice.total),
                ...stateOf(invoice),
              ]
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
