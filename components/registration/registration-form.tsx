import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { NameFields } from "@/components/accounts/name-fields";
import { CountryField } from "@/components/people/country-field";
import type { FormAction } from "@/components/ui/action-result";
import { ClientMessages } from "@/components/ui/client-messages";
import { Checkbox, Choices, TextArea, TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Card } from "@/components/ui/section";
import { formatDay } from "@/lib/core/time/format";
import { addDays } from "@/lib/core/time/wall-clock";
import type { FormView } from "@/lib/features/registration/queries/form-view";
import type { Question } from "@/lib/features/registration/schema/rows";
import { BillingFields } from "./billing-fields";
import type { CodeAction } from "./code-field";
import { DietField } from "./diet-field";
import { FormPart } from "./form-part";
import { OrderFields } from "./order-fields";

function QuestionField({ question, answer }: { question: Question; answer?: string | string[] }): ReactNode {
  const { id, type, label, help, options, isRequired } = question;
  const field = { name: `answers.${id}`, label, hint: help };
  if (type === "consent") return <Checkbox {...field} defaultChecked={Boolean(answer)} />;
  if (type === "text")
    return <TextArea {...field} rows={2} optional={!isRequired} defaultValue={String(answer ?? "")} />;
  const choices = options.map((value) => ({ value, label: value }));
  return (
    <Choices
      {...field}
      options={choices}
      multiple={type === "choices"}
      optional={!isRequired}
      defaultValue={answer}
      inline
    />
  );
}

function BillingPart({ view: { typed, needsAddress, prices } }: { view: FormView }): ReactNode {
  const t = useTranslations("registration.form");
  return (
    <details open={Boolean(needsAddress || typed.billingName || typed.billingAddress)} className="border-t pt-5">
      <summary className="font-serif text-lg font-semibold">{t("billing")}</summary>
      <div className="mt-4 grid gap-4">
        <BillingFields of={typed} needsAddress={needsAddress} hint={t("billingHint")} />
        {prices.extras.some(({ isSocial }) => isSocial) && (
          <TextArea
            name="privateAddress"
            rows={2}
            label={t("privateAddress")}
            hint={t("privateAddressHint")}
            defaultValue={typed.privateAddress}
            optional
          />
        )}
      </div>
    </details>
  );
}

/** What is the attendee's own, also in a group. */
function PersonalPart({ view: { typed, questions, answers, prices, applies } }: { view: FormView }): ReactNode {
  const t = useTranslations("registration");
  return (
    <FormPart title={t("form.atMeeting")}>
      {applies && (
        <TextArea
          name="motivation"
          label={t("form.motivation")}
          hint={t("needsHint")}
          defaultValue={typed.motivation}
          optional
        />
      )}
      <DietField name="diet" diet={typed.diet} />
      <TextArea name="needs" rows={2} label={t("needs")} hint={t("needsHint")} defaultValue={typed.needs} optional />
      {prices.extras.some(({ lodging }) => lodging) && (
        <TextField name="roommate" label={t("form.roommate")} defaultValue={typed.roommate} optional />
      )}
      {questions.map((question) => (
        <QuestionField key={question.id} question={question} answer={answers[question.id]} />
      ))}
      <Checkbox
        name="isListed"
        label={t("form.isListed")}
        hint={t("form.isListedHint")}
        defaultChecked={typed.isListed}
      />
    </FormPart>
  );
}

function Terms({ rules }: Pick<FormView, "rules">): ReactNode {
  const t = useTranslations("registration.terms");
  const locale = useLocale();
  const { holdDays, changesUntil, freeCancelUntil, cancelFeePercent: percent } = rules;
  const terms = [
    holdDays !== null && t("hold", { days: holdDays }),
    changesUntil && t("changes", { day: formatDay(changesUntil, locale) }),
    percent > 0 &&
      (freeCancelUntil ? t("feeAfter", { percent, day: formatDay(freeCancelUntil, locale) }) : t("fee", { percent })),
  ];
  return <p className="text-[0.8125rem] leading-relaxed text-muted empty:hidden">{terms.filter(Boolean).join(" ")}</p>;
}

type Props = { view: FormView; action: FormAction; lookUpCode: CodeAction; asksAddress?: boolean; byTeam?: boolean };

export function RegistrationForm({ view, action, lookUpCode, asksAddress, byTeam }: Props): ReactNode {
  const t = useTranslations();
  const locale = useLocale();
  const { typed, rules, tier, hasFees, version } = view;
  const send = view.applies
    ? "registration.form.sendApplication"
    : view.isFull
      ? "registration.form.joinWaiting"
      : "registration.register";
  const lastDay = { early: rules.earlyUntil, regular: rules.lateFrom && addDays(rules.lateFrom, -1), late: null }[tier];
  const priceNote =
    hasFees && lastDay && version === null
      ? t("registration.form.pricesUntil", { day: formatDay(lastDay, locale) })
      : null;
  return (
    <Card className="**:scroll-mb-24">
      <ClientMessages of={["registration"]}>
        <Form action={action} className="grid grid-cols-1 gap-5">
          <input type="hidden" name="version" value={version ?? ""} />
          <NameFields of={view.names} own={!byTeam} />
          {asksAddress && (
            <TextField
              type="email"
              name="email"
              label={t("people.fields.email")}
              hint={t(byTeam ? "registration.form.teamAddressHint" : "registration.form.addressHint")}
              autoComplete={byTeam ? "off" : "email"}
              optional={byTeam}
            />
          )}
          <CountryField country={view.names.country} />
          {view.payer && !byTeam ? (
            <>
              <PersonalPart view={view} />
              <p className="text-sm text-muted">{t("registration.form.payersOrder", { payer: view.payer })}</p>
              <Submit>{t("ui.save")}</Submit>
            </>
          ) : (
            <OrderFields
              prices={view.prices}
              draft={view.order}
              hasFees={hasFees}
              isTaxFree={view.isTaxFree}
              priceNote={priceNote}
              proofNote={byTeam ? null : (typed.proofNote ?? "")}
              lookUpCode={view.hasCodes ? lookUpCode : undefined}
              submit={t(version !== null ? "ui.save" : send)}
            >
              <PersonalPart view={view} />
              {hasFees && !view.payer && <BillingPart view={view} />}
              {!byTeam && <Terms rules={hasFees ? rules : { ...rules, holdDays: null, cancelFeePercent: 0 }} />}
            </OrderFields>
          )}
        </Form>
      </ClientMessages>
    </Card>
  );
}
