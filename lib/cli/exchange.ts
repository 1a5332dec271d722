import { readFileSync } from "node:fs";
import { type Command, Option } from "commander";
import { SYSTEM } from "@/lib/access/actor";
import { absoluteUrl } from "@/lib/settings/settings";
import { withConference, withDatabase } from "./context";
import { writeOutput } from "./output";

type ImportFlags = { slug?: string; timeZone?: string; publish?: boolean; dryRun?: boolean };

/** The flags replace the file's values before it is checked, so they are held to the same rules. */
function withFlags(data: unknown, { slug, timeZone }: ImportFlags): unknown {
  if (typeof data !== "object" || !data || !("conference" in data) || typeof data.conference !== "object") return data;
  return { ...data, conference: { ...data.conference, ...(slug && { slug }), ...(timeZone && { timeZone }) } };
}

async function runImport(file: string, flags: ImportFlags, command: Command): Promise<void> {
  const { parseBundle, readJson } = await import("@/lib/exchange/bundle-read");
  const { importBundle } = await import("@/lib/exchange/bundle-import");
  const bundle = parseBundle(withFlags(readJson(readFileSync(file)), flags));
  await withDatabase(command, async () => {
    const { slug, name, people, committees, places, submissions, items } = await importBundle(SYSTEM, bundle, flags);
    console.log(`${flags.dryRun ? "Would import" : "Imported"} ${name}`);
    console.log(
      `  ${people} people, ${committees} committees, ${places} places, ${submissions} submissions, ${items} programme items`,
    );
    console.log(
      `  ${flags.publish ? "Public" : "A draft, visible to administrators,"} at ${absoluteUrl(`/c/${slug}`)}`,
    );
  });
}

export function registerExchange(program: Command): void {
  program
    .command("import <file>")
    .description("make a new conference from a conference bundle; all or nothing, and sends no mail")
    .option("--slug <slug>", "its address under /c/, instead of the file's")
    .option("--time-zone <zone>", "its time zone, such as Europe/Madrid, instead of the file's")
    .option("--publish", "make the site, programme and book public")
    .option("--dry-run", "check the file and say what would be imported")
    .action(runImport);

  program
    .command("export <slug>")
    .description("write a conference to a file")
    .addOption(new Option("--format <format>", "the kind of file").choices(["bundle"]).default("bundle"))
    .requiredOption("-o, --output <file>", 'the file to write, or "-" for standard output')
    .action(async (slug: string, { output }: { output: string }, command: Command) => {
      const { exportBundle } = await import("@/lib/exchange/bundle-export");
      writeOutput(output, `${JSON.stringify(await withConference(command, slug, exportBundle), null, 2)}\n`);
    });
}
