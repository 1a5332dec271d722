import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { readBankFile } from "@/lib/core/bank/read";

const camt = (...entries) =>
  `<?xml version="1.0"?><d:Document xmlns:d="urn:iso:std:iso:20022:tech:xsd:camt.053.001.08"><d:BkToCstmrStmt><d:Stmt>${entries.join("").replace(/<(\/?)/g, "<$1d:")}</d:Stmt></d:BkToCstmrStmt></d:Document>`;
const entry = (amount, rest, { side = "CRDT", status = "BOOK" } = {}) =>
  `<Ntry><Amt Ccy="EUR">${amount}</Amt><CdtDbtInd>${side}</CdtDbtInd><Sts><Cd>${status}</Cd></Sts><BookgDt><DtTm>2027-03-04T23:10:00</DtTm></BookgDt>${rest}</Ntry>`;
const transfer = (amount, name, text) =>
  `<TxDtls><Amt Ccy="EUR">${amount}</Amt><RltdPties><Dbtr><Pty><Nm>${name}</Nm></Pty></Dbtr></RltdPties><RmtInf><Ustrd>${text}</Ustrd></RmtInf></TxDtls>`;
const lines = (source) =>
  readBankFile(source).entries.map(({ day, amount, currency, payer, text, caveat }) =>
    [day, amount, currency, payer, text.replace(/\s+/g, " "), caveat ?? ""].join("|"),
  );

test("CAMT: a collective booking is split only if its parts add up", () => {
  const parts = `<NtryDtls>${transfer("121.00", "Ana", "A &amp; B")}${transfer("50", "Bo", "C")}</NtryDtls>`;
  expect(
    lines(
      camt(
        entry("171.00", parts),
        entry("170.00", parts),
        entry("5", "<RvslInd>true</RvslInd>", { side: "DBIT" }),
        entry("6", "", { status: "PDNG" }),
      ),
    ),
  ).toEqual([
    "2027-03-04|121.00|EUR|Ana|A & B|",
    "2027-03-04|50|EUR|Bo|C|",
    "2027-03-04|170.00|EUR|Ana Bo|A & B C|",
    "2027-03-04|-5|EUR|||reversal",
    "2027-03-04|6|EUR|||pending",
  ]);
});

const MT940 = [
  "{1:F01INVENTEDXXXX}{4:",
  ":20:START",
  ":25:1/2",
  ":28C:1",
  ":60F:C261230EUR0,",
  ":61:2612310102CR121,NTRFNONREF//77",
  ":86:166?00GUTSCHRIFT?20SVWZ+Fee CDFG",
  "?213467?32Müller?33 GmbH",
  ":61:270230D1,5NMSCNONREF",
  ":86:Charges at 13",
  ":12:11",
  ":61:270301RC121,00NTRFCDFG3467",
  ":61:nonsense",
  ":62F:C270301EUR0,",
  ":86:A remark on the whole",
  "-}",
].join("\r\n");

test("MT940: numbered parts, New Year, 30 February, a reversal, and a line that cannot be read", () => {
  expect(lines(Buffer.from(MT940, "latin1"))).toEqual([
    "2027-01-02|121|EUR|Müller GmbH|Fee CDFG3467|",
    "2027-02-28|-1.5|EUR||Charges at 13 :12:11|",
    "2027-03-01|-121.00|EUR||CDFG3467|reversal",
    "|nonsense|EUR|||",
  ]);
});

test("a ZIP file of overlapping statements gives each payment once", () => {
  const [one, two] = [entry("1", ""), entry("2", "")];
  expect(lines(zipSync({ "a.xml": strToU8(camt(one, one)), "b.xml": strToU8(camt(one, one, two)) }))).toHaveLength(3);
});

test.each([
  [MT940.slice(0, MT940.indexOf(":62F")), "cut off"],
  [camt(entry("1", "")).slice(0, -20), "cut off"],
  ['<?xml version="1.0"?><Document><CstmrCdtTrfInitn/></Document>', "not a bank statement"],
  [zipSync({ "a.xml": strToU8(camt()), "b.pdf": strToU8("%PDF") }), "b.pdf"],
])("what cannot be read whole is refused: %#", (source, words) => {
  expect(() => readBankFile(source)).toThrow(words);
});

test("a spreadsheet is left to its own reader", () => {
  expect(readBankFile("Date;Amount\n2027-01-01 10:20:30;5")).toBeNull();
});

test("MT940: spaces that pad every line do not tear a wrapped reference", () => {
  const file = [
    ":20:A",
    ":25:B",
    ":60F:C270301EUR0,",
    ":61:270304C50,NTRFNONREF",
    ":86:166?20Fee CDFG",
    "3467?32Ana",
    ":62F:C270304EUR50,",
  ];
  expect(lines(file.join("  \r\n"))).toEqual(["2027-03-04|50|EUR|Ana|Fee CDFG3467|"]);
});
