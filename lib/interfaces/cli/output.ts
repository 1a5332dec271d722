import { lstatSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { Refusal } from "@/lib/core/errors/refusal";
import { say } from "@/lib/core/i18n/translate";

const SHOWN_PROBLEMS = 3;
const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: "no such file or folder",
  EACCES: "permission denied",
  EISDIR: "is a folder",
  ENOSPC: "the disk is full",
};

/** One line that names the cause. */
export function describeFailure(error: unknown): string {
  if (error instanceof Refusal && Object.keys(error.fields).length > 0) {
    const problems = Object.entries(error.fields).map(
      ([path, problem]) => `${path.replace(/\.(\d+)(?=\.|$)/g, "[$1]")}: ${say("en", problem)}`,
    );
    const more = problems.length > SHOWN_PROBLEMS ? ` (and ${problems.length - SHOWN_PROBLEMS} more)` : "";
    return problems.slice(0, SHOWN_PROBLEMS).join(" ") + more;
  }
  if (!(error instanceof Error)) return String(error);
  const { code = "", path }: NodeJS.ErrnoException = error;
  if (code === "ECONNREFUSED") return "the database in DATABASE_URL refuses connections; is it running?";
  return path && SYSTEM_CAUSES[code]
    ? `${path}: ${SYSTEM_CAUSES[code]}`
    : error.message.trim().replace(/\s*\n\s*/g, " ") || code;
}

function replaceFile(path: string, content: string | Uint8Array): void {
  const draft = `${path}.${process.pid}.part`;
  try {
    writeFileSync(draft, content);
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error instanceof Error ? Object.assign(error, { path }) : error;
  }
}

/** A reader such as `head` may stop early. */
function endQuietlyIfUnread(error: NodeJS.ErrnoException): void {
  if (error.code === "EPIPE") return;
  console.error(`plenum: ${describeFailure(error)}`);
  process.exitCode = 1;
}

/** "-" is standard output. A failure leaves no half-written file. */
export function writeOutput(path: string, content: string | Uint8Array): void {
  const isDeviceOrLink = lstatSync(path, { throwIfNoEntry: false })?.isFile() === false;
  if (path === "-") process.stdout.on("error", endQuietlyIfUnread).write(content);
  else if (isDeviceOrLink) writeFileSync(path, content);
  else replaceFile(path, content);
}
