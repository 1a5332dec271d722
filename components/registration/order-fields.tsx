"use client";

import { X } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Choices, TextArea, TextField } from "@/components/ui/fields";
import { Submit } from "@/components/ui/form";
import type { OrderDraft } from "@/lib/features/registration/queries/form-view";
import { type PriceList, priceOrder, totalOf, withoutTax } from "@/lib/features/registration/schema/pricing";
import { LineRows } from "./amount-rows";
import { type CodeAction, CodeField } from "./code-field";
import { DietField } from "./diet-field";
import type { Booked } from "./extra-choices";
import { bookable, ExtraChoices, usePriceLabel } from "./extra-choices";
import { FormPart } from "./form-part";
import { useMoney } from "./use-money";

type Props = {
  prices: PriceList;
  draft: OrderDraft;
  hasFees: boolean;
  isTaxFree: boolean;
  priceNote: string | null;
  /** Null where no proof is asked for. */
  proofNote: string | null;
  lookUpCode?: CodeAction;
  submit: string;
  /** The fields that have no price. */
  children: ReactNode;
};

/** Everything that changes the total, and the total, which stays in sight. */
export function OrderFields({
  prices,
  draft,
  hasFees,
  isTaxFree,
  priceNote,
  proofNote,
  lookUpCode,
  submit,
  children,
}: Props): ReactNode {
  const t = useTranslations("registration.form");
  const money = useMoney(prices.currency);
  const [categoryId, setCategoryId] = useState(draft.categoryId);
  const [companions, setCompanions] = useState(draft.companions.map((companion, key) => ({ ...companion, key })));
  const [wanted, setWanted] = useState<Booked>(draft);
  const [discount, setDiscount] = useState(draft.discount);

  const party = 1 + companions.length;
  const booked = bookable(prices, wanted, party);
  const gross = priceOrder(prices, { categoryId, companions: companions.length, ...booked, discount });
  const lines = isTaxFree ? withoutTax(gross) : gross;
  const priced = usePriceLabel(prices.currency, hasFees);
  const needsProof =
    categoryId !== draft.approvedCategoryId &&
    prices.categories.some(({ id, needsApproval }) => id === categoryId && needsApproval);

  return (
    <>
      {prices.categories.length > 0 && (
        <FormPart title={t("category")} lead={priceNote}>
          <div onChange={({ target }) => target instanceof HTMLInputElement && setCategoryId(target.value)}>
            <Choices
              name="categoryId"
              label={t("category")}
              hideLabel
              defaultValue={draft.categoryId ?? undefined}
              options={prices.categories.map((one) => ({
                value: one.id,
                label: priced(one),
                hint: [one.description, one.needsApproval && t("needsApproval")].filter(Boolean).join(" "),
              }))}
            />
          </div>
          {needsProof && proofNote !== null && (
            <>
              <TextField type="file" name="proof" label={t("proofFile")} hint={t("proofHint")} accept=".pdf,image/*" />
              <TextArea name="proofNote" rows={2} label={t("proofNote")} defaultValue={proofNote} />
            </>
          )}
        </FormPart>
      )}
      {prices.companion.most > 0 && (
        <FormPart
          title={t("companions")}
          lead={prices.companion.price > 0 && t("each", { price: money(prices.companion.price) })}
        >
          {companions.map(({ key, name, diet }, index) => (
            <div key={key} className="grid grid-cols-[1fr_auto] items-start gap-3 sm:grid-cols-[1fr_11rem_auto]">
              <TextField
                name={`companions.${index}.name`}
                label={t("companionName", { number: index + 1 })}
                defaultValue={name}
                className="max-sm:col-span-2"
              />
              <DietField name={`companions.${index}.diet`} diet={diet} />
              <Button
                variant="quiet"
                className="mt-6.5"
                aria-label={t("removeCompanion", { number: index + 1 })}
                onClick={() => setCompanions(companions.toSpliced(index, 1))}
              >
                <X aria-hidden />
              </Button>
            </div>
          ))}
          {companions.length < prices.companion.most && (
            <Button
              className="justify-self-start"
              onClick={() =>
                setCompanions([...companions, { key: (companions.at(-1)?.key ?? 0) + 1, name: "", diet: "any" }])
              }
            >
              {t("addCompanion")}
            </Button>
          )}
        </FormPart>
      )}
      {prices.extras.length > 0 && (
        <FormPart title={t("extras")}>
          <ExtraChoices prices={prices} hasFees={hasFees} party={party} value={booked} onChange={setWanted} />
        </FormPart>
      )}
      {children}
      {hasFees && (
        <FormPart title={t("summary")}>
          {lookUpCode && <CodeField discount={discount} onChange={setDiscount} lookUp={lookUpCode} />}
          <dl className="divide-y empty:hidden">
            <LineRows lines={lines} currency={prices.currency} />
          </dl>
        </FormPart>
      )}
      {hasFees ? (
        <div className="sticky bottom-0 -mx-5 -mb-5 flex items-center justify-between gap-4 rounded-b-lg border-t bg-card px-5 py-3">
          <output className="text-sm text-muted">
            {t("total")}{" "}
            <span className="font-serif text-xl font-semibold text-ink tabular-nums">
              {lines.length === 0 && prices.categories.length > 0 && !categoryId ? "–" : money(totalOf(lines))}
            </span>
          </output>
          <Submit>{submit}</Submit>
        </div>
      ) : (
        <>
          {discount && <input type="hidden" name="code" value={discount.code} />}
          <Submit>{submit}</Submit>
        </>
      )}
    </>
  );
}
