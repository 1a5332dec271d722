// These scripts run before anything is installed, so they are plain JavaScript that uses only Node itself.
import { spawnSync } from "node:child_process";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/**
 * Runs a command in the project's folder, with the project's tools on PATH.
 * @param {string[]} command
 * @param {{ quiet?: boolean, env?: Record<string, string> }} [options] `quiet` shows output only on failure
 * @returns {boolean} whether it succeeded
 */
export function attempt([program = "", ...args], { quiet = false, env = {} } = {}) {
  const result = spawnSync(program, args, {
    cwd: root,
    stdio: quiet ? "pipe" : "inherit",
    maxBuffer: 1 << 26,
    shell: process.platform === "win32",
    env: {
      ...process.env,
      PATH: [join(root, "node_modules", ".bin"), process.env.PATH].join(delimiter),
      NEXT_TELEMETRY_DISABLED: "1",
      CHECKPOINT_DISABLE: "1",
      ...env,
    },
  });
  if (result.status !== 0 && quiet) console.error(result.error?.message ?? `${result.stdout}${result.stderr}`);
  return result.status === 0;
}

/**
 * Announces and times a piece of work, and ends the process if it fails.
 * @param {string} label
 * @param {() => boolean | Promise<boolean>} work
 * @returns {Promise<void>}
 */
export async function step(label, work) {
  console.log(`▸ ${label}…`);
  const started = Date.now();
  if (!(await work())) {
    console.error(`✗ ${label} failed.`);
    process.exit(1);
  }
  console.log(`  done in ${((Date.now() - started) / 1000).toFixed(1)} s`);
}
