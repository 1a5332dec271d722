import { readFileSync } from "node:fs";
import { type Command, Option } from "commander";
import { SYSTEM } from "@/lib/access/actor";
import type { Scope } from "@/lib/access/scope";
import { absoluteUrl } from "@/lib/settings/settings";
import { withConference, withDatabase } from "./context";
import { writeOutput } from "./output";

type ImportFlags = { slug?: string; timeZone?: string; publish?: boolean; dryRun?: boolean };
type ExportFlags = { format: keyof typeof FORMATS; output: string; address?: string };
type Exporter = (scope: Scope, flags: { address?: string }) => Promise<string | Uint8Array>;

/** Each loads its code only when it is asked for, so that other commands start quickly. */
const FORMATS = {
  bundle: async (scope) =>
    `${JSON.stringify(await (await import("@/lib/exchange/bundle-export")).exportBundle(scope), null, 2)}\n`,
  ical: async (scope) => (await import("@/lib/programme/ical")).exportCalendar(scope),
  "frab-xml": async (scope) => (await import("@/lib/programme/frab")).exportFrabXml(scope),
  "frab-json": async (scope) => (await import("@/lib/programme/frab")).exportFrabJson(scope),
  bibtex: async (scope) => (await import("@/lib/proceedings/exports")).exportBibtex(scope),
  crossref: async (scope) => (await import("@/lib/proceedings/exports")).exportCrossref(scope),
  site: async (scope, { address }) => (await import("./site-export")).exportSite(scope, address),
} satisfies Record<string, Exporter>;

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
    .addOption(
      new Option("--format <format>", "the kind of file; a site is a ZIP file")
        .choices(Object.keys(FORMATS))
        .default("bundle"),
    )
    .requiredOption("-o, --output <file>", 'the file to write, or "-" for standard output')
    .option("--address <url>", "for a site: where the copy will be hosted")
    .action(async (slug: string, flags: ExportFlags, command: Command) => {
      const exporter: Exporter = FORMATS[flags.format];
      writeOutput(flags.output, await withConference(command, slug, (scope) => exporter(scope, flags)));
    });
}
