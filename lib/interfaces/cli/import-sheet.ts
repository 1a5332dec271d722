import type { Command } from "commander";
import { say } from "@/lib/core/i18n/translate";
import { cleanLine } from "@/lib/core/text/clean";
import { importSheet } from "@/lib/workflows/exchange/sheets/import";
import { withConference } from "./context";
import { mappingOf, printReading, readSheetFile, refuseFaults, type SheetFlags } from "./sheet-report";

export async function importSheetFile(file: string, flags: SheetFlags, command: Command): Promise<void> {
  const source = readSheetFile(file);
  await withConference(command, flags.into ?? "", async (scope) => {
    const mapping =
      flags.column && mappingOf(flags.column, await importSheet(scope, source, { ...flags, dryRun: true }));
    const report = await importSheet(scope, source, { ...flags, mapping });
    const { lines, counts } = report;
    printReading(report);
    for (const { row, outcome, label, changed = [], kept = [], note } of lines) {
      const remarks = [
        changed.length > 0 && `changes ${changed.join(", ")}`,
        kept.length > 0 && `differs but keeps ${kept.join(", ")}`,
        note && say("en", note),
      ].filter(Boolean);
      const remark = remarks.length > 0 ? ` (${remarks.join("; ")})` : "";
      if (flags.dryRun || remark) console.log(`  row ${row}: ${outcome} ${cleanLine(label)}${remark}`);
    }
    refuseFaults(report);
    console.log(
      `${flags.dryRun ? "Would import" : "Imported"}: ${counts.add} added, ${counts.change} changed, ${counts.skip} skipped`,
    );
  });
}
