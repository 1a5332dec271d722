import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { FormDialog } from "@/components/shell/form-dialog";
import type { FormAction } from "@/components/ui/action-result";
import { SelectField, TextField } from "@/components/ui/fields";
import { plainAmount } from "@/lib/core/money/money";
import type { PaymentMethod } from "@/lib/features/registration/schema/rows";

type Props = {
  kind: "payment" | "refund";
  action: FormAction;
  methods: readonly PaymentMethod[];
  currency: string;
  of: { balance: number; paid: number };
  /** At the desk, the money comes now. */
  brief?: boolean;
  /** Named where the page shows several people. */
  payer?: string;
};

export function MovementDialog({ kind, action, methods, currency, of, brief, payer }: Props): ReactNode {
  const t = useTranslations("registration");
  const due = kind === "payment" ? of.balance : -of.balance;
  return (
    <FormDialog small={!brief} action={action} title={t(`ledger.record.${kind}`)}>
      {payer && <p className="-mt-2 text-muted">{payer}</p>}
      <input type="hidden" name="paidBefore" value={of.paid} />
      <TextField
        name="amount"
        label={`${t("money.amount")} (${currency})`}
        inputMode="decimal"
        defaultValue={due > 0 ? plainAmount(due, currency) : ""}
      />
      <SelectField
        name="method"
        label={t("ledger.method")}
        hint={kind === "refund" && t("ledger.refundHint")}
        options={methods.map((value) => ({ value, label: t(`methods.${value}`) }))}
      />
      {!brief && <TextField type="date" name="day" label={t("pdf.date")} hint={t("ledger.dayHint")} optional />}
      <TextField name="note" label={t("ledger.note")} optional />
    </FormDialog>
  );
}
