import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { formatMoment } from "@/lib/core/time/format";
import type { RegistrationView } from "@/lib/features/registration/queries/views";
import { useMoney } from "./use-money";

/** Where the registration stands, and what comes next, in a sentence or two. */
export function OwnStatus({ view, timeZone }: { view: RegistrationView; timeZone: string }): ReactNode {
  const t = useTranslations("registration.own");
  const locale = useLocale();
  const money = useMoney(view.currency);
  const { status, expiresAt, balance, group } = view;
  const deadline = expiresAt ? formatMoment(expiresAt, locale, timeZone) : "";
  const amount = money(Math.abs(balance));
  return [
    t(
      status === "held" && !expiresAt
        ? "status.partPaid"
        : `status.${(status === "cancelled" && view.ending) || status}`,
      { deadline, place: view.place ?? 0 },
    ),
    group && view.isActive && t("paidFor", { payer: group.payer }),
    view.paymentPending && t("paymentPending"),
    view.payment && t("owes", { amount }),
    balance < 0 && t(view.paidLate ? "paidLate" : "inCredit", { amount }),
  ]
    .filter(Boolean)
    .join(" ");
}
