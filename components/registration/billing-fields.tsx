import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { z } from "zod";
import { TextArea, TextField } from "@/components/ui/fields";
import type { billingInput } from "@/lib/features/registration/schema/input";

type Props = { of?: Partial<z.output<typeof billingInput>>; needsAddress: boolean; hint?: string };

export function BillingFields({ of = {}, needsAddress, hint }: Props): ReactNode {
  const t = useTranslations("registration.form");
  return (
    <>
      <TextField name="billingName" label={t("billingName")} hint={hint} defaultValue={of.billingName} optional />
      <TextArea
        name="billingAddress"
        rows={3}
        label={t("billingAddress")}
        defaultValue={of.billingAddress}
        optional={!needsAddress}
      />
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField name="billingTaxId" label={t("billingTaxId")} defaultValue={of.billingTaxId} optional />
        <TextField name="billingOrder" label={t("billingOrder")} defaultValue={of.billingOrder} optional />
      </div>
    </>
  );
}
