// `plenum import`, run in this process to spare a start for each case.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { expect, test, vi } from "vitest";
import { registerImport } from "@/lib/interfaces/cli/import";
import { db } from "@/lib/platform/db/client";
import { feeConference, mailsTo } from "../../features/registration/support";
import { scratchFolder } from "../../support/cli";
import { withFreshDatabase } from "../../support/database";
import { makeConference } from "../../support/factories";
import { sampleBundle } from "./sample-bundle";

withFreshDatabase();

const folder = scratchFolder();
const ABOUT = ["--start", "2027-04-01", "--end", "2027-04-02", "--time-zone", "Europe/Madrid"];

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** What it prints, with the cause last if it fails. */
async function run(...args) {
  const printed = [];
  const log = vi.spyOn(console, "log").mockImplementation((line) => printed.push(line));
  const program = new Command()
    .option("--data <folder>")
    .exitOverride()
    .configureOutput({ writeErr() {} });
  registerImport(program);
  await program
    .parseAsync(["--data", join(folder, "data"), "import", ...args], { from: "user" })
    .catch(({ message }) => printed.push(`FAILED ${message}`));
  log.mockRestore();
  return printed.join("\n");
}

const into =
  ({ slug }, kind, content) =>
  (...flags) =>
    run(saved("list.csv", content), "--into", slug, "--as", kind, ...flags);

test("a committee, submissions and bids come in, with --column, --committee, --reviewers and --encoding", async () => {
  const { conference } = await makeConference();
  const committee = into(
    conference,
    "committee",
    Buffer.from("Who;Mail;Role\nRen\xe8 Dvo\xf8;r@example.org;chair", "latin1"),
  );
  expect(await committee()).toContain("FAILED nothing was imported: no column holds familyName; give --column");
  expect(await committee("--column", "nom=Who")).toMatch(/FAILED .*FIELD is one of givenName/);
  expect(await committee("--column", "name=Nom")).toMatch(/FAILED .*headers are Who, Mail, Role/);
  const flags = ["--column", "name=who", "--column", "chair=", "--committee", "Jury", "--reviewers"];
  expect(await committee(...flags, "--dry-run")).toMatch(
    /Read as windows-1252.*row 2: add Renè Dvoø.*Would import: 1/s,
  );
  expect(await committee(...flags, "--encoding", "windows-1250")).toContain("Imported: 1 added");
  expect(
    await db().committeeMember.findMany({
      where: { committee: { conferenceId: conference.id, name: "Jury" } },
      include: { person: { include: { roles: true } } },
    }),
  ).toMatchObject([{ isChair: false, person: { familyName: "Dvoř", roles: [{ role: "reviewer" }] } }]);

  expect(await into(conference, "submissions", "#,Title,Authors\n1200,A,Bo Li")()).toContain("1 added");
  expect(await into(conference, "submissions", "Title,Authors,Track\nA,Bo Li,T")()).toContain("(changes track)");
  expect(await into(conference, "bids", "Email;Paper;Bid\nr@example.org;1.200;yes")()).toContain("1 added");
});

test("registrations name the flag for what is ambiguous", async () => {
  const { conference } = await makeConference();
  const categories = { create: { name: "All", price: 1250, position: 0 } };
  await db().registrationSettings.create({ data: { conferenceId: conference.id, currency: "KWD", categories } });
  const list = into(conference, "registrations", "Name;Paid;Paid on\nAna Ruiz;1,250;03/04/2026\nTotal;1,250;");
  expect(await list()).toMatch(/give --date-order.*give --decimal-mark.*FAILED/s);
  expect(await list("--date-order", "month-first", "--decimal-mark", "comma")).toContain("1 added");
  expect(
    await db().ledgerEntry.findMany({ where: { kind: "payment", registration: { conferenceId: conference.id } } }),
  ).toMatchObject([{ amount: -1250, day: "2026-03-04" }]);
});

test("a bank statement is recorded whole and once, and mails only with --notify", async () => {
  const { conference, attendee } = await feeConference();
  const payer = await attendee();
  const statement = (...rows) => into(conference, "statement", ["Date,Text,Amount", ...rows].join("\n"));
  const rows = [`03/04/2027,${payer.reference},21.00`, "03/04/2027,Gift,5.00"];
  const flags = ["--date-order", "day-first", "--column", "text=Text"];
  expect(await statement(...rows)()).toMatch(/FAILED .*--date-order/);
  expect(await statement(...rows, "soon,x,1")(...flags)).toMatch(/FAILED .*row 4, column "Date"/);
  expect(await statement(...rows)(...flags, "--dry-run")).toMatch(/pays in part.*nobody: Gift.*Would import: 1 added/s);
  expect(await payer.now()).toMatchObject({ paid: 0 });
  expect(await statement(...rows)(...flags)).toContain("1 added, 0 skipped, 1 unmatched");
  expect(await mailsTo(payer)).toHaveLength(1);
  const later = statement(...rows, `04/04/2027,${payer.reference},50.00`);
  expect(await later(...flags, "--notify")).toContain("1 added, 1 skipped");
  expect([(await payer.now()).paid, (await mailsTo(payer)).length]).toEqual([7100, 2]);
});

test("a folder of tables becomes a conference, once the flags say what it lacks", async () => {
  mkdirSync(join(folder, "tables"));
  saved("tables/submission.csv", "#,title,authors,submitted,decision\n1,Flows,Ana Ruiz,03/04/2026 10:00,accept");
  const move = (...flags) => run(join(folder, "tables"), ...flags);
  expect(await move()).toMatch(/FAILED --date-order/);
  expect(await move("--date-order", "day-first")).toContain("give --name, --start, --end, --time-zone");
  const flags = ["--date-order", "day-first", "--name", "Moved", "--slug", "moved", ...ABOUT];
  expect(await move(...flags, "--dry-run")).toContain("Would import Moved from EasyChair");
  expect(await move(...flags, "--publish")).toContain("Public at");
  expect(await db().conference.findUnique({ where: { slug: "moved" }, include: { submissions: true } })).toMatchObject({
    status: "public",
    endDate: "2027-04-02",
    submissions: [{ submittedAt: new Date("2026-04-03T08:00Z") }],
  });
  expect(await move(...flags)).toMatch(/FAILED --slug/);
});

test("flags replace a bundle's details, and those that do not go together are refused", async () => {
  const bundle = saved("bundle.json", JSON.stringify(sampleBundle()));
  await run(bundle, "--slug", "own", "--name", "Own", "--end", "2027-03-30", "--time-zone", "Asia/Tokyo");
  expect(await db().conference.findUnique({ where: { slug: "own" } })).toMatchObject({
    ...{ name: "Own", status: "draft", startDate: "2027-03-27", endDate: "2027-03-30", timeZone: "Asia/Tokyo" },
  });
  expect(await run(bundle, "--into", "own")).toBe("FAILED --into and --as go together");
  expect(await run(bundle, "--reviewers")).toMatch(/^FAILED --reviewers is for a spreadsheet/);
  expect(await run(bundle, "--into", "own", "--as", "bids", "--publish")).toMatch(/^FAILED .*cannot be used with/);
  expect(await run(bundle, "--into", "none", "--as", "bids")).toBe('FAILED there is no conference "none"');
});

test("manuscripts are imported with what lies beside them, and their notes are printed", async () => {
  const { conference } = await makeConference();
  mkdirSync(join(folder, "mail"));
  saved("mail/refs.bib", "@book{a, title={Stones}}");
  const source = String.raw`\title{On $L^2$}\author{Zoe Abad\\ North Institute}\begin{document}See \cite{a}.\todo{Check}\bibliography{refs}\end{document}`;
  const args = [saved("mail/abad.tex", source), "--into", conference.slug, "--as", "manuscripts"];
  const stored = () => db().submission.findMany({ where: { conferenceId: conference.id } });
  expect(await run(...args, "--dry-run")).toMatch(
    /abad.tex: #1 On L²\n {4}Zoe Abad \| North Institute\n {2}- A comment was left out: “Check”\nWould import: 1 added \(1 with notes\), 0 skipped$/,
  );
  expect(await run(saved("mail/bad.docx", "x"), ...args)).toMatch(
    /FAILED nothing was imported; correct or leave out .*bad.docx$/,
  );
  expect(await run(...args, "--reviewers")).toBe("FAILED --reviewers is for a spreadsheet, not for manuscripts");
  expect(await stored()).toEqual([]);
  expect(await run(...args)).toContain("Imported: 1 added");
  expect(await stored()).toMatchObject([{ references: String.raw`[a] \emph{Stones}.` }]);
});

test("unknown values get flags to copy, and a file of another kind is told where it belongs", async () => {
  const { conference } = await makeConference();
  const list = "Title,Authors,Status\nFlows,Ana Ruiz,Top $5\nCuts,Bo Li,Meh";
  expect(await into(conference, "submissions", list)("--value", "status:Mah=rejected")).toMatch(
    /not used: no status in the file is "Mah".*one of .*accepted.*--value 'status:Top \$5=MEANING'\n {2}--value "status:Meh=MEANING".*FAILED .* with --value/s,
  );
  for (const [kind, content, hint] of [
    ["bids", list, "give --as submissions"],
    ["committee", "Name,Email,Category,Paid\nAna Ruiz,,Student,5", "give --as registrations"],
    ["registrations", "Date,Amount,Description\n2027-01-20,5,Fee", "give --as statement"],
    ["registrations", ":20:A\n:25:B\n:60F:C270120EUR0,", "with --as statement"],
    ["submissions", '[{"pid": 1}]', "leave out --into and --as"],
    ["submissions", "\\documentclass{article}", "give --as manuscripts"],
  ])
    expect(await into(conference, kind, content)("--dry-run")).toContain(hint);
  expect(await into(conference, "committee", "Name,Email\nAna Ruiz,")("--dry-run")).not.toContain("--as");
  expect(await run(saved("list.csv", list))).toContain("--into SLUG --as submissions");
});

test("another system's bad entries are saved as a sheet, which comes in once it is corrected", async () => {
  const authors = [{ first: "Ana", last: "García López", email: "ana@example.org" }];
  const papers = [
    { pid: 1, title: "Flows", authors, submission: { hash: "x" }, final: { hash: "y" }, boardNumber: 4 },
    { pid: 2, title: "", abstract: "Kept.", authors, status: "accepted" },
  ];
  const rest = join(folder, "rest.csv");
  const move = (...flags) =>
    run(saved("papers.json", JSON.stringify(papers)), "--name", "Rest", ...ABOUT, "--rejected", rest, ...flags);
  expect(await move()).toMatch(/give --skip-invalid.*FAILED nothing was imported: #2: Title: /s);
  expect(await move("--skip-invalid")).toMatch(/Attached files of 1 submission\n.*“board number” of 1 submission/s);
  const corrected = readFileSync(rest, "utf8").replace("#2,2,,", "#2,2,Cuts,");
  expect(await into({ slug: "rest" }, "submissions", corrected)()).toContain("Imported: 1 added");
  const where = { conference: { slug: "rest" } };
  expect(await db().submission.findFirst({ where: { ...where, number: 2 } })).toMatchObject({
    ...{ title: "Cuts", body: "Kept.", decision: "accepted" },
  });
  expect(await db().person.count({ where })).toBe(1);
});
