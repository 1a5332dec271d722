import type { Command } from "commander";
import { say } from "@/lib/core/i18n/translate";
import { rowName } from "@/lib/core/sheets/unread";
import { cleanLine } from "@/lib/core/text/clean";
import { listAsRead } from "@/lib/core/text/names";
import { importSheet } from "@/lib/workflows/exchange/sheets/import";
import { withConference } from "./context";
import { mappingOf, printReading, readSheetFile, type SheetFlags, settleFaults } from "./sheet-report";
import { meaningsOf, printValueAdvice, printValues } from "./value-flags";

export async function importSheetFile(file: string, flags: SheetFlags, command: Command): Promise<void> {
  const source = readSheetFile(file);
  const choices = { ...flags, sheets: flags.sheet, meanings: meaningsOf(flags.value) };
  await withConference(command, flags.into ?? "", async (scope) => {
    const mapping =
      flags.column && mappingOf(flags.column, await importSheet(scope, source, { ...choices, dryRun: true }));
    const report = await importSheet(scope, source, { ...choices, mapping });
    const { lines, counts, rejected } = report;
    printReading(report);
    if (report.looksLike)
      console.log(`The columns look like another kind of list; if it is, give --as ${report.looksLike}`);
    printValues(report.values);
    for (const { outcome, label, people, changed = [], kept = [], notes = [], ...place } of lines) {
      const remarks = [
        changed.length > 0 && `changes ${changed.join(", ")}`,
        kept.length > 0 && `differs but keeps ${kept.join(", ")}`,
        ...notes.map((note) => say("en", note)),
      ].filter(Boolean);
      const remark = remarks.length > 0 ? ` (${remarks.join("; ")})` : "";
      if (flags.dryRun || remark) console.log(`  row ${rowName(place)}: ${outcome} ${cleanLine(label)}${remark}`);
      if (flags.dryRun && people && report.fields.includes("authors")) console.log(`    ${listAsRead(people)}`);
    }
    if (report.missing.length + report.questions.length === 0) printValueAdvice(report.values, choices.meanings);
    await settleFaults(report, flags);
    const left = rejected.length > 0 ? `, ${rejected.length} left out` : "";
    console.log(
      `${flags.dryRun ? "Would import" : "Imported"}: ${counts.add} added, ${counts.change} changed, ${counts.skip} skipped${left}`,
    );
  });
}
