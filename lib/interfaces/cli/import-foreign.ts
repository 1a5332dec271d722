import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import type { Command } from "commander";
import { Refusal } from "@/lib/core/errors/refusal";
import { say } from "@/lib/core/i18n/translate";
import { checkSize } from "@/lib/core/sheets/limits";
import { SYSTEM } from "@/lib/platform/access/actor";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { isBundle } from "@/lib/workflows/exchange/foreign/detect";
import type { SourceFile } from "@/lib/workflows/exchange/foreign/easychair-tables";
import { importConference } from "@/lib/workflows/exchange/foreign/import";
import { causeOf, FaultyEntries } from "@/lib/workflows/exchange/foreign/rejected";
import { withDatabase } from "./context";
import { saveRejected } from "./sheet-report";
import { meaningsOf, printValueAdvice, printValues } from "./value-flags";

export type ForeignFlags = Partial<Record<"slug" | "name" | "start" | "end" | "timeZone", string>> & {
  publish?: boolean;
  dryRun?: boolean;
  skipInvalid?: boolean;
  value?: string[];
  rejected?: string;
};

const FLAGS: Record<string, string> = {
  name: "--name",
  startDate: "--start",
  endDate: "--end",
  timeZone: "--time-zone",
  slug: "--slug",
  dateOrder: "--date-order",
  meanings: "--value",
};

export function isBundleFile(path: string): boolean {
  return statSync(path).isFile() && isBundle({ name: path, content: readFileSync(path) });
}

function filesAt(path: string): SourceFile[] {
  const paths = statSync(path).isDirectory()
    ? readdirSync(path, { withFileTypes: true }).flatMap((entry) =>
        entry.isDirectory() || entry.name.startsWith(".") ? [] : join(path, entry.name),
      )
    : [path];
  return paths.map((file) => {
    checkSize(statSync(file).size);
    return { name: basename(file), content: readFileSync(file) };
  });
}

function namingFlags(error: unknown): never {
  if (!(error instanceof Refusal) || Object.keys(error.fields).length === 0) throw error;
  const problems = Object.entries(error.fields).map(([field, problem]) => ({ flag: FLAGS[field] ?? field, problem }));
  if (problems.every(({ problem }) => problem.key === "imports.problems.notInFile"))
    throw new Error(
      `the files do not say all about the conference; give ${problems.map(({ flag }) => flag).join(", ")}`,
    );
  throw new Error(problems.map(({ flag, problem }) => `${flag}: ${say("en", problem)}`).join(" "));
}

async function listFaults({ entries }: FaultyEntries, flags: ForeignFlags): Promise<never> {
  const [first, ...more] = entries.rejected.map((one) => `${one.where}: ${causeOf(one, "en")}`);
  if (more.length > 0) for (const fault of [first, ...more]) console.log(`  ${fault}`);
  if (flags.rejected) await saveRejected(flags.rejected, entries);
  if (!flags.skipInvalid) console.log("To import the other entries, give --skip-invalid; --rejected FILE saves these.");
  throw new Error(`nothing was imported: ${first}${more.length > 0 ? ` (and ${more.length} more)` : ""}`);
}

export async function importForeignFiles(paths: string[], flags: ForeignFlags, command: Command): Promise<void> {
  const files = paths.flatMap(filesAt);
  const meanings = meaningsOf(flags.value);
  await withDatabase(command, async () => {
    const report = await importConference(SYSTEM, files, {
      ...flags,
      startDate: flags.start,
      endDate: flags.end,
      meanings,
    }).catch((error: unknown) => (error instanceof FaultyEntries ? listFaults(error, flags) : namingFlags(error)));
    console.log(`${flags.dryRun ? "Would import" : "Imported"} ${report.name} from ${report.format}`);
    console.log(`  ${report.startDate} to ${report.endDate}, ${report.timeZone}`);
    console.log(`  ${say("en", { key: "imports.move.counts", values: report.counts })}`);
    console.log(
      `  ${flags.publish ? "Public" : "A draft, visible to administrators,"} at ${absoluteUrl(`/c/${report.slug}`)}`,
    );
    printValues(report.values);
    if (report.leftOut.length > 0) console.log(`${say("en", { key: "imports.move.leftOut" })}:`);
    for (const { entries = [], ...phrase } of report.leftOut)
      console.log(`  ${say("en", phrase)}${entries.length > 0 ? ` (${entries.join("; ")})` : ""}`);
    printValueAdvice(report.values, meanings);
    if (flags.rejected && report.faulty?.rejected.length) await saveRejected(flags.rejected, report.faulty);
  });
}
