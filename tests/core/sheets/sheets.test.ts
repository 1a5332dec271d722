import { readdirSync, readFileSync } from "node:fs";
import { strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { readCountry } from "@/lib/core/sheets/countries";
import { dateOrderOf, readClock, readDay } from "@/lib/core/sheets/dates";
import { decodeSheet } from "@/lib/core/sheets/encoding";
import { decimalMarkOf, readDecimal, readWhole } from "@/lib/core/sheets/numbers";
import { PERSON_COLUMNS, readPerson } from "@/lib/core/sheets/people";
import { readSheet } from "@/lib/core/sheets/read";
import { writeSheet } from "@/lib/core/sheets/write";
import { hasSharedData, sharedPath } from "../../support/shared-data";

const people = async (source) => (await readSheet(source, PERSON_COLUMNS)).rows.map(({ values }) => readPerson(values));

test.skipIf(!hasSharedData)("every way of saving the committee reads alike", async () => {
  const read = (name: string) => people(readFileSync(sharedPath(`spreadsheets/${name}`)));
  const clean = await read("committee.csv");
  expect(clean[0]).toMatchObject({ givenName: "Begoña", familyName: "Muñoz de la Peña", country: "ES" });
  for (const name of readdirSync(sharedPath("spreadsheets"))) expect(await read(name), name).toEqual(clean);
});

test.each([
  ["windows-1252", "Jörg D’Aubigné;12 €;Muñoz"],
  ["macintosh", "Begoña Muñoz;Cádiz;Jörg"],
  ["macintosh", "José;Pérez"],
  ["windows-1250", "Łukasz Dvořák;Kraków"],
  ["windows-1251", "Иван Петров;Москва"],
])("%s is recognised in %s", (encoding, text) => {
  const table = new TextDecoder(encoding).decode(
    Uint8Array.from({ length: 256 }, (_, byte) => byte),
    { stream: true },
  );
  expect(decodeSheet(Uint8Array.from(text, (letter) => table.indexOf(letter)))).toEqual({
    text,
    guessedEncoding: encoding,
  });
});

test("one stray byte does not spoil a UTF-8 file", () => {
  const bytes = Uint8Array.from([...strToU8("Begoña Muñoz, Cádiz, Jörg "), 0xeb]);
  expect(decodeSheet(bytes)).toEqual({ text: "Begoña Muñoz, Cádiz, Jörg ë", guessedEncoding: "utf-8" });
});

test("pasted cells, one name column, any line end, and Excel's delimiter hint", async () => {
  const expected = [{ givenName: "Jörg", familyName: "von Müller", email: "j@example.org", country: "DE" }];
  for (const text of [
    "\tE-mail\tName\tPaís\r\tJ@example.org\tvon Müller, Jörg\tDEU\r",
    'sep=|\nFull name|Correo|Country\n"Jörg von Müller"|j@example.org|de',
  ])
    expect(await people(text)).toMatchObject(expected);
  expect(["U.S.A.", "UK", "Países Bajos", "Atlantis"].map(readCountry)).toEqual(["US", "GB", "NL", undefined]);
});

test("dates in their usual spellings; an ambiguous column is reported", () => {
  for (const cell of [
    "2027-04-03",
    "2027-04-03T09:00:00",
    "3/4/27 9:00",
    "03.04.2027",
    "3 de abril de 2027",
    "Sat, April 3rd, 2027",
    "03-Apr-27",
    "20270403",
    46480,
  ])
    expect(readDay(cell, "dayFirst"), String(cell)).toBe("2027-04-03");
  expect(readDay("31/02/2027", "dayFirst")).toBeNull();
  const columns = [
    ["03/04/2027"],
    ["03/04/2027", "13/04/2027"],
    ["03/04/2027", "04/13/2027"],
    ["13/04/2027", "04/13/2027"],
    ["04/04/2027"],
  ];
  expect(columns.map(dateOrderOf)).toEqual([null, "dayFirst", "monthFirst", null, "dayFirst"]);
});

test("numbers with either decimal mark; an ambiguous column is reported", () => {
  expect(
    ["1.234,50 €", "-1 234,5", "1234,50-", "(EUR 7)", "1,2,3", 0.1 + 0.2].map((cell) => readDecimal(cell, "comma")),
  ).toEqual(["1234.5", "-1234.5", "-1234.5", null, null, "0.3"]);
  expect([["1.250"], ["1.250", "3,5"], ["1,250.00"], ["1.5", "1,5"]].map((cells) => decimalMarkOf(cells))).toEqual([
    null,
    "comma",
    "point",
    null,
  ]);
  expect(["1.21050E+03", "１２．５"].map((cell) => readDecimal(cell, "point"))).toEqual(["1210.5", "12.5"]);
  expect(decimalMarkOf(["1.250"], 2)).toBe("comma");
});

const TEXTS = ["Müller", "=1+1", "+34 600", "-x", "@a", 'a,"b";\nc', "007", "<b>&amp;"];
const exported = (format) =>
  writeSheet(
    "t",
    format,
    [
      { header: "Text", value: (text) => text },
      { header: "Amount", value: () => -1.5, decimals: 2 },
    ],
    TEXTS,
  );

test.each(["csv", "xlsx"])("text stays text in %s, and reads back", async (format) => {
  const { content } = await exported(format);
  const { rows } = await readSheet(content, { text: ["text"], amount: ["amount"] });
  expect(rows.map(({ values }) => [values.text, readDecimal(values.amount, "point")])).toEqual(
    TEXTS.map((text) => [text, "-1.5"]),
  );
  if (format === "csv")
    expect(Buffer.from(content).toString()).toMatch(/^\ufeffText,Amount\r\nMüller,-1\.50\r\n'=1\+1,/);
  else expect(Buffer.from(unzipSync(content)["xl/worksheets/sheet1.xml"]).toString()).not.toContain("<f>");
});

test("what is too big or no table is refused with its cause", async () => {
  const parts = unzipSync((await exported("xlsx")).content);
  const far = Buffer.from(parts["xl/worksheets/sheet1.xml"]).toString().replace('r="B2"', 'r="XFD1048576"');
  for (const [source, cause] of [
    [zipSync({ ...parts, "xl/worksheets/sheet1.xml": strToU8(far) }), /rows/],
    [zipSync({ "a.xml": strToU8("<a/>") }), /not a CSV/],
    ["a\n".repeat(100_001), /rows/],
    [`${"a,".repeat(600)}\n`, /columns/],
    ['name,email\nA,a\n"B,b\nC,c', /row 3/],
    [strToU8("%PDF-1.7"), /not a CSV/],
    [" \n", /empty/],
  ])
    await expect(people(source)).rejects.toThrow(cause);
});

test("countries are read by official, inverted and former names, and never by a likeness", () => {
  const known = {
    SY: "Syrian Arab Republic",
    SK: "Slovakia (Slovak Republic)",
    LC: "St. Lucia",
    KP: "Korea (North)",
    KR: "Korea, South",
    IR: "Iran, Islamic Republic of",
    SJ: "Svalbard & Jan Mayen Islands",
    SZ: "Swaziland",
    CD: "Congo, Democratic Republic of the",
    NA: "NA",
  };
  expect(Object.values(known).map(readCountry)).toEqual(Object.keys(known));
  expect(["Atlantis (sunk)", "N/A", "Netherlands Antilles", "Islands"].filter(readCountry)).toEqual([]);
});

test("rules, totals and words for nothing are no people and no values", async () => {
  const text = "```csv\nName,Email,Country,Paid\n---,---,---,-\nAna Ruiz,n/a,N/A,5\nTotal,,,5.00 EUR\n```";
  expect(await people(text)).toEqual([
    { givenName: "Ana", familyName: "Ruiz", email: "", affiliation: "", country: null },
  ]);
  expect(await people("Name,Email\nTotal,t@example.org")).toHaveLength(1);
});

test("whole numbers and times are read however a spreadsheet program spells them", () => {
  for (const cell of [1200, "#1200", "1200.0", "1,200", "1.200", "1\u00a0200", "1.2E+03", "１２００"])
    expect(readWhole(cell), cell).toBe(1200);
  expect(["", "1.5", "-1", "about 1", "1e99"].map(readWhole)).toEqual(Array(5).fill(null));
  for (const cell of ["19/11/2024 12:50", "11/19/24 12:50:07 PM", "45615,5347222222", "1899-12-30T12:50:00"])
    expect(readClock(cell), cell).toBe("12:50");
  expect(["12:05 a. m.", "9:05", "2024-11-19"].map(readClock)).toEqual(["00:05", "09:05", "00:00"]);
});

test("a Chinese code page is recognised beside Latin letters", () => {
  const bytes = Buffer.from("Localizaci\xa8\xaen,\xd6\xd0\xce\xc4", "latin1");
  expect(decodeSheet(bytes).text).toBe("Localización,中文");
});
