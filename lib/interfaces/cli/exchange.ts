import { type Command, Option } from "commander";
import type { Scope } from "@/lib/platform/access/scope";
import { withConference } from "./context";
import { registerImport } from "./import";
import { writeOutput } from "./output";

type ExportFlags = { format: keyof typeof FORMATS; output: string; address?: string };
type Exporter = (scope: Scope, flags: { address?: string }) => Promise<string | Uint8Array>;

async function programmeSheet(scope: Scope, format: string): Promise<Uint8Array> {
  const { exportTeamTable } = await import("@/lib/workflows/exchange/sheets/export");
  return (await exportTeamTable(scope, "programme", { format })).content;
}

/** Each loads its code only when it is asked for, so that other commands start quickly. */
const FORMATS = {
  bundle: async (scope) =>
    `${JSON.stringify(await (await import("@/lib/workflows/exchange/bundle/export")).exportBundle(scope), null, 2)}\n`,
  ical: async (scope) => (await import("@/lib/features/programme/queries/exports/ical")).exportCalendar(scope),
  "frab-xml": async (scope) => (await import("@/lib/features/programme/queries/exports/frab")).exportFrabXml(scope),
  "frab-json": async (scope) => (await import("@/lib/features/programme/queries/exports/frab")).exportFrabJson(scope),
  "programme-csv": (scope) => programmeSheet(scope, "csv"),
  "programme-xlsx": (scope) => programmeSheet(scope, "xlsx"),
  bibtex: async (scope) => (await import("@/lib/features/proceedings/queries/exports")).exportBibtex(scope),
  crossref: async (scope) => (await import("@/lib/features/proceedings/queries/exports")).exportCrossref(scope),
  site: async (scope, { address }) => (await import("./site-export")).exportSite(scope, address),
} satisfies Record<string, Exporter>;

export function registerExchange(program: Command): void {
  registerImport(program);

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
