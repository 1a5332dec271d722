// What a row of a list of registrations says.

import { LRUCache } from "lru-cache";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField } from "@/lib/core/errors/refusal";
import { namesCurrency, otherCurrency } from "@/lib/core/sheets/currency";
import { type DateOrder, readDay } from "@/lib/core/sheets/dates";
import { type Cell, isBlank } from "@/lib/core/sheets/grid";
import { type DecimalMark, readDecimal, readWhole } from "@/lib/core/sheets/numbers";
import { PERSON_COLUMNS } from "@/lib/core/sheets/people";
import { vocabulary } from "@/lib/core/sheets/vocabulary";
import { fold } from "@/lib/core/text/clean";
import type { ImportedPerson } from "@/lib/features/people/commands/people-index";
import type { Movement } from "@/lib/features/registration/commands/apply-change";
import { amountIn, type RegistrationInput, registrationInput } from "@/lib/features/registration/schema/input";
import { type RegistrationStatus, STATUSES } from "@/lib/features/registration/schema/rows";
import { DIETS } from "@/lib/features/registration/schema/stored";
import { isYes, splitList, unknownValue } from "./importer";

export const columns = {
  ...PERSON_COLUMNS,
  category: ["category", "fee", "ticket", "registration type", "categoría", "cuota", "tarifa"],
  extras: ["extras", "options", "opciones"],
  companions: ["companions", "accompanying persons", "acompañantes"],
  diet: ["diet", "dietary requirements", "dieta"],
  needs: ["needs", "accessibility", "necesidades"],
  billingName: ["billing name", "razón social"],
  billingAddress: ["billing address", "dirección de facturación"],
  billingTaxId: ["tax id", "billing tax id", "vat number", "nif", "cif"],
  billingOrder: ["purchase order", "número de pedido"],
  paid: ["paid", "amount paid", "pagado", "importe pagado"],
  currency: ["currency", "moneda", "divisa"],
  paidOn: ["paid on", "payment date", "fecha de pago"],
  status: ["status", "estado"],
  reference: ["reference", "referencia"],
};
export type Field = keyof typeof columns;
export type Values = Record<Field, Cell> & Partial<Record<string, Cell>>;
export type Named = { id: string; name: string };

/** The field of an extra's own column, as the export has one. */
export const extraField = (at: number): string => `extra${at + 1}`;

const PHRASES: Record<RegistrationStatus, string[]> = {
  confirmed: ["paid", "complete", "completed", "confirmado", "pagado", "pagada"],
  held: [
    ...["registered", "active", "attending", "unpaid", "not paid", "pending payment", "payment pending", "pending"],
    ...["inscrito", "inscrita", "registrado", "registrada", "sin pagar", "pago pendiente", "pendiente"],
  ],
  pending: ["pending approval"],
  offered: [],
  applied: ["applicant", "solicitante"],
  waiting: ["waitlist", "waitlisted", "wait list", "en lista de espera", "en espera"],
  expired: ["lapsed", "caducado", "expirado", "expirada"],
  cancelled: [
    ...["canceled", "withdrawn", "declined", "refunded", "rejected", "not attending", "cancelado", "anulado"],
    ...["anulada", "reembolsado", "reembolsada", "rechazado", "rechazada", "baja"],
  ],
};
export const REGISTRATION_STATUSES = vocabulary(
  STATUSES.map((value) => ({ value, label: { key: `registration.status.${value}` }, phrases: PHRASES[value] })),
);

const KNOWN_DIETS = vocabulary(
  DIETS.map((value) => ({
    ...{ value, label: { key: `registration.diets.${value}` } as const },
    phrases: value === "any" ? ["no", "none", "ninguna"] : [],
  })),
);
const diets = new LRUCache<string, string>({ max: 200, memoMethod: (text) => KNOWN_DIETS.read(text) ?? "" });

/** A diet that is not on the form is kept in the person's own words. */
function dietAndNeeds(diet: string, needs: string): { diet: string; needs: string } {
  const known = isBlank(diet) ? "any" : diets.memo(diet);
  return known ? { diet: known, needs } : { diet: "other", needs: `${diet}\n${needs}` };
}

function extrasIn(values: Values, offered: Named[]): Record<string, number> {
  const extras: Record<string, number> = {};
  for (const name of isBlank(values.extras) ? [] : splitList(values.extras)) {
    const extra = offered.find((one) => fold(one.name) === fold(name));
    if (!extra)
      throw unknownValue(
        "extras",
        name,
        offered.map((one) => one.name),
      );
    extras[extra.id] = 1;
  }
  for (const [at, { id }] of offered.entries()) {
    const cell = values[extraField(at)] ?? "";
    const quantity = isBlank(cell) || /^(no|n|false)$/i.test(String(cell)) ? 0 : isYes(cell) ? 1 : readWhole(cell);
    if (quantity === null) throw invalidField(extraField(at), "errors.number");
    if (quantity > 0) extras[id] = quantity;
  }
  return extras;
}

export function formIn(values: Values, person: ImportedPerson, extras: Named[]): RegistrationInput {
  return parseInput(registrationInput, {
    ...person,
    ...dietAndNeeds(String(values.diet), String(values.needs)),
    categoryId: values.category || null,
    extras: extrasIn(values, extras),
    companions:
      isBlank(values.companions) || values.companions === 0
        ? []
        : splitList(values.companions).map((name) => ({ name })),
    billingName: String(values.billingName),
    billingAddress: String(values.billingAddress),
    billingTaxId: String(values.billingTaxId),
    billingOrder: String(values.billingOrder),
  });
}

/** `header` is that of the amounts, which may name their currency. */
export function paymentReader(
  currency: string,
  header: string,
  mark: DecimalMark,
  order: DateOrder,
): (values: Values) => Movement {
  const schema = amountIn(currency);
  const ofColumn = otherCurrency(header, currency, true);
  return ({ paid, paidOn, currency: named }) => {
    const amount = schema.safeParse(isBlank(paid) ? 0 : readDecimal(paid, mark));
    if (!amount.success) throw invalidField("paid", "errors.number");
    const other =
      otherCurrency(paid, currency) ?? (namesCurrency(named, currency) ? ofColumn : String(named).slice(0, 40));
    if (other && amount.data > 0) throw invalidField("paid", "imports.problems.otherCurrency", { other, currency });
    const day = isBlank(paidOn) ? undefined : readDay(paidOn, order);
    if (day === null) throw invalidField("paidOn", "errors.day");
    return { amount: amount.data, method: "transfer", day };
  };
}
