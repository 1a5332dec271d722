import { type ChildProcess, fork } from "node:child_process";
import cluster from "node:cluster";
import { once } from "node:events";
import { programPath } from "@/lib/core/package/paths";
import { log } from "@/lib/platform/settings/log";

export type Supervised = { ready: Promise<void>; stop: () => Promise<void> };

const GRACE_MS = 8000;
/** For work that must not be cut off. systemd waits 90 seconds. */
const LONG_GRACE_MS = 80_000;

/** Web processes are a cluster, so that they share one port. */
function launchProgram(program: string, env: Record<string, string>): ChildProcess {
  if (program !== "web") return fork(programPath(program), { env: { ...process.env, ...env } });
  // Rendering makes much short-lived garbage, which is cheaper to collect from a larger nursery.
  cluster.setupPrimary({ exec: programPath(program), args: [], execArgv: ["--max-semi-space-size=64"] });
  // Writing to a process that has just died is an error; its exit is dealt with.
  return cluster.fork(env).on("error", () => {}).process;
}

/** Runs one of our programs as a child, and starts it again if it dies after having come up. */
export function supervise(program: string, env: Record<string, string> = {}): Supervised {
  let child: ChildProcess;
  let wasReady = false;
  let stopping = false;

  const ready = new Promise<void>((resolve, reject) => {
    const launch = (): void => {
      if (stopping) return;
      child = launchProgram(program, env);
      child.once("message", () => {
        wasReady = true;
        resolve();
      });
      child.once("exit", (code, signal) => {
        if (stopping) return;
        if (!wasReady) return reject(new Error(`the ${program} process ended while starting`));
        log().error({ program, code, signal }, "process ended; starting it again");
        setTimeout(launch, 500);
      });
    };
    launch();
  });

  const stop = async (): Promise<void> => {
    stopping = true;
    if (child.exitCode !== null || child.signalCode !== null) return;
    const impatience = setTimeout(() => child.kill("SIGKILL"), program === "worker" ? LONG_GRACE_MS : GRACE_MS);
    child.kill("SIGTERM");
    await once(child, "exit");
    clearTimeout(impatience);
  };
  return { ready, stop };
}

/** Resolves on Ctrl-C, on a request to end, or when the supervising process is gone. */
export function stopRequested(): Promise<void> {
  return new Promise((resolve) => {
    for (const event of ["SIGINT", "SIGTERM", "SIGHUP", "disconnect"]) process.on(event, () => resolve());
  });
}

/** The life of a supervised child: `start` brings it up and returns how to wind it down. It ends late while it `isBusy`. */
export async function runSupervised(
  start: () => Promise<() => Promise<void>>,
  isBusy = (): boolean => false,
): Promise<never> {
  const stopped = stopRequested();
  const windDown = await start();
  if (process.connected) process.send?.("ready");
  await stopped;
  setTimeout(() => setInterval(() => isBusy() || process.exit(1), 100), GRACE_MS);
  setTimeout(() => process.exit(1), LONG_GRACE_MS);
  await windDown();
  process.exit(0);
}
