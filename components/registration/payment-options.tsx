import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { ActionButton } from "@/components/ui/action-button";
import type { ButtonAction } from "@/components/ui/action-result";
import { Card, Section } from "@/components/ui/section";
import type { RegistrationView } from "@/lib/features/registration/queries/views";
import { Facts } from "./registration-parts";
import { useMoney } from "./use-money";

type Props = { view: RegistrationView; payByCard: ButtonAction; payAtDesk: ButtonAction };

export function PaymentOptions({ view, payByCard, payAtDesk }: Props): ReactNode {
  const t = useTranslations("registration");
  const money = useMoney(view.currency);
  if (!view.payment) return null;
  const { byCard, bankDetails, atDesk } = view.payment;
  return (
    <Section title={t("own.howToPay")}>
      <Card className="grid gap-5 *:not-first:border-t *:not-first:pt-5">
        {byCard && (
          <div>
            <ActionButton variant="primary" action={payByCard}>
              {t("own.payByCard")}
            </ActionButton>
          </div>
        )}
        {bankDetails && (
          <div>
            <h3 className="mb-3 font-medium">{t("methods.transfer")}</h3>
            <Facts
              rows={[
                [t("own.account"), bankDetails],
                [t("money.amount"), money(view.balance)],
                [
                  t("own.reference"),
                  <strong key="reference" className="font-mono tracking-wider select-all">
                    {view.reference}
                  </strong>,
                ],
              ]}
            />
            <p className="mt-3 text-[0.8125rem] text-muted">{t("own.quoteReference")}</p>
          </div>
        )}
        {atDesk && (
          <div className="text-sm">
            {view.status === "held" ? (
              <ActionButton action={payAtDesk}>{t("own.payAtDesk")}</ActionButton>
            ) : (
              t("own.mayPayAtDesk")
            )}
          </div>
        )}
        {!byCard && !bankDetails && !atDesk && (
          <p className="text-sm">{t("own.askHowToPay", { reference: view.reference })}</p>
        )}
      </Card>
    </Section>
  );
}
