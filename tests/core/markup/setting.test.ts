import { NodeCompiler } from "@myriaddreamin/typst-ts-node-compiler";
import fc from "fast-check";
import { getDocumentProxy } from "unpdf";
import { expect, test } from "vitest";
import { parseBlocks } from "@/lib/core/markup/markdown";
import { fontFiles } from "@/lib/platform/pdf/fonts";
import { canDraw, UNUSUAL } from "@/lib/platform/pdf/glyphs";
import { readTemplate } from "@/lib/platform/pdf/source";
import { pdfOf, tex } from "./support";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** The runs of text on a 17 × 24 page, without its number. */
async function runsOf(source) {
  const page = await (await getDocumentProxy(new Uint8Array(pdfOf(source)))).getPage(1);
  const runs = (await page.getTextContent()).items
    .filter(({ str }) => str.trim())
    .map(({ str, width, transform: [a, b, , , x, y] }) => ({
      str,
      x,
      y,
      width,
      size: Math.hypot(a, b),
      isTurned: !!b,
    }));
  for (const { x, width, isTurned } of runs) expect(x + (isTurned ? 0 : width)).toBeLessThan(423);
  return runs;
}

test("a long formula is broken into lines at full size, with its number on the last baseline", async () => {
  const runs = await runsOf(tex`$$${times(40, () => 100).join("+")}+2=\sum_{i\in I} 9 \tag{7}$$`);
  const run = (text) => runs.find(({ str }) => str.includes(text));
  expect([run("1").size, run("2").size]).toEqual([10.5, 10.5]);
  expect(run("2").y).toBeLessThan(run("1").y);
  expect(run("(7)").y).toBeCloseTo(run("9").y);
});

test("a formula that cannot be broken is set smaller", async () => {
  const runs = await runsOf(tex`$$\frac{${times(30, () => 100).join("+")}}{2} \tag{7}$$`);
  expect(runs[0].size).toBeLessThan(8);
});

test.each([
  [10, false],
  [18, true],
])("a table of %i columns stays readable", async (columns, isTurned) => {
  const row = (cell) => `|${times(columns, () => cell).join("|")}|`;
  const runs = await runsOf([row("Run"), row("-:"), row("12345.6")].join("\n"));
  expect(runs.at(-1).isTurned).toBe(isTurned);
  expect(runs.at(-1).size).toBeGreaterThan(6);
});

test("a line never starts with the hyphen of $p$-median", async () => {
  const runs = await runsOf(times(150, (index) => `${"i".repeat(index % 7)} $p$-set`).join(" "));
  const margin = Math.min(...runs.map(({ x }) => x));
  expect(runs.filter(({ str, x }) => x < margin + 1 && str.startsWith("-"))).toEqual([]);
  expect(
    runs
      .map(({ str }) => str)
      .join("")
      .split("𝑝-set"),
  ).toHaveLength(151);
});

test("the characters that are never checked need no extra font", () => {
  const characters = times(0x2300, (code) => String.fromCharCode(code)).filter(
    (character) => !character.match(UNUSUAL) && !/[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}]/u.test(character),
  );
  const compiler = NodeCompiler.create({ workspace: "/none" });
  compiler.mapShadow("/none/prelude.typ", Buffer.from(readTemplate("platform/pdf/prelude.typ")));
  expect([canDraw(compiler, characters), canDraw(compiler, ["\u{13000}"])]).toEqual([true, false]);
  expect(fontFiles(characters.join(""))).toEqual([]);
});

test("plain paragraphs, which skip the Markdown parser, are read as it would read them", () => {
  const parts = [
    ...[
      "a",
      "é b",
      "\ue0000\ue001",
      " ",
      "  ",
      "    ",
      "\t",
      "\n",
      "\n",
      "\n\n",
      "\n\n",
      "\n\n",
      "\n\n\n",
      "\u00a0",
      "\u2028",
    ],
    ...[
      "- ",
      "1. ",
      "# ",
      "> ",
      "=",
      "---",
      "*",
      "_",
      "|",
      "|-|",
      "[1]",
      "](x)",
      "!",
      ":",
      "&amp;",
      "\\",
      "<http://a.b>",
    ],
  ];
  const shape = (blocks) => JSON.stringify(blocks, (key, value) => (key === "position" ? undefined : value));
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...parts), { maxLength: 14, size: "max" }), (chosen) => {
      const text = chosen.join("");
      // A fence anywhere sends the whole text to the parser.
      expect(shape(parseBlocks(`x\n\n${text}`))).toBe(shape(parseBlocks(`~~~\n~~~\nx\n\n${text}`).slice(1)));
    }),
    { seed: 8, numRuns: 1000 },
  );
});
