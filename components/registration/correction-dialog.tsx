import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { FormDialog } from "@/components/shell/form-dialog";
import type { FormAction } from "@/components/ui/action-result";
import { Checkbox, SelectField, TextField } from "@/components/ui/fields";
import { plainAmount } from "@/lib/core/money/money";
import type { EntryView } from "@/lib/features/registration/queries/billing-view";
import type { PaymentMethod } from "@/lib/features/registration/schema/rows";
import { useMoney } from "./use-money";

type Props = { entry: EntryView; action: FormAction; currency: string; methods: readonly PaymentMethod[] };

export function CorrectionDialog({ entry, action, currency, methods }: Props): ReactNode {
  const t = useTranslations("registration");
  const money = useMoney(currency);
  const amount = Math.abs(entry.amount);
  return (
    <FormDialog
      small
      variant="quiet"
      action={action}
      title={t("ledger.correctOne", { amount: money(amount) })}
      face={t("ledger.correct")}
    >
      <p className="text-sm text-muted">{t("ledger.correctLead")}</p>
      <TextField
        name="amount"
        label={`${t("ledger.rightAmount")} (${currency})`}
        hint={t("ledger.rightAmountHint")}
        inputMode="decimal"
        defaultValue={plainAmount(amount, currency)}
      />
      <SelectField
        name="method"
        label={t("ledger.method")}
        options={methods.map((value) => ({ value, label: t(`methods.${value}`) }))}
        defaultValue={entry.method ?? undefined}
      />
      <TextField type="date" name="day" label={t("pdf.date")} defaultValue={entry.day} />
      <TextField name="note" label={t("ledger.note")} defaultValue={entry.note} optional />
      {entry.kind === "payment" && <Checkbox name="holds" label={t("ledger.holds")} defaultChecked />}
      <Checkbox name="notify" label={t("ledger.notify")} defaultChecked />
    </FormDialog>
  );
}
