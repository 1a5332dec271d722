import { expect, test } from "vitest";
import { isRichPaste, pastedTable } from "@/lib/core/markup/import/pasted";
import { convertPastedHtml } from "@/lib/core/markup/import/pasted-html";
import { nodesOf, tex } from "../support";

test("pasted cells become a table, and other text is left alone", () => {
  expect(nodesOf("table", pastedTable("n\ttime\r\n10\t0.1\r\n"))[0].rows).toHaveLength(2);
  for (const text of ["\tIndented\n\tlines", "$x$"]) expect(pastedTable(text)).toBeNull();
});

test("a paste from Word keeps its headings, styles, lists, tables and equations", () => {
  const item = (bullet, text) =>
    `<p class=MsoListParagraph style='mso-list:l0 level1 lfo1'><![if !supportLists]><span style='mso-list:Ignore'>${bullet}<span>&nbsp;</span></span><![endif]>${text}<o:p></o:p></p>`;
  const html = `<html><head><style>p { margin: 0 }</style><!--[if gte mso 9]><xml><o:Author>Zoe</o:Author></xml><![endif]--></head><body><!--StartFragment-->
    <h1>Model</h1><p class=MsoNormal>It costs $5 per m<sup>2</sup>, <i style='mso-bidi-font-style:normal'>at
most</i><span style='display:none'> hidden</span>: <!--[if gte msEquation 12]><m:oMath><m:sSub><m:e><i><span><m:r>x</m:r></span></i></m:e><m:sub><m:r>i</m:r></m:sub></m:sSub></m:oMath><![endif]--><![if !msEquation]><img src="file:///a.png"><![endif]></p>
    ${item("1.", "one")}${item("2.", "two")}<p><img src="file:///b.png"></p>
    <table><tr><td rowspan=2><p>Site</p></td><td colspan=2><p><b>Count</b></p></td></tr><tr><td>4</td><td>5</td></tr></table></body></html>`;
  expect(convertPastedHtml(html)).toEqual({
    pictures: 1,
    markup: tex`## Model

It costs \$5 per m\textsuperscript{2}, \emph{at most}: $x_{i}$

1. one
2. two

| \multirow{2}{*}{Site} | \multicolumn{2}{c}{Count} |  |
| --- | --- | --- |
|  | 4 | 5 |`,
  });
});

test("Google Docs' wrapper is no bold, and TeX is pasted as typed", () => {
  const html = '<b style="font-weight:normal"><p><span>Plain </span><span style="font-weight:700">bold</span></p></b>';
  expect([isRichPaste(html, "Plain bold"), convertPastedHtml(html).markup]).toEqual([true, tex`Plain \textbf{bold}`]);
  expect(isRichPaste("<p>$x^2$</p>", "$x^2$")).toBe(false);
});
