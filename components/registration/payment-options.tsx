import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { ActionButton } from "@/components/ui/action-button";
import type { ButtonAction } from "@/components/ui/action-result";
import { ButtonLink } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Card, Section } from "@/components/ui/section";
import type { BillingView } from "@/lib/features/registration/queries/billing-view";
import { Facts } from "./registration-parts";
import { useMoney } from "./use-money";

type Props = { view: BillingView; payByCard: ButtonAction; payAtDesk: ButtonAction };

export function PaymentOptions({ view, payByCard, payAtDesk }: Props): ReactNode {
  const t = useTranslations("registration");
  const money = useMoney(view.currency);
  if (!view.payment) return null;
  const { amount, card, bankDetails, atDesk, isHeld, qr, link, isTested } = view.payment;
  return (
    <Section title={t("own.howToPay")}>
      <Card className="grid gap-5 *:not-first:border-t *:not-first:pt-5">
        {link && (
          <div>
            <ButtonLink file variant="primary" href={link} rel="noreferrer">
              {t("own.payByLink")}
            </ButtonLink>
            <p className="mt-3 text-[0.8125rem] text-muted">{t("own.linkHint", { reference: view.reference })}</p>
          </div>
        )}
        {card && (
          <div className="grid justify-items-start gap-3">
            {card === "test" && <Notice tone="warn">{t(isTested ? "own.tested" : "own.testMode")}</Notice>}
            <ActionButton variant={card === "live" && !link ? "primary" : "secondary"} action={payByCard}>
              {t(card === "test" ? "own.tryCard" : "own.payByCard")}
            </ActionButton>
          </div>
        )}
        {bankDetails && (
          <div>
            <h3 className="mb-3 font-medium">{t("methods.transfer")}</h3>
            <Facts
              rows={[
                [t("own.account"), bankDetails],
                [t("money.amount"), money(amount)],
                [
                  t("own.reference"),
                  <strong key="reference" className="font-mono tracking-wider select-all">
                    {view.reference}
                  </strong>,
                ],
              ]}
            />
            <p className="mt-3 text-[0.8125rem] text-muted">{t("own.quoteReference")}</p>
            {qr && (
              <figure className="mt-3 flex items-center gap-4 text-[0.8125rem] text-muted">
                <img src={qr} alt={t("own.qrCode")} width={132} height={132} className="rounded-md" />
                <figcaption>{t("own.scanToPay")}</figcaption>
              </figure>
            )}
          </div>
        )}
        {atDesk && (
          <div className="text-sm">
            {isHeld ? <ActionButton action={payAtDesk}>{t("own.payAtDesk")}</ActionButton> : t("own.mayPayAtDesk")}
          </div>
        )}
        {card !== "live" && !link && !bankDetails && !atDesk && (
          <p className="text-sm">{t("own.askHowToPay", { reference: view.reference })}</p>
        )}
      </Card>
    </Section>
  );
}
