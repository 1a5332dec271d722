import type { Command } from "commander";
import { say } from "@/lib/core/i18n/translate";
import { SYSTEM } from "@/lib/platform/access/actor";
import { examine } from "@/lib/workflows/operations/doctor";
import { withDatabase } from "./context";

const MARKS = { ok: "✓", warning: "!", fault: "✗" };

async function doctor({ mail }: { mail?: string }, command: Command): Promise<void> {
  const checkup = await withDatabase(command, () => examine(SYSTEM, mail));
  for (const { subject, findings } of checkup) {
    console.log(say("en", { key: `operations.subjects.${subject}` }));
    for (const { level, text } of findings) console.log(`  ${MARKS[level]} ${say("en", text)}`);
  }
  const faults = checkup.flatMap(({ findings }) => findings).filter(({ level }) => level === "fault").length;
  if (faults > 0) throw new Error(`faults found: ${faults}`);
}

export function registerDoctor(program: Command): void {
  program
    .command("doctor")
    .description("check the database, disk, worker, mail, public address, sign-in providers, files and backups")
    .option("--mail <address>", "also send a test message there")
    .action(doctor);
}
