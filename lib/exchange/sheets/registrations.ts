import { mayEditConference } from "@/lib/conferences/policy";
import { parseInput } from "@/lib/errors/parse";
import { invalidField } from "@/lib/errors/refusal";
import { LOCALES } from "@/lib/i18n/locales";
import { rawMessage } from "@/lib/i18n/translate";
import { decimalsOf } from "@/lib/money/money";
import { place } from "@/lib/registration/placing";
import { amountIn, registrationInput } from "@/lib/registration/schema";
import { settle } from "@/lib/registration/settle";
import { DIETS } from "@/lib/registration/stored";
import { withBooksIn } from "@/lib/registration/turn";
import { dateOrderOf, readDay } from "@/lib/sheets/dates";
import type { Cell } from "@/lib/sheets/grid";
import { decimalMarkOf, readDecimal } from "@/lib/sheets/numbers";
import { PERSON_COLUMNS } from "@/lib/sheets/people";
import { fold } from "@/lib/text/clean";
import { fullName } from "@/lib/text/names";
import { Roster } from "../roster";
import { type Importer, personIn, splitList, unknownValue } from "./importer";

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
};

function named(field: string, cell: Cell, list: { id: string; name: string }[]): string {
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
  if (known || /^(|-|no|none|ninguna)$/i.test(diet)) return { diet: known ?? "any", needs };
  return { diet: "other", needs: `${diet}\n${needs}` };
}

export const registrationsImporter: Importer<keyof typeof columns> = {
  columns,
  needs: [["familyName", "name"]],
  maxRows: 5000,
  allowed: mayEditConference,

  write: ({ tx, scope, choices, findings }, rows) =>
    withBooksIn(tx, scope, async (books) => {
      const where = { conferenceId: scope.conference.id };
      const { currency } = books.settings;
      const dateOrder = choices.dateOrder ?? dateOrderOf(rows.map(({ values }) => values.paidOn));
      const mark =
        choices.decimalMark ??
        decimalMarkOf(
          rows.map(({ values }) => values.paid),
          decimalsOf(currency),
        );
      if (!dateOrder) findings.questions.push("dateOrder");
      if (!mark) findings.questions.push("decimalMark");
      if (!dateOrder || !mark) return;
      const { categories, extras } = await tx.registrationSettings.findUniqueOrThrow({
        where,
        select: { categories: true, extras: true },
      });
      const roster = await Roster.of(tx, where.conferenceId);
      const existing = await tx.registration.findMany({ where, select: { personId: true } });
      const registered = new Set(existing.map(({ personId }) => personId));

      await findings.each(rows, async (values) => {
        const listed = personIn(values);
        const [{ id }, label] = [roster.identify(listed), fullName(listed)];
        if (registered.has(id)) return { label, outcome: "skip" };
        const paid = amountIn(currency).safeParse(values.paid === "" ? 0 : readDecimal(values.paid, mark));
        if (!paid.success) throw invalidField("paid", "errors.number");
        const day = values.paidOn === "" ? undefined : readDay(values.paidOn, dateOrder);
        if (day === null) throw invalidField("paidOn", "errors.day");
        const isObvious = values.category === "" && categories.length < 2;
        const form = parseInput(registrationInput, {
          ...listed,
          ...dietAndNeeds(String(values.diet), String(values.needs)),
          categoryId: isObvious ? categories[0]?.id : named("category", values.category, categories),
          extras: Object.fromEntries(splitList(values.extras).map((name) => [named("extras", name, extras), 1])),
          billingName: String(values.billingName),
          billingAddress: String(values.billingAddress),
          billingTaxId: String(values.billingTaxId),
        });
        await roster.save(tx);
        const person = await tx.person.findUniqueOrThrow({ where: { id } });
        const placing = { form: { ...form, proofFile: null }, existing: null, byTeam: true, silent: true };
        const row = await place(books, person, placing);
        registered.add(id);
        if (row.status === "waiting") throw invalidField("", "imports.problems.full");
        if (paid.data > 0)
          await settle(books, row, { movement: { amount: paid.data, method: "transfer", day }, silent: true });
        return { label, outcome: "add" };
      });
    }),
};
