import { lstatSync } from "node:fs";
import type { Command } from "commander";
import { sha256Of } from "@/lib/core/bytes/sha256";
import type { Tally } from "@/lib/platform/backup/backup";
import { type Header, verifyBackupFile } from "@/lib/platform/backup/file";
import { restore } from "@/lib/platform/backup/restore";
import { runBackup } from "@/lib/platform/backup/runs";
import type { DataFolder } from "@/lib/platform/runtime/data-folder";
import { openInstallation } from "@/lib/platform/runtime/installation";
import { settings } from "@/lib/platform/settings/settings";

type Place = { folder: DataFolder; url: string; secret: string; keepsSecret: boolean; isDemo: boolean };

async function inPlace(command: Command, work: (place: Place) => Promise<void>): Promise<void> {
  const { data } = command.optsWithGlobals<{ data?: string }>();
  const { folder, close } = await openInstallation({ data, unmigrated: true });
  try {
    const { DATABASE_URL: url = "", PLENUM_SECRET: secret = "" } = settings();
    const keepsSecret = folder.read("session-secret") === secret;
    await work({ folder, url, secret, keepsSecret, isDemo: folder.read("demo") !== undefined });
  } finally {
    await close();
  }
}

const describe = ({ conferences, rows, files }: Tally): string =>
  `conferences: ${conferences}, rows: ${rows}, files: ${files}`;

function restoreSecret(header: Header, { folder, secret, keepsSecret }: Place): void {
  if (header.secretHash === sha256Of(secret)) return;
  if (header.secret) folder.write("session-secret", header.secret);
  if (header.secret && keepsSecret) return;
  const remedy = header.secret
    ? `Unset PLENUM_SECRET, or set it to what ${folder.path("session-secret")} now holds.`
    : "Set PLENUM_SECRET as it was when the backup was made.";
  console.error(`plenum: stored Stripe keys and mailed registration links need the earlier secret. ${remedy}`);
}

async function runRestore(file: string, _flags: object, command: Command): Promise<void> {
  const header = await verifyBackupFile(file);
  const isEmbedded = !settings().DATABASE_URL;
  await inPlace(command, async (place) => {
    if (place.isDemo && !header.isDemo) throw new Error("anyone can sign in to a demo's folder; name another --data");
    const tally = await restore(place.url, file, header);
    // Anyone could sign in to the demo, so its sign-ins must not carry over to what may become a real installation.
    if (header.isDemo && isEmbedded) place.folder.write("demo", "Everything in this folder is invented.");
    if (!header.isDemo || isEmbedded) restoreSecret(header, place);
    console.log(`Restored the backup of ${header.createdAt} (${describe(tally)}). Start Plenum to use it.`);
  });
}

async function writeBackup({ output }: { output: string }, command: Command): Promise<void> {
  if (output === "-" || lstatSync(output, { throwIfNoEntry: false })?.isFile() === false)
    throw new Error(`${output} is not an ordinary file; name one with -o`);
  await inPlace(command, async () => {
    const tally = await runBackup(output);
    console.log(`Wrote ${output} (${describe(tally)})`);
  });
}

export function registerBackup(program: Command): void {
  program
    .command("backup")
    .description("write the whole installation to one file; the server may keep running")
    .requiredOption("-o, --output <file>", "the file to write")
    .action(writeBackup);

  program
    .command("restore <file>")
    .description("bring a backup of this or an earlier release into an empty installation that is not running")
    .action(runRestore);
}
