import type { ReactNode } from "react";
import { conferencePage } from "@/app/_request/sensitive";
import { CategoryFields, CodeFields, ExtraFields, QuestionFields } from "@/components/registration/catalogue-fields";
import { PricePeriodFields } from "@/components/registration/settings-fields";
import { FormDialog } from "@/components/shell/form-dialog";
import { RowTools } from "@/components/shell/row-tools";
import { Row, Rows } from "@/components/shell/rows";
import { Notice } from "@/components/ui/notice";
import { Section, Stack } from "@/components/ui/section";
import { formatLocale } from "@/lib/core/i18n/locales";
import { formatMoney } from "@/lib/core/money/money";
import { formatDay, formatDays } from "@/lib/core/time/format";
import type { CatalogueList } from "@/lib/features/registration/commands/catalogue";
import { getCatalogue } from "@/lib/features/registration/queries/catalogue";
import { getRegistrationSettings } from "@/lib/features/registration/queries/settings";
import { moveListed, removeListed, saveListed } from "../actions";
import { RegistrationsHeader } from "../header";
import { SettingsForm } from "../settings-form";

type Summary = [name: string, ...notes: (string | false | null)[]];

export default conferencePage(async ({ scope, slug, t, locale }) => {
  const [catalogue, settings] = await Promise.all([getCatalogue(scope), getRegistrationSettings(scope)]);
  const { currency } = settings;
  const money = (amount: number): string => formatMoney(amount, currency, formatLocale(locale));
  const used = (count: number, of: number | null): string =>
    of === null ? t("registration.fees.used", { count }) : t("registration.fees.usedOf", { count, of });

  function editor<Entry extends { id: string }>(
    list: CatalogueList,
    rows: Entry[],
    Fields: (props: { of?: Entry; currency: string }) => ReactNode,
    summarize: (row: Entry) => Summary,
  ): ReactNode {
    const add = (
      <FormDialog small action={saveListed.bind(null, slug, list, null)} title={t(`registration.fees.${list}.add`)}>
        <Fields currency={currency} />
      </FormDialog>
    );
    return (
      <Section title={t(`registration.fees.${list}.title`)} lead={t(`registration.fees.${list}.lead`)} actions={add}>
        <Rows>
          {rows.map((row, index) => {
            const [name, ...notes] = summarize(row);
            return (
              <Row key={row.id} title={name} note={notes.filter(Boolean).join(" · ")}>
                <RowTools
                  name={name}
                  save={saveListed.bind(null, slug, list, row.id)}
                  remove={removeListed.bind(null, slug, list, row.id)}
                  warning={t(list === "questions" ? "registration.fees.removeQuestion" : "registration.fees.remove")}
                  order={
                    list === "codes"
                      ? undefined
                      : { move: moveListed.bind(null, slug, list, row.id), index, count: rows.length }
                  }
                >
                  {"used" in row && row.used !== 0 && list !== "codes" && (
                    <Notice tone="neutral">{t("registration.fees.agreedStay")}</Notice>
                  )}
                  <Fields of={row} currency={currency} />
                </RowTools>
              </Row>
            );
          })}
        </Rows>
      </Section>
    );
  }

  return (
    <>
      <RegistrationsHeader scope={scope} />
      <Stack className="max-w-3xl">
        {editor("categories", catalogue.categories, CategoryFields, (row) => [
          row.name,
          money(row.price),
          row.earlyPrice !== null && t("registration.fees.early", { price: money(row.earlyPrice) }),
          row.latePrice !== null && t("registration.fees.late", { price: money(row.latePrice) }),
          row.needsApproval && t("registration.fees.needsApproval"),
          row.isHidden && t("registration.fees.isHidden"),
          used(row.used, null),
        ])}
        <SettingsForm slug={slug} version={settings.version} parts={{ prices: <PricePeriodFields of={settings} /> }} />
        {editor("extras", catalogue.extras, ExtraFields, (row) => [
          row.name,
          row.firstArrival ? t("registration.form.perNight", { price: money(row.price) }) : money(row.price),
          row.firstArrival &&
            row.lastDeparture &&
            formatDays({ startDate: row.firstArrival, endDate: row.lastDeparture }, locale),
          row.isSocial && t("registration.own.socialEvents"),
          used(row.used, row.capacity),
        ])}
        {settings.hasFees &&
          editor("codes", catalogue.codes, CodeFields, (row) => [
            row.code,
            row.amount === null ? `−${row.percent} %` : money(-row.amount),
            row.validUntil && t("registration.list.until", { moment: formatDay(row.validUntil, locale) }),
            used(row.used, row.maxUses),
          ])}
        {editor("questions", catalogue.questions, QuestionFields, (row) => [
          row.label,
          t(`registration.fees.types.${row.type}`),
          row.isRequired && t("registration.fees.isRequired"),
        ])}
      </Stack>
    </>
  );
});
