import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { type Command, Option } from "commander";
import { say } from "@/lib/core/i18n/translate";
import { packagePath } from "@/lib/core/package/paths";
import { firstAdminLink } from "@/lib/features/accounts/commands/admins";
import { openInstallation, withInstallation } from "@/lib/platform/runtime/installation";
import { freePort, probePort } from "@/lib/platform/runtime/ports";
import { type Supervised, stopRequested, supervise } from "@/lib/platform/runtime/supervise";
import { applySettings, isDemo, settings } from "@/lib/platform/settings/settings";
import { warningsAtStart } from "@/lib/workflows/operations/doctor";
import { wholeNumberFlag } from "./flags";

type StartFlags = { data?: string; port?: number; host?: string; demo?: boolean; dev?: boolean; worker: boolean };

const LOOPBACK = "127.0.0.1";
/** Each holds up to 12 connections, and PostgreSQL allows 100 unless told otherwise. */
const MOST_WEB_PROCESSES = 6;
const USUAL_PORTS = [3000, 3001, 3002, 3003];

async function choosePort(wanted: number | undefined, host: string): Promise<number> {
  if (!wanted) return freePort(wanted === 0 ? [] : USUAL_PORTS, host);
  // The web process of a server that was just killed needs a moment to notice.
  for (let attempt = 0; attempt < 10; attempt++, await sleep(200)) if (await probePort(wanted, host)) return wanted;
  throw new Error(`port ${wanted} is in use; choose another with --port`);
}

async function runUntil(stopped: Promise<void>, children: Supervised[], announce: () => Promise<void>): Promise<void> {
  try {
    const up = Promise.all(children.map((child) => child.ready)).then(() => true);
    if (await Promise.race([up, stopped])) await announce();
    await stopped;
    console.log("\nStopping…");
  } finally {
    await Promise.all(children.map((child) => child.stop()));
  }
}

async function announceServer(address: string): Promise<void> {
  const link = isDemo() ? null : await firstAdminLink();
  const notes = [
    `Plenum is running at ${address}`,
    isDemo() && "This is the demo: every person and text in it is invented.",
    link && `Make the first administrator with this one-time link:\n    ${link}`,
    !isDemo() &&
      !settings().SMTP_URL &&
      `SMTP_URL is not set, so no mail is sent. Administrators can read it at ${address}/admin/mail`,
    ...(await warningsAtStart()).map(({ text }) => `Warning: ${say("en", text)}`),
    "Press Ctrl-C to stop.",
  ];
  console.log(
    `\n${notes
      .filter(Boolean)
      .map((note) => `  ${note}`)
      .join("\n\n")}\n`,
  );
}

async function start(flags: StartFlags): Promise<void> {
  if (!flags.dev && !existsSync(packagePath(".next", "BUILD_ID")))
    throw new Error("the web app is not built; run `npm run setup`");
  const stopped = stopRequested();
  const configuredAddress = settings().PLENUM_URL;
  console.log("▸ Starting the database…");
  const { folder, close } = await openInstallation(flags);
  try {
    if (isDemo() && flags.host && flags.host !== LOOPBACK)
      throw new Error("the demo lets anyone sign in, so it listens on loopback only");
    const host = isDemo() ? LOOPBACK : (flags.host ?? (process.env.PLENUM_HOST || LOOPBACK));
    const port = await choosePort(flags.port, host);
    const address = ((!isDemo() && configuredAddress) || `http://localhost:${port}`).replace(/\/$/, "");
    applySettings({ PLENUM_URL: address });
    // Commands run later build their links from it.
    folder.write("address", address);
    if (isDemo()) await (await import("@/lib/interfaces/demo/seed")).seedDemo();

    console.log(`▸ Starting the web server${flags.worker ? " and the worker" : ""}…`);
    const environment = {
      NODE_ENV: flags.dev ? "development" : "production",
      NEXT_TELEMETRY_DISABLED: "1",
      AUTH_URL: address,
    };
    const length = flags.dev
      ? 1
      : (settings().PLENUM_WEB_PROCESSES ?? Math.min(MOST_WEB_PROCESSES, availableParallelism()));
    const children = Array.from({ length }, () =>
      supervise("web", { ...environment, PLENUM_HOST: host, PLENUM_PORT: String(port) }),
    );
    if (flags.worker) children.push(supervise("worker"));
    await runUntil(stopped, children, () => announceServer(address));
  } finally {
    await close();
  }
}

export function registerStart(program: Command): void {
  program
    .command("start")
    .description("run the web server and a worker")
    .addOption(
      new Option("--port <number>", "the port to listen on (default: 3000, or else a free one)")
        .env("PORT")
        .argParser(wholeNumberFlag(0, 65535)),
    )
    .option("--host <address>", `the address to listen on (or PLENUM_HOST; default: ${LOOPBACK})`)
    .option("--demo", "serve invented conferences from a data folder of their own, with one-click sign-in")
    .option("--no-worker", "leave jobs to a separate `plenum worker`")
    .option("--dev", "reload pages as their source changes")
    .action((_flags: object, command: Command) => start(command.optsWithGlobals<StartFlags>()));

  program
    .command("worker")
    .description("run only jobs: mail, books and other long work")
    .action((_flags: object, command: Command) => {
      const stopped = stopRequested();
      return withInstallation(command.optsWithGlobals<{ data?: string }>(), () =>
        runUntil(stopped, [supervise("worker")], async () =>
          console.log("The worker is running. Press Ctrl-C to stop."),
        ),
      );
    });
}
