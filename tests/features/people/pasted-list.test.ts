import fc from "fast-check";
import { expect, test } from "vitest";
import { readPastedList } from "@/lib/features/people/internal/pasted-list";

const ana = { givenName: "Ana", familyName: "de la Vega", email: "ana@example.org", affiliation: "" };

test.each([
  "Ana de la Vega <Ana@example.org>",
  '"de la Vega, Ana" <ana@example.org>;',
  "de la Vega, Ana <ana@example.org>",
  "Name\tSurname\tE-mail\r\nAna\tde la Vega\tana@example.org\r\n",
  "\ufeffAna,de la Vega,ana@example.org",
  "Ana, de la Vega, ana@example.org",
  "Ana,de la Vega,ana@example.org,,checked",
  '"Ana","de la Vega","ana@example.org"',
  "Ana de\u00a0la Vega, \u202aana@example.org\u202c\n\nana@example.org",
  "ana@example.org; Ana de la Vega",
  'Paid,Email,Last name,First name\n,ana@example.org,"de la Vega",Ana',
  'Nombre;Correo;Notas\n"de la Vega, Ana";ana@example.org;sí',
  "sep=;\nCommittee 2027;;\n# Exported today\n\nfirst_name;last_name;email_address\nAna;de la Vega;ana@example.org\n;;",
  'Name,Email,Notes\n"Ana de\nla Vega",ana@example.org,"two\nlines"',
  "```\n| Name | Email |\n|---|---|\n| Ana de la Vega | ana@example.org |\n```",
  "Name\tMail address\tE-mail\nAna de la Vega\t1 Harbour Road\tmailto:ana@example.org",
  "Nombre;Primer apellido;Segundo apellido;Correo\nAna;de la;Vega;ana@example.org",
])("%j", (text) => {
  expect(readPastedList(text)).toEqual([ana]);
});

test.each([
  ["Ana de la Vega, ana@example.org, MIT, USA", "MIT, USA"],
  ["Ana de la Vega <ana@example.org> (MIT)", "MIT"],
  ['Ana,de la Vega,ana@example.org,"The ""Big"" Lab, Spain",Remarks', 'The "Big" Lab, Spain'],
  ["Ana,de la Vega,ana@example.org,MIT,Remarks", "MIT"],
  ["Ana de la Vega, Universidad de Cádiz, ana@example.org", "Universidad de Cádiz"],
  ["Ana\tde la Vega\tMIT\tana@example.org", "MIT"],
  ["Northmere College\tana@example.org\tAna de la Vega", "Northmere College"],
])("%j has the affiliation %s", (text, affiliation) => {
  expect(readPastedList(text)).toEqual([{ ...ana, affiliation }]);
});

test("a line may hold a mail's recipients", () => {
  expect(readPastedList(`Al Po <al@x.org>, "Do, Cy" <cy@x.org>; 'ed@x.org' <ed@x.org>, flo@x.org`)).toMatchObject([
    { givenName: "Al", familyName: "Po" },
    { givenName: "Cy", familyName: "Do" },
    { email: "ed@x.org", familyName: "ed" },
    { email: "flo@x.org" },
  ]);
});

test("nobody is passed over in silence", () => {
  expect(() => readPastedList("bo@x.org\nAl Po al(at)x.org")).toThrow("Line 2");
  expect(() => readPastedList("Al Po\nbo@x.org")).toThrow("Line 1");
  expect(() => readPastedList("Name,Email\nAl Po,\nBo Li,bo@x.org")).toThrow("Line 2");
  expect(readPastedList('"Al Po, al@x.org\nBo Li", bo@x.org').map(({ email }) => email)).toEqual([
    "al@x.org",
    "bo@x.org",
  ]);
});

test("whatever a spreadsheet writes under headings is read back", () => {
  const word = fc.string({ unit: fc.constantFrom(...`añ李 ,;|"'`), maxLength: 8 }).map((inner) => `A${inner}z`);
  fc.assert(
    fc.property(word, word, word, fc.constantFrom(",", ";", "\t"), (givenName, familyName, affiliation, mark) => {
      const cells = [affiliation, "a@x.org", familyName, givenName].map((cell) => `"${cell.replaceAll('"', '""')}"`);
      const text = [["Institution", "Email", "Surname", "First name"], cells].map((row) => row.join(mark)).join("\n");
      expect(readPastedList(text)).toEqual([{ givenName, familyName, affiliation, email: "a@x.org" }]);
    }),
    { seed: 3, numRuns: 300 },
  );
});
