import katex from "katex";
import { afterEach, expect, test, vi } from "vitest";
import { readFormula } from "@/lib/core/markup/math/formula";

afterEach(() => vi.restoreAllMocks());

const failsAs = (code: string) => expect.objectContaining({ code });

test("a mistake in a formula is the author's", () => {
  expect(() => readFormula("x^", false)).toThrow(failsAs("formula"));
});

test.each([
  ["throws something else", () => undefined.missing],
  ["writes no MathML", () => "<span>x</span>"],
  ["writes nothing", () => ""],
])("a KaTeX that %s is not blamed on the formula", (_, broken) => {
  vi.spyOn(katex, "renderToString").mockImplementation(broken);
  expect(() => readFormula("x^2", false)).toThrow(failsAs("formulaFault"));
});
