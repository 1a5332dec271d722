import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Checkbox, SelectField, TextArea, TextField } from "@/components/ui/fields";
import { Notice } from "@/components/ui/notice";
import { CURRENCIES } from "@/lib/core/money/money";
import type { SettingsView } from "@/lib/features/registration/queries/settings";
import { PriceField } from "./catalogue-fields";

type Props = { of: SettingsView };

const PAIR = "grid gap-5 sm:grid-cols-2";

export function SeatFields({ of }: Props): ReactNode {
  const t = useTranslations("registration.settings");
  return (
    <>
      <TextArea name="instructions" rows={2} label={t("instructions")} defaultValue={of.instructions} optional />
      <div className={PAIR}>
        <TextField
          name="capacity"
          label={t("capacity")}
          hint={t("capacityHint")}
          inputMode="numeric"
          defaultValue={of.capacity ?? ""}
          optional
        />
        <TextField
          name="offerHours"
          label={t("offerHours")}
          hint={t("offerHoursHint")}
          inputMode="numeric"
          defaultValue={of.offerHours}
        />
        <TextField
          name="maxCompanions"
          label={t("maxCompanions")}
          hint={t("maxCompanionsHint")}
          inputMode="numeric"
          defaultValue={of.maxCompanions}
        />
        <PriceField
          name="companionPrice"
          label={t("companionPrice")}
          amount={of.companionPrice || null}
          currency={of.currency}
          optional
        />
        <TextField
          type="date"
          name="changesUntil"
          label={t("changesUntil")}
          hint={t("changesUntilHint")}
          defaultValue={of.changesUntil ?? ""}
          optional
        />
      </div>
      <Checkbox
        name="byApplication"
        label={t("byApplication")}
        hint={t("byApplicationHint")}
        defaultChecked={of.byApplication}
      />
    </>
  );
}

export function PricePeriodFields({ of }: Props): ReactNode {
  const t = useTranslations("registration.settings");
  const names = new Intl.DisplayNames(useLocale(), { type: "currency" });
  const options = CURRENCIES.map((value) => ({ value, label: `${value} · ${names.of(value)}` }));
  return (
    <div className="grid gap-5 sm:grid-cols-3">
      <SelectField name="currency" label={t("currency")} options={options} defaultValue={of.currency} />
      <TextField type="date" name="earlyUntil" label={t("earlyUntil")} defaultValue={of.earlyUntil ?? ""} />
      <TextField type="date" name="lateFrom" label={t("lateFrom")} defaultValue={of.lateFrom ?? ""} />
    </div>
  );
}

export function PaymentFields({ of, webhook }: Props & { webhook: { address: string; events: string } }): ReactNode {
  const t = useTranslations("registration.settings");
  const hasOwnKeys = of.cardKeys === "own" || of.cardKeys === "lost";
  return (
    <>
      <TextField
        name="holdDays"
        label={t("holdDays")}
        hint={t("holdDaysHint")}
        inputMode="numeric"
        defaultValue={of.holdDays ?? ""}
      />
      <div className={PAIR}>
        <TextField
          name="cancelFeePercent"
          label={t("cancelFeePercent")}
          inputMode="numeric"
          defaultValue={of.cancelFeePercent}
        />
        <TextField
          type="date"
          name="freeCancelUntil"
          label={t("freeCancelUntil")}
          defaultValue={of.freeCancelUntil ?? ""}
          optional
        />
      </div>
      <TextArea
        name="bankDetails"
        rows={3}
        label={t("bankDetails")}
        hint={t("bankDetailsHint")}
        defaultValue={of.bankDetails}
        optional
      />
      {of.currency === "EUR" && (
        <TextField
          name="accountHolder"
          label={t("accountHolder")}
          hint={t("accountHolderHint")}
          defaultValue={of.accountHolder}
          optional
        />
      )}
      <TextField
        name="paymentLink"
        label={t("paymentLink")}
        hint={t("paymentLinkHint")}
        inputMode="url"
        defaultValue={of.paymentLink}
        optional
      />
      <Checkbox
        name="takesAtDesk"
        label={t("takesAtDesk")}
        hint={t("takesAtDeskHint")}
        defaultChecked={of.takesAtDesk}
      />
      <Checkbox
        name="takesCards"
        label={t("takesCards")}
        hint={t(`cardKeys.${of.cardKeys}`)}
        defaultChecked={of.takesCards}
      />
      {of.cardMode === "test" && <Notice tone="warn">{t("testMode")}</Notice>}
      {of.cardProblem && (
        <Notice tone="bad" className="wrap-anywhere">
          {t("cardProblem", { cause: of.cardProblem })}
        </Notice>
      )}
      <details key={of.version} open={of.cardKeys === "lost"}>
        <summary className="py-1 text-sm font-medium">{t("ownKeys")}</summary>
        <div className="mt-3 grid gap-5">
          <Notice tone="neutral" className="wrap-anywhere">
            {t("webhookHint", webhook)}
          </Notice>
          <div className={PAIR}>
            <TextField
              type="password"
              name="key"
              label={t("stripeKey")}
              placeholder="sk_…"
              autoComplete="new-password"
            />
            <TextField
              type="password"
              name="webhookSecret"
              label={t("webhookSecret")}
              placeholder="whsec_…"
              autoComplete="new-password"
            />
          </div>
          {hasOwnKeys && <Checkbox name="forgetKeys" label={t("forgetKeys")} />}
        </div>
      </details>
    </>
  );
}

export function InvoiceFields({ of }: Props): ReactNode {
  const t = useTranslations("registration.settings");
  return (
    <>
      <TextField name="issuerName" label={t("issuerName")} hint={t("issuerNameHint")} defaultValue={of.issuerName} />
      <TextArea name="issuerAddress" rows={3} label={t("issuerAddress")} defaultValue={of.issuerAddress} />
      <div className={PAIR}>
        <TextField
          name="issuerTaxId"
          label={t("issuerTaxId")}
          hint={t("issuerTaxIdHint")}
          defaultValue={of.issuerTaxId}
        />
        <TextField
          name="invoicePrefix"
          label={t("invoicePrefix")}
          hint={t("invoicePrefixHint")}
          defaultValue={of.invoicePrefix}
          optional
        />
        <TextField name="taxName" label={t("taxName")} defaultValue={of.taxName} optional />
        <TextField
          name="taxRate"
          label={t("taxRate")}
          hint={t("taxRateHint")}
          inputMode="decimal"
          defaultValue={of.taxRate / 100}
        />
      </div>
      <TextArea
        name="exemptionNote"
        rows={2}
        label={t("exemptionNote")}
        hint={t("exemptionNoteHint")}
        defaultValue={of.exemptionNote}
      />
      <TextArea
        name="invoiceNote"
        rows={2}
        label={t("invoiceNote")}
        hint={t("invoiceNoteHint")}
        defaultValue={of.invoiceNote}
        optional
      />
      <Checkbox
        name="invoiceAtOnce"
        label={t("invoiceAtOnce")}
        hint={t("invoiceAtOnceHint")}
        defaultChecked={of.invoiceAtOnce}
      />
    </>
  );
}

export function PaperField({ of }: Props): ReactNode {
  const t = useTranslations("registration.settings");
  const options = (["a4", "letter"] as const).map((value) => ({ value, label: t(value) }));
  return <SelectField name="paper" label={t("paper")} options={options} defaultValue={of.paper} />;
}

export function LetterFields({ of }: Props): ReactNode {
  const t = useTranslations("registration.settings");
  return (
    <div className={PAIR}>
      <TextField name="signatory" label={t("signatory")} defaultValue={of.signatory} />
      <TextField name="signatoryRole" label={t("signatoryRole")} defaultValue={of.signatoryRole} optional />
      <PaperField of={of} />
      <div key={of.version} className="grid min-w-0 content-start gap-3">
        <TextField
          type="file"
          name="signature"
          label={t("signature")}
          hint={t("signatureHint")}
          accept=".png,.jpg,.jpeg,.webp"
          optional
        />
        {of.signature && (
          <>
            <img
              src={of.signature}
              alt={t("signature")}
              className="max-h-16 justify-self-start rounded-md border bg-white p-1"
            />
            <Checkbox name="removeSignature" label={t("removeSignature")} />
          </>
        )}
      </div>
    </div>
  );
}
