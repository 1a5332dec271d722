import fc from "fast-check";
import { strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import writeWorkbook from "write-excel-file/node";
import { authorOrderOf, splitAuthors } from "@/lib/core/sheets/authors";
import { namesCurrency, otherCurrency } from "@/lib/core/sheets/currency";
import { readTime } from "@/lib/core/sheets/dates";
import { readSheet } from "@/lib/core/sheets/read";
import { listAsRead } from "@/lib/core/text/names";
import { mayBeSameName } from "@/lib/core/text/same-name";
import { splitName } from "@/lib/core/text/split-name";

const asRead = (cell, column = [cell]) =>
  listAsRead(splitAuthors(cell, authorOrderOf(column)).map(({ name }) => splitName(name)));

test.each([
  ["García López, Ana", "García López, Ana"],
  ["García López, Ana María", "García López, Ana María"],
  ["Ana Ruiz, Tom Reed", "Ruiz, Ana; Reed, Tom"],
  ["Ana Ruiz, Tom Reed, and Mei Chen", "Ruiz, Ana; Reed, Tom; Chen, Mei"],
  ["Ana Ruiz, Tom Reed y Mei Chen", "Ruiz, Ana; Reed, Tom; Chen, Mei"],
  ["Ana Ruiz, Tom Reed, Mei Chen & Bo Li", "Ruiz, Ana; Reed, Tom; Chen, Mei; Li, Bo"],
  ["A. Ruiz, T.B. Reed", "Ruiz, A.; Reed, T.B."],
  ["Ruiz, A., van der Berg, J.-L., & Reed, T. B.", "Ruiz, A.; van der Berg, J.-L.; Reed, T. B."],
  ["Ruiz A, Reed TB", "Ruiz, A; Reed, TB"],
  ["Ruiz, Ana, Reed, Tom", "Ruiz, Ana; Reed, Tom"],
  ["Ruiz, Ana y Mora Gil, Luis", "Ruiz, Ana; Mora Gil, Luis"],
  ["Mora Gil, Eva Sol; Paz Rey, Ada Lía", "Mora Gil, Eva Sol; Paz Rey, Ada Lía"],
  ["Ramón y Cajal, Santiago", "Ramón y Cajal, Santiago"],
  ["Reed, Tom, Jr.", "Reed Jr., Tom"],
  ["Ana Ruiz1,2*, Tom Reed2", "Ruiz, Ana; Reed, Tom"],
  ["Ana Ruiz (Cádiz, Spain), Tom Reed (Leeds and York)", "Ruiz, Ana; Reed, Tom"],
  ["王伟、李娜、张敏", "王伟; 李娜; 张敏"],
  ["王伟、李娜", "王伟; 李娜"],
  ["王伟，李娜", "王伟; 李娜"],
])("the authors of %s", (cell, expected) => expect(asRead(cell)).toBe(expected));

test("the column decides what a cell leaves open, and a mixed one is asked about", () => {
  const open = "Mora Gil, Eva Sol";
  expect(asRead(open, [open, "Ruiz, Ana"])).toBe("Mora Gil, Eva Sol");
  expect(asRead(open, [open, "Ana Ruiz and Tom Reed"])).toBe("Gil, Mora; Sol, Eva");
  expect(authorOrderOf([open, "Ruiz, Ana", "Ana Ruiz and Tom Reed"])).toBeNull();
  expect(splitAuthors("Ana Ruiz <a@example.org> (North Lab)")).toEqual([
    { name: "Ana Ruiz", email: "a@example.org", affiliation: "North Lab" },
  ]);
});

test("names on one address are one person's only if they can be", () => {
  const same = (a, b) => mayBeSameName(splitName(a), splitName(b));
  for (const other of ["A. Müller", "Müller Ana", "Dr. Ana María Mueller", "Ana Muler", "安娜"])
    expect(same("Ana Müller", other), other).toBe(true);
  for (const other of ["Luis Müller", "Ana Reed", "Anaí Müller"]) expect(same("Ana Müller", other), other).toBe(false);
});

test("another currency is noticed by its sign or code", () => {
  const others = (currency, ...cells) => cells.map((cell) => otherCurrency(cell, currency));
  expect(others("EUR", "9 €", "eur 9", 9, "£9", "9gbp", "US$9")).toEqual([
    ...Array(3).fill(undefined),
    "£",
    "GBP",
    "US$",
  ]);
  expect(others("MXN", "$9", "MX$9", "US$9")).toEqual([undefined, undefined, "US$"]);
  expect(["Paid (USD)", "Paid incl. VAT"].map((header) => otherCurrency(header, "EUR", true))).toEqual([
    "USD",
    undefined,
  ]);
  expect(["", "Euros", "€", "Pounds"].map((cell) => namesCurrency(cell, "EUR"))).toEqual([true, true, true, false]);
});

test("times of day in their usual spellings", () => {
  for (const cell of ["14:30", "14.30", "14h30", "2:30 p.m.", "14:30:00", 14.3, 14.5 / 24, "1899-12-30T14:30:00"])
    expect(readTime(cell), String(cell)).toBe("14:30");
  expect(["25:00", "9:75", "soon", "9:00-10:00"].map(readTime)).toEqual([null, null, null, null]);
});

const COLUMNS = { name: ["name", "nombre"], email: ["email"] };

test("a workbook's errors and currency formats reach the reader", async () => {
  const data = [
    ["Name", "Email"],
    [{ value: 100, format: "[$£-809]#,##0.00" }, 7],
    [8, 9],
  ];
  const parts = unzipSync(await writeWorkbook(data).toBuffer());
  const xml = Buffer.from(parts["xl/worksheets/sheet1.xml"]).toString();
  parts["xl/worksheets/sheet1.xml"] = strToU8(
    xml.replace("><v>7</v>", ' t="e"><f>1/0</f><v>#DIV/0!</v>').replace("<v>8</v>", "<f>B3</f>"),
  );
  const { rows } = await readSheet(zipSync(parts), COLUMNS);
  expect(rows.map(({ cells }) => cells)).toEqual([
    ["100.00 £", "#DIV/0!"],
    ["#CALC!", 9],
  ]);
});

test("every filled cell of a workbook is in a row's values, or its sheet, row or column is named", async () => {
  const headers = fc.shuffledSubarray(["Name", "Nombre", "Email", "Shoe size", "", ""], { minLength: 1 });
  const filled = fc.array(fc.array(fc.boolean(), { maxLength: 8 }), { maxLength: 4 });
  const sheet = fc.record({ headers, above: filled, below: filled, isChosen: fc.boolean(), hasTotal: fc.boolean() });
  const property = fc.asyncProperty(fc.array(sheet, { minLength: 1, maxLength: 3 }), async (sheets) => {
    const marks = [];
    const book = sheets.map(({ headers, above, below, hasTotal }, at) => {
      const cells = (row) => row.map((isFilled) => (isFilled ? `<${marks.push(`S${at}`) - 1}>` : null));
      const data = [...above.map(cells), [...headers.map((name) => name || null), "Email"], ...below.map(cells)];
      return { sheet: `S${at}`, data: hasTotal ? [...data, ["Total", 5]] : data };
    });
    const chosen = book.filter((_, at) => sheets[at].isChosen).map(({ sheet }) => sheet);
    const { rows, unread, header } = await readSheet(await writeWorkbook(book).toBuffer(), COLUMNS, { sheets: chosen });
    const names = (what) => unread.filter((part) => part.what === what).map(({ name }) => name);
    const inNamedColumns = rows.flatMap(({ cells }) =>
      cells.filter((_, at) => names("column").includes(header[at] || String.fromCharCode(65 + at))),
    );
    const told = [...rows.flatMap(({ values }) => Object.values(values)), ...inNamedColumns, ...names("title")].join();
    expect(marks.filter((sheet, at) => !names("sheet").includes(sheet) && !told.includes(`<${at}>`))).toEqual([]);
  });
  await fc.assert(property, { seed: 18, numRuns: 60 });
});
