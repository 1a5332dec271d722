import type { ReactNode } from "react";
import { CorrectionDialog } from "@/components/registration/correction-dialog";
import { LedgerList } from "@/components/registration/ledger-list";
import { MovementDialog } from "@/components/registration/movement-dialog";
import { PAYMENT_METHODS, REFUND_METHODS } from "@/lib/features/registration/commands/payments/manual";
import type { BillingView } from "@/lib/features/registration/queries/billing-view";
import { addPayment, addRefund, correct } from "./actions";

type Props = {
  slug: string;
  view: BillingView;
  /** From before the registration joined a group. Its entries can only be corrected. */
  isClosed?: boolean;
};

/** The ledger of a registration or a group, with what organizers can enter in it. */
export function TeamLedger({ slug, view, isClosed }: Props): ReactNode {
  const { id, currency } = view;
  const paidByCard = view.ledger.some(({ method }) => method === "card");
  // Money that came along with a member may have been paid by card too.
  const refundMethods = paidByCard
    ? REFUND_METHODS.toReversed()
    : view.ledger.some(({ reason }) => reason === "carried")
      ? REFUND_METHODS
      : PAYMENT_METHODS;
  const of = { balance: view.balance, paid: view.paid };
  return (
    <LedgerList
      view={view}
      actions={
        !isClosed && (
          <>
            <MovementDialog
              kind="payment"
              action={addPayment.bind(null, slug, id)}
              methods={PAYMENT_METHODS}
              currency={currency}
              of={of}
            />
            {view.paid > 0 && (
              <MovementDialog
                kind="refund"
                action={addRefund.bind(null, slug, id)}
                methods={refundMethods}
                currency={currency}
                of={of}
              />
            )}
          </>
        )
      }
      beside={(entry) =>
        entry.isCorrectable && (
          <CorrectionDialog
            entry={entry}
            action={correct.bind(null, slug, entry.id)}
            currency={currency}
            methods={PAYMENT_METHODS}
          />
        )
      }
    />
  );
}
