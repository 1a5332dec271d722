import { expect, test } from "vitest";
import { splitName } from "@/lib/core/text/split-name";

test.each([
  ["Jean-Luc | Picard", {}],
  [" | Teller", { country: "ES" }],
  ["Ludwig | van Beethoven", {}],
  ["Mary Jane | Watson", { email: "mj@example.org" }],
  ["J. Edgar | Hoover", {}],
  ["Luis M. | Soto Prado", {}],
  ["Ana | García López", { country: "ES" }],
  ["Ana | García de la Vega", { email: "ana@example.mx" }],
  ["Juan Carlos | Prado", { country: "CL" }],
  ["María del Mar | Soto Prado", { country: "ES" }],
  ["M. Carmen | Soto", { country: "ES" }],
  ["Ana | de la Rosa", { country: "ES" }],
  ["Mary Jane | Watson", { country: "GB", email: "mj@example.es" }],
])("%s, given %o", (marked, hints) => {
  const [givenName, familyName] = marked.split(" | ");
  expect(splitName(marked.replace(" | ", " "), hints)).toEqual({ givenName, familyName });
  expect(splitName(`${familyName}, ${givenName}`, hints)).toEqual({ givenName, familyName });
});
