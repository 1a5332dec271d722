import fc from "fast-check";
import { expect, test } from "vitest";
import { formatMoney, MAX_AMOUNT, parseAmount, plainAmount, taxWithin } from "@/lib/core/money/money";

test("an amount survives being written and read, with 0, 2 and 3 decimals", () => {
  const amount = fc.integer({ min: -MAX_AMOUNT, max: MAX_AMOUNT });
  const survives = (minor, currency) => parseAmount(plainAmount(minor, currency), currency) === minor;
  fc.assert(fc.property(amount, fc.constantFrom("JPY", "EUR", "KWD"), survives), { seed: 1 });
});

test("what could be a thousands separator is refused", () => {
  expect([parseAmount("1,200", "EUR"), parseAmount("1.000", "JPY"), parseAmount("1e3", "EUR")]).toEqual([
    null,
    null,
    null,
  ]);
  expect([parseAmount("19,99", "EUR"), parseAmount("1.005", "KWD")]).toEqual([1999, 1005]);
});

test("amounts are shown with their currency's decimals, and tax mirrors on a credit note", () => {
  expect(["JPY", "EUR", "KWD"].map((currency) => formatMoney(12345, currency, "en").replace(/[^\d.,]/g, ""))).toEqual([
    "12,345",
    "123.45",
    "12.345",
  ]);
  expect([taxWithin(12100, 2100), taxWithin(3, 2000), taxWithin(-3, 2000)]).toEqual([2100, 1, -1]);
});
