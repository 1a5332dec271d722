import { readFileSync } from "node:fs";
import { type Command, Option } from "commander";
import { SYSTEM } from "@/lib/platform/access/actor";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { withDatabase } from "./context";
import type { ForeignFlags } from "./import-foreign";
import type { SheetFlags } from "./sheet-report";

type ImportFlags = ForeignFlags & SheetFlags;

const NEW_CONFERENCE_FLAGS = ["slug", "name", "start", "end", "timeZone", "publish"];
const SHEET_FLAGS = [
  "column",
  "committee",
  "reviewers",
  "notify",
  "decimalMark",
  "sheet",
  "authorOrder",
  "addTalks",
] as const;

const flagName = (option: string): string => `--${option.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}`;
const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

async function importBundleFile(file: string, flags: ImportFlags, command: Command): Promise<void> {
  const { readBundleAs } = await import("@/lib/workflows/exchange/foreign/bundle-file");
  const { importBundle } = await import("@/lib/workflows/exchange/bundle/import");
  const { slug, name, timeZone, start: startDate, end: endDate } = flags;
  const bundle = readBundleAs(readFileSync(file), { slug, name, timeZone, startDate, endDate });
  await withDatabase(command, async () => {
    const { slug, name, people, committees, places, submissions, items } = await importBundle(SYSTEM, bundle, flags);
    console.log(`${flags.dryRun ? "Would import" : "Imported"} ${name}`);
    console.log(
      `  ${people} people, ${committees} committees, ${places} places, ${submissions} submissions, ${items} programme items`,
    );
    console.log(
      `  ${flags.publish ? "Public" : "A draft, visible to administrators,"} at ${absoluteUrl(`/c/${slug}`)}`,
    );
    const { say } = await import("@/lib/core/i18n/translate");
    for (const part of bundle.leftOut)
      console.log(`  Not carried over: ${say("en", { key: `imports.leftOut.${part}` })}`);
  });
}

async function runImport(files: string[], given: ImportFlags, command: Command): Promise<void> {
  const [dateOrder, authorOrder] = [given.dateOrder, given.authorOrder].map((order) =>
    order?.replace("-first", "First"),
  );
  const flags = { ...given, dateOrder, authorOrder };
  const [file = "", second] = files;
  if (flags.into || flags.as) {
    if (!flags.into || !flags.as) throw new Error("--into and --as go together");
    if (flags.as === "manuscripts") {
      const stray = ([...SHEET_FLAGS, "encoding", "dateOrder", "value", "skipInvalid", "rejected"] as const).find(
        (flag) => flags[flag],
      );
      if (stray) throw new Error(`${flagName(stray)} is for a spreadsheet, not for manuscripts`);
      return (await import("./import-manuscripts")).importManuscriptFiles(files, flags, command);
    }
    if (second) throw new Error("--into takes one file at a time");
    if (flags.as === "statement") return (await import("./import-statement")).importStatementFile(file, flags, command);
    return (await import("./import-sheet")).importSheetFile(file, flags, command);
  }
  const stray = SHEET_FLAGS.find((flag) => flags[flag]);
  if (stray) throw new Error(`${flagName(stray)} is for a spreadsheet; give --into and --as`);
  const { importForeignFiles, isBundleFile } = await import("./import-foreign");
  return !second && isBundleFile(file)
    ? importBundleFile(file, flags, command)
    : importForeignFiles(files, flags, command);
}

export function registerImport(program: Command): void {
  const forSheets = (flags: string, description: string): Option =>
    new Option(flags, description).conflicts(NEW_CONFERENCE_FLAGS);
  program
    .command("import <files...>")
    .description(
      "make a new conference from a bundle or from the files of EasyChair, HotCRP, Indico, OpenReview, pretalx or frab, or add a spreadsheet or manuscripts to one; all or nothing unless --skip-invalid is given, and sends no mail",
    )
    .option("--slug <slug>", "its address under /c/, instead of the file's")
    .option("--name <name>", "its name, instead of the file's")
    .option("--start <day>", "its first day, as YYYY-MM-DD")
    .option("--end <day>", "its last day, as YYYY-MM-DD")
    .option("--time-zone <zone>", "its time zone, such as Europe/Madrid, instead of the file's")
    .option("--publish", "make the site, programme and book public")
    .option("--dry-run", "check the file and say what would be imported")
    .addOption(forSheets("--into <slug>", "add a spreadsheet or manuscripts to this conference"))
    .addOption(
      forSheets(
        "--as <kind>",
        "what the spreadsheet lists, or manuscripts: .tex, .docx and .zip files, or folders of them",
      ).choices(["committee", "submissions", "bids", "registrations", "programme", "statement", "manuscripts"]),
    )
    .addOption(
      forSheets("--column <field=header>", "read a field from this column; may be repeated").argParser(repeated),
    )
    .addOption(forSheets("--sheet <name>", "read this sheet of a workbook; may be repeated").argParser(repeated))
    .option(
      "--value <field:text=meaning>",
      "say what a status, kind, category or bid in the file means; may be repeated",
      repeated,
    )
    .option("--skip-invalid", "import the rows or entries that have no problem, and list the others")
    .option("--rejected <file>", "save the rows or entries that have problems in this CSV or XLSX file")
    .addOption(forSheets("--add-talks", "with a programme, add its unknown talks as accepted submissions"))
    .addOption(
      forSheets(
        "--author-order <order>",
        "whether a comma parts two authors, or a family name from a given name",
      ).choices(["given-first", "family-first"]),
    )
    .addOption(forSheets("--committee <name>", "the committee, where no column names it"))
    .addOption(forSheets("--reviewers", "make the committee's members reviewers"))
    .addOption(forSheets("--notify", "with a bank statement, tell payers by mail that their money has come"))
    .option("--encoding <name>", "a table's character set, such as windows-1252")
    .addOption(new Option("--date-order <order>", "how to read 03/04/2027").choices(["day-first", "month-first"]))
    .addOption(forSheets("--decimal-mark <mark>", "how to read 1.250").choices(["point", "comma"]))
    .action(runImport);
}
