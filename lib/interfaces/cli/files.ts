import { type Command, Option } from "commander";
import { hasBucket } from "@/lib/platform/files/bucket";
import { countFiles, type FilePlace, moveFiles } from "@/lib/platform/files/moving";
import { withDatabase } from "./context";

const PLACES = { database: "the database", s3: "object storage" };

async function printPlaces(): Promise<void> {
  for (const place of ["database", "s3"] as const) {
    const { count, bytes } = await countFiles(place);
    console.log(`Files in ${PLACES[place]}: ${count} (${(bytes / 2 ** 20).toFixed(1)} MB)`);
  }
}

async function move(to: FilePlace): Promise<void> {
  if (!hasBucket()) throw new Error("S3_URL is not set");
  const { moved, failures } = await moveFiles(to);
  for (const failure of failures.slice(0, 10)) console.error(failure);
  console.log(`Moved to ${PLACES[to]}: ${moved}`);
  await printPlaces();
  if (failures.length > 0)
    throw new Error(`files that stay where they were: ${failures.length}; run the command again`);
}

export function registerFiles(program: Command): void {
  const files = program
    .command("files")
    .description("say where the stored files are")
    .action((_flags: object, command: Command) => withDatabase(command, printPlaces));
  files
    .command("move")
    .description("move all stored files; the server may keep running, and an interrupted move can be run again")
    .addOption(new Option("--to <place>", "where to").choices(Object.keys(PLACES)).makeOptionMandatory())
    .action(({ to }: { to: FilePlace }, command: Command) => withDatabase(command, () => move(to)));
}
