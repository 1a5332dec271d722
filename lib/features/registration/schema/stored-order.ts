import type { RegistrationInput } from "./input";
import type { Order } from "./pricing";
import type { RegistrationRow } from "./rows";
import { storedAnswers, storedCompanions, storedDiet } from "./stored";

export function bookedExtras({ extras }: Pick<RegistrationRow, "extras">): Pick<Order, "extras" | "stays"> {
  const sorted = extras.toSorted((a, b) => (a.extraId < b.extraId ? -1 : 1));
  return {
    extras: Object.fromEntries(sorted.map(({ extraId, quantity }) => [extraId, quantity])),
    stays: Object.fromEntries(
      sorted.flatMap(({ extraId, arrival, departure }) =>
        arrival && departure ? [[extraId, { arrival, departure }]] : [],
      ),
    ),
  };
}

export function bookingsOf(
  registrationId: string,
  { extras, stays }: Pick<Order, "extras" | "stays">,
): RegistrationRow["extras"] {
  return Object.entries(extras).map(([extraId, quantity]) => ({
    registrationId,
    extraId,
    quantity,
    arrival: null,
    departure: null,
    ...stays[extraId],
  }));
}

/** The fields of the form that make the price. */
export function orderIn(
  row: RegistrationRow,
): Pick<RegistrationInput, "categoryId" | "companions" | "extras" | "stays" | "code"> {
  return {
    categoryId: row.categoryId,
    companions: storedCompanions.parse(row.companions),
    ...bookedExtras(row),
    code: row.code?.code ?? "",
  };
}

/** The form as it would be sent with nothing changed. */
export function formOf(row: RegistrationRow): RegistrationInput {
  const { givenName, familyName, affiliation, country } = row.person;
  const { proofNote, needs, isListed, billingName, billingAddress, billingTaxId, billingOrder } = row;
  return {
    ...{ givenName, familyName, affiliation, country, proofNote, needs, isListed, ...orderIn(row) },
    ...{ billingName, billingAddress, billingTaxId, billingOrder },
    ...{ version: null, answers: storedAnswers.parse(row.answers), diet: storedDiet.parse(row.diet) },
  };
}
