import type { Command } from "commander";
import { formatMoney } from "@/lib/core/money/money";
import { importStatement } from "@/lib/features/registration/commands/payments/statement";
import { type PlannedLine, previewStatement } from "@/lib/features/registration/queries/statement";
import { STATEMENT_FIELDS } from "@/lib/features/registration/schema/statement";
import { withConference } from "./context";
import { mappingOf, printReading, readSheetFile, type SheetFlags, settleFaults } from "./sheet-report";

const OUTCOMES: Record<PlannedLine["outcome"], string> = {
  exact: "pays in full",
  part: "pays in part",
  over: "pays too much",
  late: "pays without a seat",
  recorded: "is already recorded",
  similar: "is left out, since a payment like it was recorded by hand or from a list",
  voided: "is left out, since it was recorded and then taken back",
  unmatched: "matches nobody",
};
const ASKED = { dateOrder: "sheets.askDateOrder", decimalMark: "sheets.askDecimalMark" } as const;

export async function importStatementFile(path: string, flags: SheetFlags, command: Command): Promise<void> {
  const [sheet, another] = flags.sheet ?? [];
  if (another || flags.value) throw new Error("a statement takes one --sheet and no --value");
  const given = { ...flags, sheet, file: new File([readSheetFile(path)], "statement") };
  await withConference(command, flags.into ?? "", async (scope) => {
    const mapping =
      flags.column && mappingOf(flags.column, { ...(await previewStatement(scope, given)), fields: STATEMENT_FIELDS });
    const preview = await previewStatement(scope, { ...given, mapping });
    const { lines, currency, outgoing } = preview;
    printReading(preview);
    for (const { row, day, amount, text, outcome, shares } of lines) {
      const who = shares.map(({ payer }) => payer.name).join(", ") || text;
      if (flags.dryRun || (outcome !== "exact" && outcome !== "recorded"))
        console.log(`  row ${row}: ${day} ${formatMoney(amount, currency, "en")} ${OUTCOMES[outcome]}: ${who}`);
    }
    if (outgoing > 0) console.log(`No money comes in by ${preview.outgoingRows.map((row) => `row ${row}`).join(", ")}`);
    await settleFaults(
      {
        ...preview,
        missing: (["day", "amount"] as const).filter((field) => preview.mapping[field] === undefined),
        questions: (["dateOrder", "decimalMark"] as const).filter((name) =>
          preview.questions.some(({ key }) => key === ASKED[name]),
        ),
      },
      flags,
    );
    const count = (wanted: PlannedLine["outcome"]): number => lines.filter(({ outcome }) => outcome === wanted).length;
    const skipped = count("recorded") + count("similar") + count("voided");
    const added = flags.dryRun
      ? lines.length - skipped - count("unmatched")
      : await importStatement(scope, { ...given, mapping });
    console.log(
      `${flags.dryRun ? "Would import" : "Imported"}: ${added} added, ${skipped} skipped, ${count("unmatched")} unmatched, ${outgoing} outgoing${preview.rejected.length > 0 ? `, ${preview.rejected.length} left out` : ""}`,
    );
  });
}
