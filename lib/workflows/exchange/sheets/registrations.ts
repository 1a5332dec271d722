import { parseInput } from "@/lib/core/errors/parse";
import { invalidField } from "@/lib/core/errors/refusal";
import { LOCALES } from "@/lib/core/i18n/locales";
import { rawMessage } from "@/lib/core/i18n/translate";
import { decimalsOf } from "@/lib/core/money/money";
import { type DateOrder, dateOrderOf, readDay } from "@/lib/core/sheets/dates";
import { type Cell, isBlank } from "@/lib/core/sheets/grid";
import { type DecimalMark, decimalMarkOf, readDecimal } from "@/lib/core/sheets/numbers";
import { PERSON_COLUMNS } from "@/lib/core/sheets/people";
import { fold } from "@/lib/core/text/clean";
import { fullName } from "@/lib/core/text/names";
import { mayEditConference } from "@/lib/features/conferences/policy";
import { type ImportedPerson, PeopleIndex } from "@/lib/features/people/commands/people-index";
import { applyChange, type Movement } from "@/lib/features/registration/commands/apply-change";
import { lockRegistrations } from "@/lib/features/registration/commands/lock";
import { placeOrder } from "@/lib/features/registration/commands/placing";
import { amountIn, type RegistrationInput, registrationInput } from "@/lib/features/registration/schema/input";
import { registrationInclude } from "@/lib/features/registration/schema/rows";
import { DIETS } from "@/lib/features/registration/schema/stored";
import { type Importer, personIn, splitList, unknownValue } from "./importer";
import { changeRegistration } from "./registration-changes";

const columns = {
  ...PERSON_COLUMNS,
  category: ["category", "fee", "ticket", "registration type", "categoría", "cuota", "tarifa"],
  extras: ["extras", "options", "opciones"],
  diet: ["diet", "dietary requirements", "dieta"],
  needs: ["needs", "accessibility", "necesidades"],
  billingName: ["billing name", "razón social"],
  billingAddress: ["billing address", "dirección de facturación"],
  billingTaxId: ["tax id", "billing tax id", "vat number", "nif", "cif"],
  paid: ["paid", "amount paid", "pagado", "importe pagado"],
  paidOn: ["paid on", "payment date", "fecha de pago"],
  status: ["status", "estado"],
};
type Field = keyof typeof columns;
type Values = Record<Field, Cell>;
type Named = { id: string; name: string };

const WITHOUT_SEAT = /cancel|anulad|expir|caducad|withdr|wait|espera|offered/;

function named(field: string, cell: Cell, list: Named[]): string {
  const entry = list.find(({ name }) => fold(name) === fold(String(cell)));
  if (!entry)
    throw unknownValue(
      field,
      cell,
      list.map(({ name }) => name),
    );
  return entry.id;
}

/** A diet that is not on the form is kept in the person's own words. */
function dietAndNeeds(diet: string, needs: string): { diet: string; needs: string } {
  const known = DIETS.find((key) =>
    [key, ...LOCALES.map((locale) => rawMessage(locale, `registration.diets.${key}`) ?? key)]
      .map(fold)
      .includes(fold(diet)),
  );
  if (known || isBlank(diet) || /^(no|none|ninguna)$/i.test(diet)) return { diet: known ?? "any", needs };
  return { diet: "other", needs: `${diet}\n${needs}` };
}

function formIn(
  values: Values,
  person: ImportedPerson,
  offer: Record<"categories" | "extras", Named[]>,
): RegistrationInput {
  const extras = isBlank(values.extras) ? [] : splitList(values.extras);
  return parseInput(registrationInput, {
    ...person,
    ...dietAndNeeds(String(values.diet), String(values.needs)),
    categoryId: values.category === "" ? null : named("category", values.category, offer.categories),
    extras: Object.fromEntries(extras.map((name) => [named("extras", name, offer.extras), 1])),
    billingName: String(values.billingName),
    billingAddress: String(values.billingAddress),
    billingTaxId: String(values.billingTaxId),
  });
}

function paymentIn({ paid, paidOn }: Values, currency: string, mark: DecimalMark, order: DateOrder): Movement {
  const amount = amountIn(currency).safeParse(isBlank(paid) ? 0 : readDecimal(paid, mark));
  if (!amount.success) throw invalidField("paid", "errors.number");
  const day = isBlank(paidOn) ? undefined : readDay(paidOn, order);
  if (day === null) throw invalidField("paidOn", "errors.day");
  return { amount: amount.data, method: "transfer", day };
}

export const registrationsImporter: Importer<Field> = {
  columns,
  needs: [["familyName", "name"]],
  maxRows: 5000,
  allowed: mayEditConference,

  async write({ tx, scope, choices, findings }, rows) {
    // Holds lapse and seats are offered at the next change, and not now, since that sends mail.
    const locked = await lockRegistrations(tx, scope);
    const where = { conferenceId: scope.conference.id };
    const { currency } = locked.settings;
    const column = (field: Field): Cell[] => rows.map(({ values }) => values[field]);
    const dateOrder = choices.dateOrder ?? dateOrderOf(column("paidOn"));
    const mark = choices.decimalMark ?? decimalMarkOf(column("paid"), decimalsOf(currency));
    if (!dateOrder) findings.questions.push("dateOrder");
    if (!mark) findings.questions.push("decimalMark");
    if (!dateOrder || !mark) return;
    const offer = await tx.registrationSettings.findUniqueOrThrow({
      where,
      select: { categories: true, extras: true },
    });
    const roster = await PeopleIndex.of(tx, where.conferenceId);
    const existing = await tx.registration.findMany({ where, include: registrationInclude });
    const registered = new Map(existing.map((row) => [row.personId, row]));
    const seen = new Set<string>();

    await findings.each(rows, async (values) => {
      const listed = personIn(values);
      const label = fullName(listed);
      if (WITHOUT_SEAT.test(fold(String(values.status))))
        return { label, outcome: "skip", note: { key: "imports.kept.noSeatInFile" } };
      const { id } = roster.identify(listed);
      if (seen.has(id)) return { label, outcome: "skip", note: { key: "imports.kept.repeated" } };
      seen.add(id);
      const payment = paymentIn(values, currency, mark, dateOrder);
      const form = formIn(values, listed, offer);
      const stored = registered.get(id);
      if (stored) return changeRegistration(locked, stored, { form, payment, givesDiet: values.diet !== "" });

      const [onlyCategory, another] = offer.categories;
      if (!form.categoryId && another) throw invalidField("category", "errors.required");
      await roster.save(tx);
      const row = await placeOrder(locked, await tx.person.findUniqueOrThrow({ where: { id } }), {
        form: { ...form, categoryId: form.categoryId ?? onlyCategory?.id ?? null, proofFile: null },
        ...{ existing: null, byTeam: true, silent: true },
      });
      if (row.status === "waiting") throw invalidField("", "imports.problems.full");
      if (payment.amount > 0) await applyChange(locked, row, { movement: payment, silent: true });
      return { label, outcome: "add" };
    });
  },
};
