import { rmSync } from "node:fs";
import ICAL from "ical.js";
import { afterAll, beforeAll, expect, test } from "vitest";
import { proofLines } from "@/lib/interfaces/cli/proof-lines";
import { SYSTEM } from "@/lib/platform/access/actor";
import { enterConference } from "@/lib/platform/access/scope";
import { settings } from "@/lib/platform/settings/settings";
import { importBundle } from "@/lib/workflows/exchange/bundle/import";
import { parseBundle } from "@/lib/workflows/exchange/bundle/read";
import { plenum, scratchFolder } from "../../support/cli";
import { withFreshDatabase } from "../../support/database";
import { sampleBundle } from "../../workflows/exchange/sample-bundle";
import { setBookSettings } from "./support";

withFreshDatabase();
const data = scratchFolder();
beforeAll(() => importBundle(SYSTEM, parseBundle(sampleBundle()), { publish: true }));
afterAll(() => rmSync(data, { recursive: true, force: true }));

const exported = (format) =>
  plenum(["export", "sample", "--format", format, "-o", "-"], {
    DATABASE_URL: settings().DATABASE_URL,
    PLENUM_DATA: data,
  });

test("each format is written whole to standard output, and a deposit says what it lacks", async () => {
  expect(await exported("crossref")).toMatchObject({
    code: 1,
    stdout: "",
    stderr: expect.stringMatching(/^plenum: .*DOI prefix.*\n$/),
  });
  const { conference } = await enterConference(SYSTEM, "sample");
  const depositor = { depositorName: "Ann", depositorEmail: "doi@example.org", publisher: "Press" };
  await setBookSettings(conference.id, { doiPrefix: "10.5555", ...depositor });
  const results = await Promise.all(["ical", "frab-xml", "frab-json", "bibtex", "crossref"].map(exported));
  expect(results.map(({ code, stderr }) => code + stderr)).toEqual(Array(5).fill("0"));
  const [ical, xml, json, bibtex, crossref] = results.map(({ stdout }) => stdout);
  const events = new ICAL.Component(ICAL.parse(ical)).getAllSubcomponents("vevent");
  expect(events.length).toBeGreaterThan(0);
  expect(xml.match(/<event /g)).toHaveLength(events.length);
  expect(JSON.parse(json).schedule.conference.title).toBe(conference.name);
  expect(bibtex).toMatch(/@inproceedings\{sample:1,[^@]*pages = \{\d/);
  expect(crossref).toMatch(/<doi>10\.5555\/sample\.1<\/doi>.*<\/doi_batch>\s*$/s);
});

test("the command's proof report is grouped, and short unless asked for whole", () => {
  const cites = [9, 8, 7, 6, 5, 4].map((number) => ({ code: "bareCitation", detail: "[1]", number }));
  const warnings = [...cites, { code: "noText", detail: "", number: 12 }];
  expect(proofLines(warnings, false)).toEqual([
    "warning: Citations with no reference (6)",
    ...[4, 5, 6].map((number) => `  abstract ${number}: It cites [1], which the reference list lacks.`),
    "  and 3 more, in abstracts 7, 8, 9; --all lists them",
    "warning: Length (1)",
    "  abstract 12: It has a title but no text.",
  ]);
  expect(proofLines(warnings, true)).toHaveLength(9);
});
