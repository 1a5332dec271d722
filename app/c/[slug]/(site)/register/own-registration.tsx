import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { AwaitPayment } from "@/components/registration/await-payment";
import { DocumentList } from "@/components/registration/document-list";
import { LedgerList } from "@/components/registration/ledger-list";
import { OwnStatus } from "@/components/registration/own-status";
import { PassDialog } from "@/components/registration/pass-dialog";
import { PaymentOptions } from "@/components/registration/payment-options";
import { DetailsCard, OrderCard } from "@/components/registration/registration-parts";
import { STATUS_TONES } from "@/components/registration/status-badge";
import { useMoney } from "@/components/registration/use-money";
import { VisaRequest } from "@/components/registration/visa-request";
import { FormDialog } from "@/components/shell/form-dialog";
import { ActionButton } from "@/components/ui/action-button";
import { ButtonLink } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { Stack } from "@/components/ui/section";
import { withQuery } from "@/components/ui/table";
import type { RegistrationView } from "@/lib/features/registration/queries/views";
import { askForVisaLetter, cancel, passOn, payByCard, takeStep } from "./actions";

type Props = {
  view: RegistrationView;
  conference: { slug: string; timeZone: string };
  token: string;
  mayEdit: boolean;
  isBackFromStripe: boolean;
  children?: ReactNode;
};

export function OwnRegistration({
  view,
  conference: { slug, timeZone },
  token,
  mayEdit,
  isBackFromStripe,
  children,
}: Props): ReactNode {
  const t = useTranslations("registration");
  const money = useMoney(view.currency);
  const { status, cancelling } = view;

  return (
    <>
      <PageHeader title={t("title")}>
        {mayEdit && (
          <ButtonLink href={withQuery({ token }, { edit: "1" })}>
            {t(view.isActive ? "own.change" : "own.again")}
          </ButtonLink>
        )}
      </PageHeader>
      <Stack>
        <div className="-mt-2 grid gap-3">
          <Notice tone={STATUS_TONES[status]} className="text-base!">
            <OwnStatus view={view} timeZone={timeZone} />
          </Notice>
          {isBackFromStripe && view.payment && !view.payment.isTested && (
            <AwaitPayment>{t("own.awaitingCard")}</AwaitPayment>
          )}
          {view.isBooked && view.visa && !view.documents.includes("visa") && (
            <Notice tone="neutral">{t("visa.requested")}</Notice>
          )}
          {status === "offered" && (
            <ActionButton variant="primary" action={takeStep.bind(null, slug, token, "accept")}>
              {t("own.accept")}
            </ActionButton>
          )}
        </div>
        <PaymentOptions
          view={view}
          payByCard={payByCard.bind(null, slug, token)}
          payAtDesk={takeStep.bind(null, slug, token, "payAtDesk")}
        />
        <OrderCard view={view} />
        <DocumentList
          view={view}
          base={`/c/${slug}`}
          token={token}
          actions={view.isBooked && <VisaRequest view={view} action={askForVisaLetter.bind(null, slug, token)} />}
        />
        {view.isActive && <DetailsCard view={view} />}
        {view.ledger.some(({ kind }) => kind !== "charge") && <LedgerList view={view} />}
        <div className="flex flex-wrap gap-2 empty:hidden">
          {view.mayPassSeat && <PassDialog action={passOn.bind(null, slug, token)} />}
          {cancelling.isAllowed && (
            <FormDialog
              variant="danger"
              action={cancel.bind(null, slug, token)}
              submit={t("own.confirmCancel")}
              title={t(
                status === "waiting"
                  ? "own.leave"
                  : status === "offered"
                    ? "own.decline"
                    : status === "applied"
                      ? "own.withdraw"
                      : "cancel",
              )}
            >
              <p className="text-muted">
                {cancelling.fee > 0 ? t("own.cancelWithFee", { fee: money(cancelling.fee) }) : t("cancelConfirm")}
              </p>
              {view.group && (
                <p className="text-muted">
                  {t(cancelling.percent > 0 ? "own.payerPaysFee" : "own.payerIsTold", { payer: view.group.payer })}
                </p>
              )}
            </FormDialog>
          )}
        </div>
        {children}
      </Stack>
    </>
  );
}
