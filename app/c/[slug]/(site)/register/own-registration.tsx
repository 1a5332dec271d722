import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { AwaitPayment } from "@/components/registration/await-payment";
import { OwnStatus } from "@/components/registration/own-status";
import { PaymentOptions } from "@/components/registration/payment-options";
import { DetailsCard, DocumentList, LedgerList, OrderCard } from "@/components/registration/registration-parts";
import { STATUS_TONES } from "@/components/registration/status-badge";
import { useMoney } from "@/components/registration/use-money";
import { VisaRequest } from "@/components/registration/visa-request";
import { ActionButton } from "@/components/ui/action-button";
import { ButtonLink } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { Stack } from "@/components/ui/section";
import { withQuery } from "@/components/ui/table";
import type { RegistrationView } from "@/lib/features/registration/queries/views";
import { askForVisaLetter, cancel, payByCard, takeStep } from "./actions";

type Props = {
  view: RegistrationView;
  conference: { slug: string; timeZone: string };
  token: string;
  mayEdit: boolean;
  isBackFromStripe: boolean;
};

export function OwnRegistration({
  view,
  conference: { slug, timeZone },
  token,
  mayEdit,
  isBackFromStripe,
}: Props): ReactNode {
  const t = useTranslations("registration");
  const money = useMoney(view.currency);
  const { status, cancelling } = view;
  const awaitsCard = isBackFromStripe && view.payment !== null;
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
          {awaitsCard && <AwaitPayment>{t("own.awaitingCard")}</AwaitPayment>}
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
        {cancelling.isAllowed && (
          <ActionButton
            variant="danger"
            className="justify-self-start"
            action={cancel.bind(null, slug, token)}
            confirm={cancelling.fee > 0 ? t("own.cancelWithFee", { fee: money(cancelling.fee) }) : t("cancelConfirm")}
          >
            {t(status === "waiting" ? "own.leave" : status === "offered" ? "own.decline" : "cancel")}
          </ActionButton>
        )}
      </Stack>
    </>
  );
}
