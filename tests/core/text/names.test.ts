import { expect, test } from "vitest";
import { markAffiliations } from "@/lib/core/text/byline";
import { byInitial, compareNames, fullName, indexName, shortName } from "@/lib/core/text/names";

const named = (givenName, familyName, filingName = null) => ({ givenName, familyName, filingName });

test("an index ignores accents", () => {
  const people = [named("Ana", "Zapata"), named("Íñigo", "Álvarez"), named("Zoe", "Abad")];
  expect(people.toSorted(compareNames).map(indexName)).toEqual(["Abad, Zoe", "Álvarez, Íñigo", "Zapata, Ana"]);
  expect(byInitial(people).map(({ letter }) => letter)).toEqual(["A", "Z"]);
});

test("leading punctuation is passed over, and digits come before the letters", () => {
  const people = ["Otto", "'t Hooft", "2-opt", "Abad", "Tate"].map((name) => named("", name));
  expect(byInitial(people).map(({ letter, people }) => letter + people.length)).toEqual(["#1", "A1", "O1", "T2"]);
});

test("a shorter surname comes before a longer one, hyphen or not", () => {
  const people = [
    named("Ana", "Marín-Pérez"),
    named("Ana", "Marina"),
    named("Zoe", "Marín"),
    named("Ana", "Marín Ruiz"),
  ];
  expect(people.sort(compareNames).map(({ familyName }) => familyName)).toEqual([
    "Marín",
    "Marín-Pérez",
    "Marín Ruiz",
    "Marina",
  ]);
});

test.each([
  ["Jean-Luc", "Picard", "J.-L. Picard"],
  ["P.E.", "Black", "P.E. Black"],
  ["María del Mar", "de los Ríos", "M. M. de los Ríos"],
  ["", "Sukarno", "Sukarno"],
  ["Ángel", "Marín", "Á. Marín"],
  ["太郎", "山田", "太郎 山田"],
])("%s %s is %s for short", (given, family, short) => {
  expect(shortName(named(given, family))).toBe(short);
  expect(fullName(named(given, family))).toBe(`${given} ${family}`.trim());
});

test("a filing name decides the place in the index", () => {
  expect(byInitial([named("Ana", "de los Ríos", "Ríos, Ana de los")])[0].letter).toBe("R");
});

test("affiliation marks follow the order of the authors", () => {
  const { authors, affiliations } = markAffiliations([
    { affiliations: ["B"] },
    { affiliations: ["A", "B"] },
    { affiliations: [] },
  ]);
  expect(affiliations).toEqual(["B", "A"]);
  expect(authors.map(({ marks }) => marks)).toEqual([[1], [2, 1], []]);
  expect(
    markAffiliations([{ affiliations: ["A"] }, { affiliations: ["A"] }]).authors.map(({ marks }) => marks),
  ).toEqual([[], []]);
});
