import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

export const scratchFolder = () => mkdtempSync(join(tmpdir(), "plenum-test-"));

function launch(args: string[], env: Record<string, string>) {
  const clean = { DATABASE_URL: "", SMTP_URL: "", PLENUM_URL: "", PLENUM_DATA: "", PLENUM_LOG: "error" };
  const child = spawn(process.execPath, [resolve("bin/plenum.js"), ...args], {
    env: { ...process.env, FORCE_COLOR: undefined, ...clean, ...env },
  });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream].setEncoding("utf8").on("data", (text) => {
      output[stream] += text;
    });
  }
  return { child, output };
}

export async function plenum(args: string[], env = {}) {
  const { child, output } = launch(args, env);
  const [code] = await once(child, "close");
  return { code, ...output };
}

/** Runs `plenum start` on a free port until it says that it is up. */
export async function startPlenum(args: string[], env = {}) {
  const { child, output } = launch(["start", "--port", "0", ...args], env);
  const exited = once(child, "exit");
  await new Promise((up, failed) => {
    child.stdout.on("data", () => output.stdout.includes("Ctrl-C") && up(null));
    exited.then(() => failed(new Error(output.stderr)));
  });
  const stop = async (signal: NodeJS.Signals = "SIGINT") => {
    child.kill(signal);
    return (await exited)[0];
  };
  return { url: /running at (\S+)/.exec(output.stdout)[1], output, stop, pid: child.pid };
}
